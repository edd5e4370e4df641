import { asString, getOwn } from '../../model/json.js'
import { nameOf } from '../address.js'
import { escapeKey } from '../databases/searchable.js'
import type { Store, Table } from '../databases/store.js'
import { createTurns } from '../databases/turns.js'
import type { Records } from '../records.js'
import { indexedProperties } from './indexed-properties.js'
import { endsOf, fits, resolveMisfits, type Rekey } from './misfits.js'
import { endDefinitions, joinNeighbours } from './neighbours.js'

export interface StorageOptions {
  table?: string
  indexes?: string[]
  rekey?: Rekey
}

/** What a table's ledger says of the model that last opened it. */
interface Label {
  /** The `keyShape` that every record was found to fit. */
  key?: string
  /** The collection that the table is named after. */
  path?: string
}

const inTurn = createTurns()

/** Gives a model's table, once it is sure that the model can reach all the records that are its own. */
export function tableOpener(
  records: Records,
  store: Store,
  options: StorageOptions,
): () => Promise<Table> {
  const { tableName, address, schema } = records
  const isNamed = options.table !== undefined
  if (isNamed && !/^[\p{L}\d_-]+$/u.test(tableName)) {
    throw new TypeError(`A table's name takes letters, digits, "_" and "-", not "${tableName}"`)
  }
  const indexed = indexedProperties(schema, address, options.indexes).map(escapeKey)
  const isNeighbour = joinNeighbours(store, tableName)
  const checks = new WeakMap<object, Promise<void>>()
  const once = (subject: object, check: () => Promise<void>) => {
    const checking =
      checks.get(subject) ??
      check().catch((error: unknown) => {
        checks.delete(subject)
        throw error
      })
    checks.set(subject, checking)
    return checking
  }

  return async () => {
    await once(records, async () => {
      endDefinitions()
      if (!isNamed) await checkNotMoved(records, store, isNeighbour)
    })
    const table = await store.table(tableName)
    // A folder that is opened again has new ledgers, and may hold other records.
    await once(table.ledger ?? store, async () => {
      const adopting = () => adopt(records, table, options)
      // Of two models that open one table, the second must see the label of the first.
      await (table.ledger ? inTurn(table.ledger, adopting) : adopting())
      if (indexed.length > 0) await table.index?.(indexed)
    })
    return table
  }
}

async function adopt(records: Records, table: Table, options: StorageOptions): Promise<void> {
  const { tableName, address } = records
  const label = await labelOf(table)
  const path = options.table === undefined ? wordsOf(address.collectionPath) : label.path
  if (label.path !== undefined && label.path !== path) {
    throw new Error(
      `The table "${tableName}" holds the records of ${label.path}, and ${path} would share it. Give the model a "table" of its own, or table: "${tableName}" if these are its records.`,
    )
  }
  // With no ledger to remember a scan by, one is made only on evidence or on request.
  const isInDoubt = table.ledger ? label.key !== address.keyShape : options.rekey !== undefined
  if (isInDoubt || !(await endsOf(table)).every((entry) => fits(records, entry))) {
    await resolveMisfits(records, table, options.rekey)
  }
  if (label.key === address.keyShape && label.path === path) return
  // A database that can only be read is checked anew each time.
  await table.ledger?.writeLabel(JSON.stringify({ key: address.keyShape, path })).catch(() => {})
}

/** Refuses to start an empty table beside one that looks like the same model's under another prefix. */
async function checkNotMoved(records: Records, store: Store, isTaken: (name: string) => boolean) {
  const { tableName, address } = records
  const names = await store.names?.()
  if (!names || names.includes(tableName)) return
  const lastOf = (path: string) => wordsOf(path).split('/').at(-1)
  const last = lastOf(address.collectionPath)

  for (const name of names) {
    if (isTaken(name) || !`-${name}`.endsWith(`-${last}`)) continue
    // A table that this process may not read is not its own.
    const other = await store.table(name).catch(() => undefined)
    const [first] = (other && (await endsOf(other).catch(() => []))) ?? []
    if (!other || !first || !address.isKey(first.data)) continue
    const { path } = await labelOf(other)
    if (path !== undefined && lastOf(path) !== last) continue
    throw new Error(
      `${address.collectionPath} has no table yet, and the table "${name}" holds records like its own. If its URL has changed, give the model table: "${name}". If it is a new model, give it table: "${tableName}".`,
    )
  }
}

async function labelOf({ ledger }: Table): Promise<Label> {
  const label: unknown = JSON.parse((await ledger?.readLabel()) ?? '{}')
  return { key: asString(getOwn(label, 'key')), path: asString(getOwn(label, 'path')) }
}

/** A path without its punctuation, so that `/books/` is `/books`, and `/a/b` is not `/a-b`. */
function wordsOf(path: string): string {
  return `/${path.split('/').map(nameOf).filter(Boolean).join('/')}`
}
