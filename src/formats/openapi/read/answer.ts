import { asNumber, getOwn, isObject, type JsonObject } from '../../../model/json.js'
import { internalsOf, LazyResource } from '../../../model/lazy-resource.js'
import { memberOf, once } from '../../../model/lazy.js'
import { valueAt } from '../../../model/pointer.js'
import type { Reading } from '../../../model/reading.js'
import type { Resource } from '../../../model/resource.js'
import { findTotal, isPagingKey } from '../../guesses/paging.js'
import { plainName } from '../../guesses/pages/facts.js'
import { hal } from '../../hal/index.js'
import { findLinks } from '../../json/links.js'
import { readJson, readJsonValue } from '../../json/read.js'
import type { Place } from '../api/api.js'
import type { Collection } from '../api/collection.js'
import { declaredWrapper, findMembers, findRecord, memberWrapper, VALUES } from '../api/envelope.js'
import { answerOf } from '../api/lists.js'
import { holderOf } from '../api/records.js'
import { keywordsOf, propertiesOf, schemaAt, typeOf } from '../api/shapes.js'

const OTHER_TOTAL =
  /^(?!.*(page|price|amount|time|size$)).*(total|count$)|^(num|nb)(found|hits|results|items)$|^(results|totalsize)$/
const TOLD_TOTAL =
  /^(?!.*\bpages?\b).*\btotal (\w+ of )?(items|results|records|entries|rows|matches)\b/i

/** A resource as its place in the API shows it to be: its members, or its record, out of the envelope. */
export function opened(given: Resource, place: Place): Resource {
  if (place.kind === 'other') return given
  const resource = withoutLabel(given)
  if (!isPlain(resource)) return resource
  const { collection } = place
  const rows = place.filter && resource.data
  // A filter that gives several rows has been ignored, or is not the key after all.
  const isList = place.kind === 'list' || (Array.isArray(rows) && rows.length !== 1)
  const reading = isList && collection ? asPage(resource, collection) : asRecord(resource, place)
  return withReading(resource, reading)
}

export function withReading(resource: Resource, reading: Reading): Resource {
  const internals = internalsOf(resource)
  return reading === internals.reading ? resource : new LazyResource({ ...internals, reading })
}

export function readingOf(resource: Resource): Reading {
  return internalsOf(resource).reading
}

/** True for a whole answer in JSON that no format has taken for its own. */
export function isPlain(resource: Resource): boolean {
  const { reading, origin } = internalsOf(resource)
  const json = origin.source?.json
  return !resource.partial && json !== undefined && reading.data === json && !!reading.at
}

/** Some servers label every answer as hypermedia, also one that has no controls. */
function withoutLabel(resource: Resource): Resource {
  const { source } = internalsOf(resource).origin
  const isBare =
    source &&
    hal.mediaTypes?.includes(source.mediaType) &&
    !/"_(links|embedded|templates)"/.test(source.body)
  const isUnread = isBare && !resource.partial && source.json !== undefined && !isPlain(resource)
  return isUnread ? withReading(resource, readJson(source)) : resource
}

function asPage(page: Resource, collection: Collection): Reading {
  const { reading, origin } = internalsOf(page)
  const { data } = page
  const keys = membersAt(data, collection)
  if (!keys) return reading
  const toMember = (member: unknown, index: number) => {
    const wrapper = isObject(member)
      ? memberWrapper(Object.keys(member), collection.name)
      : undefined
    const path = wrapper !== undefined && isObject(getOwn(member, wrapper)) ? [wrapper] : []
    return readJsonValue(valueAt(member, path), origin.settings, [...keys, String(index), ...path])
  }
  const items = once(() => ((valueAt(data, keys) ?? []) as unknown[]).map(toMember))
  const rel = Array.isArray(data) ? undefined : keys.at(-1)
  const holder = valueAt(data, keys.slice(0, -1))
  return {
    ...reading,
    wrappedIn: undefined,
    guessedUrl: undefined,
    url: undefined,
    items,
    total: () => totalIn(data, keys) ?? toldTotal(data, keys, collection),
    links:
      keys.length > 1 && isObject(holder)
        ? () => findLinks({ ...(data as JsonObject), ...holder }, origin.settings)
        : reading.links,
    embedded: () => (rel === undefined ? [] : [{ rel, readings: items() }]),
    properties: data === null ? [] : undefined,
    unlisted: () => [
      ...(memberOf(reading, 'unlisted') ?? []),
      ...Object.keys(data ?? {}).filter((key) => key === keys[0] || isAboutPage(key)),
    ],
  }
}

