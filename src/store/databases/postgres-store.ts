import { getOwn } from '../../model/json.js'
import { findOrCreate, listedNames, type Listing } from './postgres/catalog.js'
import { ensureIndexes, termsOf, type Terms } from './postgres/indexes.js'
import { retrying, type Pool } from './postgres/pool.js'
import { countSql, selectSql, whereSql, type Scope } from './postgres/sql.js'
import { ensureTotal } from './postgres/totals.js'
import { sharedTables } from './shared-tables.js'
import { partsOf, type Row, type Selection, type Store, type Table } from './store.js'

const UNIQUE_VIOLATION = '23505'
const guarded = new WeakSet<Pool>()

/** Keeps each model in the table `relkit_<name>`, which it creates on first use. */
export function postgresStore(pool: Pool): Store {
  // A pool reports the loss of an idle connection, as in a restart, by an event that ends the process
  // if nothing listens. It has dropped the connection by then, and the next query makes a new one.
  if (!guarded.has(pool)) pool.on?.('error', () => {})
  guarded.add(pool)
  const database = retrying(pool)
  return sharedTables(
    async (name) => postgresTable(database, await findOrCreate(database, name)),
    () => listedNames(database),
  )
}

function postgresTable(pool: Pool, { table, ledger, isShared }: Listing): Table {
  const indexed = new Map<string, Terms>()
  let total: string | undefined

  const run = (write: (scope: Scope) => string) => {
    const values: unknown[] = []
    const text = write({ indexed, bind: (value) => `$${values.push(value)}` })
    return pool.query(text, values)
  }

  const select = async (columns: string, selection: Selection) => {
    const { rows } = await run((scope) => selectSql(table, columns, selection, scope))
    return rows as unknown as Row[]
  }

  return {
    ledger,
    isShared,
    async index(keys) {
      for (const key of keys) {
        if (await ensureIndexes(pool, table, key)) indexed.set(key, termsOf(key))
      }
      total ??= await ensureTotal(pool, table)
    },
    find: (selection) => select('id, revision, json', selection),
    findIds: async (selection) => (await select('id', selection)).map(({ id }) => id),
    async count(where) {
      const kept = total && partsOf(where).length === 0 ? total : 'NULL'
      const { rows } = await run(
        (scope) => `SELECT coalesce(${kept}, ${countSql(table, where, scope)}) AS count`,
      )
      return Number(rows[0]?.count)
    },
    async insert(rows) {
      try {
        // In the order of ids, so that two inserts of the same keys cannot deadlock.
        await run(
          ({ bind }) => `INSERT INTO ${table}
            SELECT * FROM json_populate_recordset(NULL::${table}, ${bind(JSON.stringify(rows))})
            ORDER BY id`,
        )
        return true
      } catch (error) {
        const isIdTaken = /_pkey\d*$/.test(String(getOwn(error, 'constraint')))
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
        (scope) => `DELETE FROM ${table} WHERE ${whereSql({ ids, where }, scope)}
          ${revision ? `AND revision = ${scope.bind(revision)}` : ''}`,
      )
      return rowCount ?? 0
    },
  }
}
