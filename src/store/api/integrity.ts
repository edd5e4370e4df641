import { isEqual } from '../../model/equal.js'
import { toNumber } from '../../model/exact-number.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { escapeKey } from '../databases/searchable.js'
import { EVERYTHING, type Condition } from '../databases/store.js'
import { isOneOf } from '../filter.js'
import type { Entry } from '../records.js'
import { may } from './authorize.js'
import { claiming } from './claims.js'
import { endpointOf, type Context } from './context.js'
import type { Endpoint, Input } from './endpoint.js'
import { readableAmong, readablePage } from './readable.js'
import { invalid, refusal } from './refusal.js'
import { referencesIn, type Relation } from './relations.js'

/** The data whose links with `mustExist` are to be checked. */
export interface Referrer {
  data: JsonObject
  /** What it replaces, as far as the client knows it. A reference that stays is not questioned. */
  before?: JsonObject
  /** The part that the client chose. To that, a record that may not be read does not exist. */
  chosen: JsonObject
}

/** Refuses a new reference to nothing, and otherwise keeps its target from deletion during `write`. */
export async function withTargets<T>(
  context: Context,
  input: Input | Endpoint,
  referrer: Referrer,
  write: () => Promise<T>,
): Promise<T> {
  for (const { href, properties } of input.unserved) {
    const isSet = (name: string) =>
      getOwn(referrer.data, name) != null &&
      !isEqual(getOwn(referrer.data, name), getOwn(referrer.before, name))
    if (properties.some(isSet))
      throw new Error(`mustExist cannot be checked: no model is at ${href}`)
  }
  const wanted = input.relations
    .filter(({ mustExist }) => mustExist)
    .map((relation) => ({ relation, keys: newKeys(input, relation, referrer) }))
  const claimed = wanted.flatMap(({ relation: { target }, keys }) =>
    [...keys.keys()].map((id) => target.name + id),
  )
  return claiming('refer', claimed, async () => {
    for (const { relation, keys } of wanted) await checkExist(context, relation, keys, referrer)
    return write()
  })
}

/** Refuses to delete what a link with `mustExist` points at. */
export function whileUnused<T>(
  context: Context,
  endpoint: Endpoint,
  entry: Entry,
  remove: () => Promise<T>,
): Promise<T> {
  return claiming('delete', [endpoint.name + entry.id], async () => {
    for (const { source, relation } of endpoint.referrers) {
      if (!relation.mustExist) continue
      const where = referringTo(relation, entry)
      const ids = await (await source.records.table()).findIds({ where, limit: 2 })
      if (ids.every((id) => source === endpoint && id === entry.id)) continue
      const users = await describeUsers(context, source, relation, entry)
      throw refusal(409, `This ${endpoint.noun} cannot be deleted while ${users} to it`)
    }
    return remove()
  })
}

/** By id. Throws for a value that could be no record's key. */
function newKeys(input: Input | Endpoint, relation: Relation, { data, before = {} }: Referrer) {
  const { address } = relation.target
  const earlier = new Set(referencesIn(relation, before).map((key) => stringifyJson(key)))
  const keys = new Map<string, JsonObject>()
  for (const key of referencesIn(relation, data)) {
    if (earlier.size > 0 && earlier.has(stringifyJson(key))) continue
    if (!address.isKey(key)) throw fault(relation, `This cannot be a key of ${address.template}`)
    keys.set(address.idOf(key), key)
  }
  const isOwnModel = 'records' in input && input.records === relation.target
  if (isOwnModel && address.isKey(data)) keys.delete(address.idOf(data))
  return keys
}

async function checkExist(
  context: Context,
  relation: Relation,
  keys: Map<string, JsonObject>,
  { chosen }: Referrer,
): Promise<void> {
  if (keys.size === 0) return
  const { target, properties } = relation
  const ids = [...keys.keys()]
  const entries = properties.some((name) => getOwn(chosen, name) !== undefined)
    ? await readableAmong(context, endpointOf(context, target), ids)
    : await target.find({ ids, where: EVERYTHING })
  const found = new Set(entries.map(({ id }) => id))
  const missing = ids.find((id) => !found.has(id))
  if (missing) throw fault(relation, `${target.urlOf(keys.get(missing))} does not exist`)
}

function fault({ properties }: Relation, message: string): Error {
  return invalid([{ pointer: toPointer(properties.slice(0, 1)), message }])
}

/** `7` and `"7"` make the same URL, and so refer to the same record. */
function referringTo({ properties, target }: Relation, { data }: Entry): Condition {
  const of = properties.map((name, at) => {
    const text = String(getOwn(data, target.address.keys[at] ?? ''))
    const number = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? toNumber(text) : undefined
    const isNumber = number !== undefined && String(number) === text
    return isOneOf([escapeKey(name)], isNumber ? [number, text] : [text])
  })
  return { op: 'and', of }
}

/** Counts and names only what a search would show. */
async function describeUsers(context: Context, source: Endpoint, relation: Relation, entry: Entry) {
  const isSecret = relation.properties.some((name) => source.secrets.includes(name))
  if (isSecret || !context.listable.has(source.records)) return 'something refers'
  const where = referringTo(relation, entry)
  const { found } = await readablePage(context, source, { where, order: [], offset: 0, limit: 1 })
  const itself =
    source.records === relation.target ? await source.records.find({ ids: [entry.id], where }) : []
  const count = found - Number(itself.length > 0 && (await may(context, 'read', source, entry)))
  if (count <= 0) return 'something refers'
  return count === 1 ? `1 ${source.noun} refers` : `${count} ${source.title.toLowerCase()} refer`
}