function isAboutPage(key: string): boolean {
  return (
    isPagingKey(key) ||
    /cursor|token|count$|^(sort|pageable|number.*|empty|success|ok|status(_?code)?|\$schema)$/i.test(
      key,
    )
  )
}

/** Where the document says that the members are, if they are there, and else where they seem to be. */
function membersAt(data: unknown, { membersAt: told, name }: Collection): string[] | undefined {
  if (countBeside(data) !== undefined) return ['0']
  const there = told && valueAt(data, told)
  if (Array.isArray(there)) return told
  const found = findMembers(VALUES, data, name)?.keys
  // Some servers give null for no members, and some leave the key out.
  const isEmpty =
    there === null ||
    data === null ||
    (isObject(data) && (findTotal(data) === 0 || Object.keys(data).length === 0))
  return found ?? (isEmpty ? (told ?? []) : undefined)
}

/** An ORM's pair of rows and their count is often sent as it is. */
function countBeside(data: unknown): number | undefined {
  const isPair = Array.isArray(data) && data.length === 2 && Array.isArray(data[0])
  return isPair ? asNumber(data[1]) : undefined
}

function totalIn(data: unknown, keys: string[]): number | undefined {
  const holders = keys.map((_, index) => valueAt(data, keys.slice(0, index))).filter(isObject)
  const usual = holders.map(findTotal).findLast((total) => total !== undefined)
  const numbers = () => notesIn(data).filter(([, value]) => asNumber(value) !== undefined)
  return (
    usual ?? countBeside(data) ?? asNumber(numbers().find(([name]) => OTHER_TOTAL.test(name))?.[1])
  )
}

/** A number beside the members, under any name, that the document describes as how many there are. */
function toldTotal(data: unknown, keys: string[], { list }: Collection): number | undefined {
  const holder = keys.slice(0, -1)
  const [name] =
    [...propertiesOf(schemaAt(answerOf(list), holder))].find(([, schema]) => {
      const { description } = keywordsOf(schema)
      return typeOf(schema) === 'integer' && TOLD_TOTAL.test(String(description))
    }) ?? []
  return name === undefined ? undefined : asNumber(valueAt(data, [...holder, name]))
}

/** What an answer says beside its lists, by plain names, the outermost first. */
export function notesIn(data: unknown, depth = 3): [name: string, value: unknown][] {
  const entries = isObject(data) && depth > 0 ? Object.entries(data) : []
  return [
    ...entries
      .filter(([, value]) => !isObject(value) && !Array.isArray(value))
      .map(([key, value]): [string, unknown] => [plainName(key), value]),
    ...entries.flatMap(([, value]) => notesIn(value, depth - 1)),
  ]
}

function asRecord(resource: Resource, { route, collection, filter }: Place): Reading {
  const { reading, origin } = internalsOf(resource)
  const { data } = resource
  if (Array.isArray(data) && data.length !== 1) return reading
  const noun = filter ? route.segment : holderOf(route).segment
  const told = declaredWrapper(answerOf(route), collection?.member)
  const isAsTold = told !== undefined && isObject(getOwn(data, told))
  const keys = Array.isArray(data)
    ? ['0']
    : isAsTold
      ? [told]
      : findRecord(data, noun, collection?.member)
  const record = valueAt(data, keys)
  if (!isObject(record)) return reading
  const inner = readJsonValue(record, origin.settings)
  // A model wraps a record in one key, so an envelope of several loses the outer ones.
  const holder =
    keys.length > 1 ? readJsonValue(valueAt(data, keys.slice(0, -1)), origin.settings) : reading
  return {
    ...reading,
    data: holder.data,
    at: holder.at,
    wrappedIn: keys.at(-1),
    // It is where the document says that it is, whatever a value of its own may suggest.
    url: undefined,
    guessedUrl: undefined,
    items: undefined,
    total: undefined,
    links: () => (memberOf(inner, 'links') ?? []).filter(({ rel }) => rel !== 'self'),
    embedded: keys.length > 0 || resource.items ? [] : reading.embedded,
    unlisted: keys.length > 0 || resource.items ? [] : unlistedSelf(resource),
  }
}

/** A record's own URL is not shown, and a bookmark's is. */
function unlistedSelf(resource: Resource): Reading['unlisted'] {
  const { reading, envelope } = internalsOf(resource)
  return resource.url === envelope?.url ? reading.unlisted : []
}
