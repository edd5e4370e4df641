import { isEqual } from '../../../model/equal.js'
import { HttpError } from '../../../model/errors/http-error.js'
import { isObject } from '../../../model/json.js'
import { valueAt } from '../../../model/pointer.js'
import type { DescribeContext } from '../../../model/reading.js'
import { recordOf } from '../../../model/record.js'
import type { Resource } from '../../../model/resource.js'
import { withQuery } from '../../../model/url.js'
import type { Api } from '../api/api.js'
import { EQUALS, type Collection, type Records } from '../api/collection.js'
import { EXACT, isHandle, NAMED, PLAUSIBLE, TITULAR } from '../api/key-names.js'
import { keysFor, uniqueAmong, valuesOf, type Key } from '../api/keys.js'
import { answerOf, givesJson, isReadable } from '../api/lists.js'
import { isArray, propertiesOf } from '../api/shapes.js'
import { opened } from './answer.js'

/** A collection, with the values of its path. */
export interface List {
  api: Api
  collection: Collection
  values: string[]
}

/** How the members of a list are found again. */
export interface Locator {
  /** For each part of the key, where a member has it. */
  parts: string[][]
  /** False while nothing but a likeness of names speaks for the key. No write may rest on that. */
  isSure: boolean
  urlOf(member: unknown): string | undefined
}

type Get = DescribeContext['get']
type Verdict = 'same' | 'other' | 'absent' | 'unknown'

const MOST_TRIES = 4
const SAMPLE_SIZE = 50

/** The keys that a request has borne out, by a member that left no doubt. */
const proven = new WeakMap<Collection, Key>()

/**
 * Works out which values of a member its path takes. A wrong key would lead to another record, so
 * unless the document names it beyond doubt, one member is read at the URL that the key gives it.
 */
export async function locatorOf(
  list: List,
  members: unknown[],
  get: Get,
): Promise<Locator | undefined> {
  const { collection } = list
  const { records, filterKey } = collection
  if (filterKey) return byFilter(list, filterKey, members)
  if (!records) return undefined
  const by = (key: Key, isSure: boolean) => ({ ...byPath(list, records, key), isSure })
  const known = proven.get(collection)
  if (known) return by(known, true)

  const sample = members.slice(0, SAMPLE_SIZE)
  const keys = sample.length > 0 ? keysFor(collection, records, sample) : []
  const [best] = keys
  if (!best) return undefined
  const read = records.route.operation('GET')
  if (!read || !isReadable(records.route) || !givesJson(read)) {
    const key = records.isBorrowed ? undefined : evidentKey(keys, collection)
    return key && by(key, true)
  }
  // What gives a list may be a filter, as `/comments/{post_id}` is.
  const isNamed = best.score >= NAMED && !records.isBorrowed && !isArray(answerOf(records.route))
  const isRivalled = keys.slice(1).some((key) => key.score >= (isIdLike(key) ? PLAUSIBLE : NAMED))
  if (isNamed && best.score >= EXACT && !isRivalled) return by(best, true)

  let unrefuted: Locator | undefined
  for (const key of keys.slice(0, MOST_TRIES)) {
    const locator = by(key, true)
    const [witness] = sample
      .filter((member) => locator.urlOf(member))
      .sort((a, b) => coincidences(a, key) - coincidences(b, key))
    const url = witness === undefined ? undefined : locator.urlOf(witness)
    const verdict = url ? await compare(list, url, witness, get) : 'other'
    if (verdict === 'same') {
      if (coincidences(witness, key) === 0) proven.set(collection, key)
      return locator
    }
    // A refusal or a failure says nothing of the key, and the next would fare no better.
    if (verdict === 'unknown') return unrefuted ?? (key === best ? by(key, isNamed) : undefined)
    if (verdict === 'absent' && key === best && isNamed) unrefuted = by(key, false)
  }
  return unrefuted
}

/** Where a record is that a list has just made, if reading it there gives that record. */
export async function urlOfNew(
  list: List,
  answer: Resource,
  get: Get,
): Promise<string | undefined> {
  const { collection, values } = list
  const route = collection.records?.route ?? collection.list
  const record = recordOf(opened(answer, { kind: 'record', route, values, collection }))
  const locator = await locatorOf(list, [record], get)
  const url = locator?.isSure ? locator.urlOf(record) : undefined
  return url && (await compare(list, url, record, get)) === 'same' ? url : undefined
}

