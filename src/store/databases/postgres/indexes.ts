import { warn } from '../store.js'
import { define, digestOf, exists, identifier, isRefusal, literal, type Pool } from './pool.js'

/** The kinds of value, in the order in which they sort. */
export const RANK = { nothing: 0, number: 1, string: 2, false: 3, true: 4, bulky: 5 } as const

/** A B-tree refuses a row of more than about 2,700 bytes, and the id takes some of those. */
const LONGEST_TEXT = 500

/**
 * What a property's B-trees hold, as SQL. None is ever null, so a value is three equalities, within
 * which the rows are in the order of their ids. Arrays, objects and long strings are all `bulky`.
 */
export interface Terms {
  value: string
  rank: string
  text: string
  number: string
}

export function termsOf(key: string): Terms {
  const value = `(data -> ${literal(key)})`
  const text = `(data ->> ${literal(key)})`
  const type = `jsonb_typeof${value}`
  const isShort = `${type} = 'string' AND octet_length${text} <= ${LONGEST_TEXT}`
  return {
    value,
    rank: `(CASE
      WHEN ${type} = 'number' THEN ${RANK.number}
      WHEN ${isShort} THEN ${RANK.string}
      WHEN ${value} = 'false' THEN ${RANK.false}
      WHEN ${value} = 'true' THEN ${RANK.true}
      WHEN ${type} <> 'null' THEN ${RANK.bulky}
      ELSE ${RANK.nothing} END)`,
    text: `((CASE WHEN ${isShort} THEN ${text} ELSE '' END) COLLATE "C")`,
    number: `(CASE WHEN ${type} = 'number' THEN ${value}::numeric ELSE 0 END)`,
  }
}

export function inIndexOrder({ rank, text, number }: Terms, descending: boolean): string {
  return [rank, text, number].map((term) => (descending ? `${term} DESC` : term)).join(', ')
}

/** Makes a property's indexes if they are missing. Gives false if that is refused. */
export async function ensureIndexes(pool: Pool, table: string, key: string): Promise<boolean> {
  const terms = termsOf(key)
  const definitions = {
    // One each way, as ties go by rising id in both.
    up: `(${inIndexOrder(terms, false)}, id)`,
    down: `(${inIndexOrder(terms, true)}, id)`,
    members: `USING gin (${terms.value} jsonb_path_ops) WITH (fastupdate = off)
      WHERE ${terms.rank} = ${RANK.bulky}`,
  }
  const nameOf = (kind: string) => identifier(`relkit.${digestOf(table + key)}.${kind}`)
  if (await exists(pool, nameOf('members'))) return true

  const statements = Object.entries(definitions).map(
    ([kind, definition]) => `CREATE INDEX IF NOT EXISTS ${nameOf(kind)} ON ${table} ${definition}`,
  )
  // The planner knows nothing of an expression until it has been sampled.
  return tryToDefine(pool, [...statements, `ANALYZE ${table}`], `${table} has no index on "${key}"`)
}

/** For what only makes queries faster: a missing right, a timeout or a full disk must not stop them. */
export async function tryToDefine(
  pool: Pool,
  statements: string[],
  lack: string,
): Promise<boolean> {
  try {
    await define(pool, statements.join(';'))
    return true
  } catch (cause) {
    if (!isRefusal(cause)) throw cause
    warn(`${lack}, until its owner opens the model and that succeeds`, cause)
    return false
  }
}
