import { isObject, type JsonObject } from '../../model/json.js'
import { toPredicate } from '../databases/embedded/predicate.js'
import { toSearchable } from '../databases/searchable.js'
import { EVERYTHING, isScalar, type Condition, type Selection } from '../databases/store.js'
import { parseFilter } from '../filter.js'
import { propertyOf } from '../properties.js'
import type { Entry } from '../records.js'
import { may, mayReadAll } from './authorize.js'
import { filterAsync, type Context } from './context.js'
import type { Endpoint } from './endpoint.js'

// Every record that a response shows, counts or is shaped by comes through here.

export interface Page {
  entries: Entry[]
  /** How many there are on all the pages. */
  found: number
}

const NOTHING: Condition = { op: 'or', of: [] }
const BATCH_SIZE = 500

/** The record with this key, unless it is outside the request's scope. */
export async function readInScope(
  context: Context,
  endpoint: Endpoint,
  key: JsonObject,
): Promise<Entry | undefined> {
  const { records } = endpoint
  const where = await scopeOf(context, endpoint)
  return (await records.find({ ids: [records.address.idOf(key)], where }))[0]
}

export async function isInScope(
  context: Context,
  endpoint: Endpoint,
  data: JsonObject,
): Promise<boolean> {
  const where = await scopeOf(context, endpoint)
  return where === EVERYTHING || toPredicate(where)(toSearchable(data))
}

/** The properties that the scope holds to one value, such as an owner, for a new record to take. */
export async function scopeValues(context: Context, endpoint: Endpoint): Promise<JsonObject> {
  const fixed = Object.entries((await filterOf(context, endpoint)) ?? {}).filter(
    ([name, value]) =>
      !/^\$|[.\\]/.test(name) &&
      (isScalar(value) || typeof value === 'bigint') &&
      propertyOf(endpoint.schema, name).type !== 'array',
  )
  return Object.fromEntries(fixed)
}

export async function readableAmong(
  context: Context,
  endpoint: Endpoint,
  ids: string[],
): Promise<Entry[]> {
  if (ids.length === 0) return []
  const where = await scopeOf(context, endpoint)
  const entries = await endpoint.records.find({ ids: [...new Set(ids)], where })
  return filterAsync(entries, (entry) => may(context, 'read', endpoint, entry))
}

/** A page as it would be if the records that may not be read did not exist. */
export async function readablePage(
  context: Context,
  endpoint: Endpoint,
  selection: Required<Omit<Selection, 'ids'>>,
): Promise<Page> {
  const { records } = endpoint
  const scope = await scopeOf(context, endpoint)
  const where: Condition =
    scope === EVERYTHING ? selection.where : { op: 'and', of: [scope, selection.where] }
  const [entries, found] = await Promise.all([
    records.find({ ...selection, where }),
    records.table().then((table) => table.count(where)),
  ])
  const [sample] = entries.length > 0 || !found ? entries : await records.find({ where, limit: 1 })
  const answer = sample ? await mayReadAll(context, endpoint, sample) : false
  if (answer === undefined) return askOfEach(context, endpoint, { ...selection, where })
  return answer ? { entries, found } : { entries: [], found: 0 }
}

async function askOfEach(
  context: Context,
  endpoint: Endpoint,
  { where, order, offset, limit }: Required<Omit<Selection, 'ids'>>,
): Promise<Page> {
  const ids = await (await endpoint.records.table()).findIds({ where, order })
  const page: Page = { entries: [], found: 0 }
  for (let start = 0; start < ids.length; start += BATCH_SIZE) {
    // The embedded store never waits for I/O, so other requests would get no turn.
    if (start > 0) await new Promise((resolve) => setTimeout(resolve))
    const batch = ids.slice(start, start + BATCH_SIZE)
    const readable = await readableAmong(context, endpoint, batch)
    const byId = new Map(readable.map((entry) => [entry.id, entry]))
    for (const entry of batch.flatMap((id) => byId.get(id) ?? [])) {
      if (page.found++ >= offset && page.entries.length < limit) page.entries.push(entry)
    }
  }
  return page
}

async function scopeOf(context: Context, endpoint: Endpoint): Promise<Condition> {
  if (!endpoint.records.scope) return EVERYTHING
  const filter = await filterOf(context, endpoint)
  return filter ? parseFilter(filter) : NOTHING
}

/** Asked once for each request. */
async function filterOf({ request, scopes }: Context, { records }: Endpoint) {
  if (!scopes.has(records)) scopes.set(records, Promise.resolve(records.scope?.(request)))
  const filter = await scopes.get(records)
  return isObject(filter) ? filter : undefined
}
