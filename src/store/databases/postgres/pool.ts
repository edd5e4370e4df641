import { getOwn, type JsonObject } from '../../../model/json.js'

/** What is used of a `Pool` from `pg`, spelled out so that `pg` stays optional, types and all. */
export interface Pool {
  query(text: string, values?: unknown[]): Promise<{ rows: JsonObject[]; rowCount: number | null }>
  on?(event: 'error', listener: (error: Error) => void): unknown
}

const INSUFFICIENT_PRIVILEGE = '42501'
const READ_ONLY = '25006'
const SERIALIZATION_FAILURE = '40001'
const MOST_ATTEMPTS = 200

/**
 * Above READ COMMITTED, all but one of the writers who meet at a counter are rolled back. Each query
 * is a transaction of its own, and so is safe to send again.
 */
export function retrying(pool: Pool): Pool {
  return {
    async query(text, values) {
      for (let attempt = 1; ; attempt++) {
        try {
          return await pool.query(text, values)
        } catch (error) {
          const lostRace = getOwn(error, 'code') === SERIALIZATION_FAILURE
          if (!lostRace || attempt === MOST_ATTEMPTS) throw error
        }
      }
    },
  }
}

/** One transaction, under a lock: IF NOT EXISTS alone fails when two servers start together. */
export async function define(pool: Pool, statements: string): Promise<void> {
  // A stricter level would hide what was written while it waited for a lock.
  await pool.query(`SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
    SELECT pg_advisory_xact_lock(hashtext('relkit')); ${statements}`)
}

/** SQL for a name in the schema that things are created in. The rest of the search path is another's. */
export function inOwnSchema(nameSql: string): string {
  return `(quote_ident(current_schema()) || '.' || ${nameSql})`
}

/** Whether there is a table or an index with this quoted name. */
export async function exists(pool: Pool, name: string): Promise<boolean> {
  const { rows } = await pool.query(`SELECT to_regclass${inOwnSchema('$1')} AS found`, [name])
  return Boolean(rows[0]?.found)
}

export function isForbidden(error: unknown): boolean {
  return [INSUFFICIENT_PRIVILEGE, READ_ONLY].includes(String(getOwn(error, 'code')))
}

/** True if the server said no, and false if the connection failed. */
export function isRefusal(error: unknown): boolean {
  return /^(?!08|57P)\d\w{4}$/.test(String(getOwn(error, 'code')))
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

/** For what a model declares, where a definition takes no parameter. Never for a request's values. */
export function literal(text: string): string {
  return `E'${text.replace(/['\\]/g, '$&$&').replaceAll('$', '\\x24')}'`
}

/** For a name that has to fit in PostgreSQL's 63 bytes. */
export function digestOf(text: string): string {
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256')
  return hash.update(text).digest('hex').slice(0, 16)
}
