// The table `relkit` has a row for each model's table. Its columns after `format` are optional, so
// that the first release, which knows only `name` and `format`, can work beside a later one.
import { asString, type JsonObject } from '../../../model/json.js'
import { checkFormat, FORMAT, warn, type Ledger } from '../store.js'
import { define, digestOf, exists, identifier, inOwnSchema, isForbidden, literal } from './pool.js'
import type { Pool } from './pool.js'

export interface Listing {
  /** The table's name in PostgreSQL, quoted. */
  table: string
  ledger?: Ledger
  /** The first release let PostgreSQL cut long names, and so gave some of them one table. */
  isShared: boolean
}

const CATALOG = `
  CREATE TABLE IF NOT EXISTS relkit (name text PRIMARY KEY, format integer NOT NULL);
  ALTER TABLE relkit
    ADD IF NOT EXISTS relation text,
    ADD IF NOT EXISTS label text,
    ADD IF NOT EXISTS counter numeric`

/** A row with no `relation` has its table under the plain name, cut as PostgreSQL cuts any name. */
const RELATION = `coalesce(to_jsonb(relkit) ->> 'relation', 'relkit_' || name)::name`

export async function listedNames(pool: Pool): Promise<string[]> {
  if (!(await exists(pool, 'relkit'))) return []
  const { rows } = await pool.query('SELECT name FROM relkit')
  return rows.map(({ name }) => String(name))
}

/** Creates only what is missing, so a role needs no right to create where nothing is. */
export async function findOrCreate(pool: Pool, name: string): Promise<Listing> {
  let row = await rowOf(pool, name)
  if (row) checkFormat(row.format, `The table ${identifier(String(row.place))}`)
  if (!row || !('counter' in row)) {
    await define(pool, CATALOG).catch((cause: unknown) => {
      if (!isForbidden(cause)) throw cause
    })
  }
  if (!row?.is_there) await create(pool, name, row)
  row = (await rowOf(pool, name)) as JsonObject
  const table = identifier(String(row.place))
  checkFormat(row.format, `The table ${table}`)

  const listing = { table, isShared: await isAnothers(pool, name, String(row.place)) }
  if ('counter' in row && row.may_note) return { ...listing, ledger: ledgerOf(pool, name, row) }
  if (row.may_insert) {
    const remedy = 'open it once as the owner of "relkit", and grant UPDATE on that'
    warn(`${table} has no counter, so a deleted key may be given out again`, remedy)
  }
  return listing
}

async function rowOf(pool: Pool, name: string): Promise<JsonObject | undefined> {
  if (!(await exists(pool, 'relkit'))) return undefined
  const { rows } = await pool.query(
    `SELECT relkit.*, place, found IS NOT NULL AS is_there,
      has_table_privilege(found, 'INSERT') AS may_insert,
      has_table_privilege('relkit', 'UPDATE') AS may_note
    FROM relkit,
      LATERAL (SELECT ${RELATION} AS place) AS named,
      to_regclass${inOwnSchema('quote_ident(place)')} AS found
    WHERE name = $1`,
    [name],
  )
  return rows[0]
}

async function create(pool: Pool, name: string, row: JsonObject | undefined): Promise<void> {
  const relation = asString(row?.place) ?? (await relationFor(pool, name))
  const values = [literal(name), FORMAT]
  const isPlain = relation === `relkit_${name}`
  const listing = isPlain
    ? `INSERT INTO relkit (name, format) VALUES (${values.join()})`
    : `INSERT INTO relkit (name, format, relation) VALUES (${values.join()}, ${literal(relation)})`
  const isThere = await exists(pool, identifier(relation))
  const creation = `CREATE TABLE IF NOT EXISTS ${identifier(relation)} (
    id text COLLATE "C" PRIMARY KEY,
    revision text NOT NULL,
    json text NOT NULL,
    data jsonb NOT NULL
  )`
  try {
    await define(pool, `${isThere ? '' : creation}; ${listing} ON CONFLICT DO NOTHING`)
  } catch (cause) {
    if (!isForbidden(cause)) throw cause
    throw new Error(
      `The table ${identifier(relation)} is not set up, and this role cannot do that: ${(cause as Error).message}. Open the model once as a role that may create tables.`,
      { cause },
    )
  }
}

/** The plain name, unless PostgreSQL would cut it short or has cut another down to it. */
async function relationFor(pool: Pool, name: string): Promise<string> {
  const plain = `relkit_${name}`
  const cut = await pool.query('SELECT $1::name::text AS name', [plain])
  if (cut.rows[0]?.name === plain && !(await isAnothers(pool, name, plain))) return plain
  let start = [...plain]
  while (Buffer.byteLength(start.join('')) > 46) start = start.slice(0, -1)
  return `${start.join('')}.${digestOf(name)}`
}

async function isAnothers(pool: Pool, name: string, relation: string): Promise<boolean> {
  const rivals = `SELECT FROM relkit WHERE name <> $1 AND ${RELATION} = $2::name`
  return (await exists(pool, 'relkit')) && !!(await pool.query(rivals, [name, relation])).rowCount
}

function ledgerOf(pool: Pool, name: string, row: JsonObject): Ledger {
  const advance = async (floor: bigint, count: number): Promise<unknown> => {
    const { rows } = await pool.query(
      `UPDATE relkit SET counter = greatest(counter, $2::numeric) + $3
        WHERE name = $1 RETURNING counter::text`,
      [name, String(floor), count],
    )
    return rows[0]?.counter
  }
  return {
    async readLabel() {
      const { rows } = await pool.query('SELECT label FROM relkit WHERE name = $1', [name])
      return asString(rows[0]?.label)
    },
    async writeLabel(label) {
      await pool.query('UPDATE relkit SET label = $2 WHERE name = $1', [name, label])
    },
    async advance(floor, count) {
      let counter = await advance(floor, count)
      // An application's tests may empty every table, this one too, while it runs.
      if (counter === undefined) await create(pool, name, row)
      counter ??= await advance(floor, count)
      if (counter === undefined) throw new Error(`The table "relkit" has no row for "${name}"`)
      return BigInt(String(counter))
    },
  }
}
