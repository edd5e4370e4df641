import { getOwn, type JsonObject } from '../../model/json.js'
import { orderSql, whereSql, type Bind } from './postgres-sql.js'
import { sharedTables } from './shared-tables.js'
import { checkFormat, FORMAT, type Row, type Selection, type Store, type Table } from './store.js'

/** What is used of a `Pool` from `pg`, spelled out so that `pg` stays optional, types and all. */
interface Pool {
  query(text: string, values?: unknown[]): Promise<{ rows: JsonObject[]; rowCount: number | null }>
}

const UNIQUE_VIOLATION = '23505'

/** Keeps each model in the table `relkit_<name>`, which it creates on first use. */
export function postgresStore(pool: Pool): Store {
  return sharedTables(async (name) => {
    const table = `"relkit_${name.replaceAll('"', '""')}"`
    // One transaction, under a lock: IF NOT EXISTS alone fails when two servers start together.
    await pool.query(`
      SELECT pg_advisory_xact_lock(hashtext('relkit'));
      CREATE TABLE IF NOT EXISTS relkit (name text PRIMARY KEY, format integer NOT NULL);
      CREATE TABLE IF NOT EXISTS ${table} (
        id text COLLATE "C" PRIMARY KEY,
        revision text NOT NULL,
        json text NOT NULL,
        data jsonb NOT NULL
      )`)
    await pool.query('INSERT INTO relkit VALUES ($1, $2) ON CONFLICT DO NOTHING', [name, FORMAT])
    const { rows } = await pool.query('SELECT format FROM relkit WHERE name = $1', [name])
    checkFormat(rows[0]?.format, `The table ${table}`)
    return postgresTable(pool, table)
  })
}

function postgresTable(pool: Pool, table: string): Table {
  const run = (write: (bind: Bind) => string) => {
    const values: unknown[] = []
    const text = write((value) => `$${values.push(value)}`)
    return pool.query(text, values)
  }

  const select = async (columns: string, selection: Selection) => {
    const { order = [], offset = 0, limit = null } = selection
    const { rows } = await run(
      (bind) => `SELECT ${columns} FROM ${table} WHERE ${whereSql(selection, bind)}
        ORDER BY ${orderSql(order, bind)} OFFSET ${bind(offset)} LIMIT ${bind(limit)}`,
    )
    return rows as unknown as Row[]
  }

  return {
    find: (selection) => select('id, revision, json', selection),
    findIds: async (selection) => (await select('id', selection)).map(({ id }) => id),
    async count(where) {
      const { rows } = await run(
        (bind) => `SELECT count(*) FROM ${table} WHERE ${whereSql({ where }, bind)}`,
      )
      return Number(rows[0]?.count)
    },
    async insert(rows) {
      try {
        await run(
          (bind) => `INSERT INTO ${table}
            SELECT * FROM json_populate_recordset(NULL::${table}, ${bind(JSON.stringify(rows))})`,
        )
        return true
      } catch (error) {
        const isIdTaken = /_pkey$/.test(String(getOwn(error, 'constraint')))
        if (getOwn(error, 'code') === UNIQUE_VIOLATION && isIdTaken) return false
        throw error
      }
    },
    async replace({ id, revision, json, data }, expected) {
      const { rowCount } = await pool.query(
        `UPDATE ${table} SET revision = $1, json = $2, data = $3 WHERE id = $4 AND revision = $5`,
        [revision, json, JSON.stringify(data), id, expected],
      )
      return rowCount === 1
    },
    async remove(ids, where, revision) {
      const { rowCount } = await run(
        (bind) => `DELETE FROM ${table} WHERE ${whereSql({ ids, where }, bind)}
          ${revision ? `AND revision = ${bind(revision)}` : ''}`,
      )
      return rowCount ?? 0
    },
  }
}
