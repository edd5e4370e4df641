// A model whose URL has a new prefix cannot be told for certain from a new model. A wrong guess stops
// a sound program, so it is made only where the records and the names both speak for it.
import type { JsonObject } from '../../model/json.js'
import { nameOf } from '../address.js'
import type { Store } from '../databases/store.js'
import { propertiesOf } from '../properties.js'
import { readLabel } from './label.js'
import { endsOf } from './misfits.js'
import type { Neighbours } from './neighbours.js'
import type { StoredModel } from './stored-model.js'

/** Refuses to start an empty table beside one that looks like the same model's under another prefix. */
export async function checkNotMoved(
  records: StoredModel,
  store: Store,
  neighbours: Neighbours,
): Promise<void> {
  const name = await formerTable(records, store, neighbours)
  if (name === undefined) return
  throw new Error(
    `${records.address.collectionPath} has no table yet, and the table "${name}" holds records like its own. If its URL has changed, give the model table: "${name}". If it is a new model, give it table: "${records.tableName}".`,
  )
}

async function formerTable(records: StoredModel, store: Store, neighbours: Neighbours) {
  const { tableName, address } = records
  const names = (await store.names?.()) ?? []
  if (names.includes(tableName)) return undefined
  const similar = names.filter((name) => endsIn(name, lastOf(address.collectionPath)))
  const unclaimed = similar.filter((name) => !neighbours.haveTable(name))
  if (unclaimed.length === 0) return undefined

  for (const name of unclaimed) {
    const isPrefixAddedOrDropped = endsIn(tableName, name) || endsIn(name, tableName)
    if (isPrefixAddedOrDropped && (await looksLikeOwn(records, store, name))) return name
  }
  // Several are a family, as with a prefix for each tenant, and this model is one more.
  const alike: string[] = []
  for (const name of similar) {
    if ((await looksLikeOwn(records, store, name)) && alike.push(name) > 1) return undefined
  }
  return alike.find((name) => unclaimed.includes(name))
}

async function looksLikeOwn(records: StoredModel, store: Store, name: string): Promise<boolean> {
  // A table that this process may not read is not its own.
  const table = await store.table(name).catch(() => undefined)
  const ends = table ? await endsOf(table).catch(() => []) : []
  if (!table || !ends.some(({ data }) => resembles(records, data))) return false
  const path = (await readLabel(table))?.path
  return path === undefined || lastOf(path) === lastOf(records.address.collectionPath)
}

/** A record may leave out properties, or have more. One that does both is of another kind. */
function resembles({ address, schema }: StoredModel, data: JsonObject): boolean {
  const declared = [...address.keys, ...propertiesOf(schema).map(({ name }) => name)]
  const stored = Object.keys(data)
  const isWithin = (some: string[], all: string[]) => some.every((name) => all.includes(name))
  return address.isKey(data) && (isWithin(stored, declared) || isWithin(declared, stored))
}

function lastOf(path: string): string {
  return path.split('/').map(nameOf).findLast(Boolean) ?? ''
}

function endsIn(name: string, ending: string): boolean {
  return `-${name}`.endsWith(`-${ending}`)
}