function byPath(
  { api, values }: List,
  { route, shared }: Records,
  key: Key,
): Omit<Locator, 'isSure'> {
  return {
    parts: key.parts,
    urlOf(member) {
      const own = valuesOf(member, key)
      if (!own || own.some((value) => /^\.\.?$/.test(value))) return undefined
      const url = api.urlOf(route, [...values.slice(0, shared), ...own])
      // A user who is called "me" is not at `/users/me`.
      return api.placeOf(url)?.route === route ? url : undefined
    },
  }
}

function byFilter(
  { api, collection, values }: List,
  names: string[],
  members: unknown[],
): Locator | undefined {
  const parts = names.map((name) => [name])
  // A view keeps the marks of its tables, also where a join repeats their keys.
  if (!uniqueAmong(members)({ parts })) return undefined
  return {
    parts,
    isSure: true,
    urlOf(member) {
      const own = valuesOf(member, { parts })
      const query = own?.map((value, index): [string, string] => [
        names[index] ?? '',
        EQUALS + value,
      ])
      return query && withQuery(api.urlOf(collection.read, values), query)
    },
  }
}

/** For records that cannot be read, the key that the document leaves no doubt of. */
function evidentKey(keys: Key[], { member }: Collection): Key | undefined {
  const declared = propertiesOf(member)
  const isDeclared = ({ parts }: Key) => parts.every(([name = '']) => declared.has(name))
  const told = keys.find(isDeclared)
  // What the document does not know of counts only if its name fits better.
  const [best, rival] = told
    ? keys.filter((key) => isDeclared(key) || (key.score >= NAMED && key.score > told.score))
    : keys
  if (!best || best.score === rival?.score) return undefined
  const isOnlyName =
    best.score >= TITULAR && best.score < TITULAR + 10 && (rival?.score ?? 0) < PLAUSIBLE
  return best.score >= NAMED || isOnlyName ? best : undefined
}

function isIdLike({ parts }: Key): boolean {
  return parts.some((path) => /(id|pk|number|no)$/i.test(path.at(-1) ?? ''))
}

/** How many of a member's other values equal its key's, and so might be the key in its place. */
function coincidences(member: unknown, { parts }: Key): number {
  const own = parts.map((path) => String(valueAt(member, path)))
  const others = Object.entries(isObject(member) ? member : {}).filter(
    ([name, value]) => typeof value !== 'object' && !parts.some((path) => String(path) === name),
  )
  return others.filter(([, value]) => own.includes(String(value))).length
}

async function compare(
  { api, collection }: List,
  url: string,
  member: unknown,
  get: Get,
): Promise<Verdict> {
  try {
    const place = api.placeOf(url)
    const found =
      place && opened(await get(url), { ...place, collection: place.collection ?? collection })
    return found && isSameRecord(member, recordOf(found), !!collection.records?.isBorrowed)
      ? 'same'
      : 'other'
  } catch (error) {
    const isAbsent = error instanceof HttpError && [400, 404, 410, 422].includes(error.status)
    return isAbsent ? 'absent' : 'unknown'
  }
}

/** All that identifies them must agree, and most of the rest: a counter or a time may have moved on. */
function isSameRecord(
  member: unknown,
  record: Record<string, unknown>,
  isBorrowed: boolean,
): boolean {
  if (!isObject(member)) return Object.values(record).some((value) => isEqual(value, member))
  const leaves = (object: Record<string, unknown>, prefix = ''): [string, unknown][] =>
    Object.entries(object).flatMap(([name, value]) => {
      if (isObject(value)) return prefix ? [] : leaves(value, `${name} `)
      return value === null || Array.isArray(value) ? [] : [[prefix + name, String(value)]]
    })
  const [own, its] = [leaves(member), new Map(leaves(record))]
  const shared = own.filter(([name]) => its.has(name))
  const differing = shared.filter(([name, value]) => its.get(name) !== value)
  if (isBorrowed && shared.length * 2 <= own.length) return false
  const isTelling = (name: string) => isHandle(name) || name === 'title'
  return differing.length * 2 < shared.length && !differing.some(([name]) => isTelling(name))
}
