import { stemOf } from '../../../model/collection-names.js'
import { isObject, type JsonObject } from '../../../model/json.js'
import type { Schema } from '../../../model/schema.js'
import { plainName } from '../../guesses/pages/facts.js'
import { OWN_PART } from './key-names.js'
import { isCalled } from './names.js'
import { containersOf, isArray, isScalar, itemOf, propertiesOf } from './shapes.js'

/** How to look into a part of an answer, so that its schema and its data are searched alike. */
interface Lens<Part> {
  isList(part: Part): boolean
  holdsRecords(list: Part): boolean
  /** A value that plainly holds nothing may be left out. */
  entries(part: Part): [string, Part | undefined][]
}

export interface MembersAt {
  keys: string[]
  /** False if it is only the likeliest list in what may be a record. */
  isEvident: boolean
}

const MEMBERS =
  /^(data|results?|items|content|records|rows|list|values?|entries|objects|docs|hits|elements|resources|(hydra)?members?|payload|collection|nodes|edges|response)$/
const WRAPPER = /^(data|results?|payload|response|body|embedded|page|content|hits|d)$/
const ASIDE = /^(errors?|warnings?|messages|links|included|sort|facets?|filters?|columns|fields)$/
const IDENTITY = /^(id|uuid|pk|slug|name|title|username|email)$/
const DEEPEST = 3

export const SCHEMAS: Lens<Schema> = {
  isList: isArray,
  holdsRecords: (list) => !isScalar(itemOf(list)),
  entries: containersOf,
}

export const VALUES: Lens<unknown> = {
  isList: Array.isArray,
  holdsRecords: (list) => (list as unknown[]).every(isObject),
  entries: (part) => (isObject(part) ? Object.entries(part) : []),
}

/** Where a page of `noun` keeps its members. */
export function findMembers<Part>(
  lens: Lens<Part>,
  page: Part,
  noun: string,
  depth = 1,
): MembersAt | undefined {
  if (lens.isList(page)) return { keys: [], isEvident: lens.holdsRecords(page) }
  const entries = lens.entries(page)
  const held = entries.filter((entry): entry is [string, Part] => entry[1] !== undefined)
  if (held.length === 0) return undefined
  const lists = held.filter(([, part]) => lens.isList(part) && lens.holdsRecords(part))
  const isRecord = entries.some(([key]) => IDENTITY.test(plainName(key)) && key[0] !== '@')
  const named =
    lists.find(([key]) => stemOf(key) === stemOf(noun)) ??
    lists.find(([key]) => MEMBERS.test(plainName(key))) ??
    lists.find(([key]) => isCalled(noun, key) || isCalled(key, noun))
  if (named) return { keys: [named[0]], isEvident: !isRecord }

  for (const [key, part] of depth < DEEPEST ? held : []) {
    const isWrapper = WRAPPER.test(plainName(key)) || isCalled(noun, key) || entries.length === 1
    const inner = isWrapper && !lens.isList(part) && findMembers(lens, part, noun, depth + 1)
    if (inner) return { keys: [key, ...inner.keys], isEvident: inner.isEvident && !isRecord }
  }
  const [first, second] = lists.filter(([key]) => !ASIDE.test(plainName(key)))
  return first && !isRecord
    ? { keys: [first[0]], isEvident: !second && entries.length === 1 }
    : undefined
}

/** True for a schema that, as it is written, is an object with an identity of its own. */
export function isPlainlyRecord({ type, properties, oneOf, anyOf }: JsonObject = {}): boolean {
  if (type !== 'object' || oneOf || anyOf || !isObject(properties)) return false
  return Object.keys(properties).some((key) => IDENTITY.test(key))
}

/** The one key of a member that only wraps its record, as `{ "book": { … } }` does. */
export function memberWrapper([key, other]: string[], noun: string): string | undefined {
  const wraps = key !== undefined && (key === 'node' || isCalled(noun, key))
  return wraps && other === undefined ? key : undefined
}

const RECORD_WRAPPER = /^(data|results?|items?|record|payload|response|body|entity|resource|doc|d)$/

/** The key under which a record's schema, unlike the whole of it, has the properties of a member. */
export function declaredWrapper(
  answer: Schema | undefined,
  member: Schema | undefined,
): string | undefined {
  const own = propertiesOf(member)
  const likeness = (part: Schema | undefined) =>
    [...propertiesOf(part).keys()].filter((key) => own.has(key)).length
  const least = Math.max(likeness(answer), own.size / 2)
  return [...propertiesOf(answer)].find(([, part]) => likeness(part) > least)?.[0]
}

/** The keys that lead from an answer to the record in it, whose schema in a list is `member`. */
export function findRecord(answer: unknown, noun: string, member: Schema | undefined): string[] {
  if (!isObject(answer)) return []
  const keys = Object.keys(answer)
  const own = propertiesOf(member)
  const isRecord =
    keys.some((key) => IDENTITY.test(plainName(key)) && !isObject(answer[key])) ||
    keys.every((key) => own.has(key))
  if (isRecord) return []

  const isNamed = (key: string) => isCalled(noun, key) || RECORD_WRAPPER.test(plainName(key))
  const likeness = (part: unknown) =>
    isObject(part) ? Object.keys(part).filter((key) => own.has(key)).length : 0
  for (const key of keys) {
    const held = answer[key]
    const path = Array.isArray(held) && held.length === 1 ? [key, '0'] : [key]
    const part: unknown = path[1] ? (held as unknown[])[0] : held
    const isLiker = !own.has(key) && likeness(part) > likeness(answer)
    const isOnly =
      keys.length === 1 &&
      !OWN_PART.test(key) &&
      isObject(part) &&
      Object.keys(part).some((its) => IDENTITY.test(plainName(its)))
    const isWrapper =
      isLiker ||
      (isOnly && !own.has(key)) ||
      (isNamed(key) && !own.has(key) && likeness(answer) <= 1)
    if (isObject(part) && isWrapper) return [...path, ...findRecord(part, noun, member)]
  }
  return []
}
