import { stemOf, wordsOf } from '../../../model/collection-names.js'
import { isObject } from '../../../model/json.js'
import { valueAt } from '../../../model/pointer.js'
import { toText } from '../../http/to-text.js'
import type { Parameter } from '../document/types.js'
import type { Collection, Records } from './collection.js'
import { isCalled } from './names.js'
import { holderOf } from './records.js'
import { keywordsOf, nameOf, schemaAt, typeOf } from './shapes.js'

/** A way to name a member in a path. */
export interface Key {
  /** For each variable, the keys that lead to its value in a member. */
  parts: string[][]
  score: number
}

/** The variable has the property's own name. */
export const EXACT = 100
/** The document's names leave one reading, as of `{book_id}` and a book's `id`. */
export const NAMED = 80
/** A property of a kind that records are known by. */
export const PLAUSIBLE = 40

const ID = /^(id|pk|uuid|uid|guid|identifier)$/
const PRIMARY = /^(id|pk)$/
const HANDLE =
  /(^| )(id|pk|uuid|uid|guid|identifier|iid|slug|key|code|name|username|login|number|no|handle|sku|ref|reference|email|alias|token|hash)$/
/** Objects that hold a record's own identity, where others hold another record. */
const OWN_PART = /^(id|key|meta(data)?|attributes|sys|data|fields|properties|spec|info)$/
const ANY_NOUN = /^(item|record|object|entity|resource|entry|model)$/
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i
const PER_PART = 4

/** The keys that these members could be known by at their route, the likeliest first. */
export function keysFor(collection: Collection, records: Records, members: unknown[]): Key[] {
  const { route, shared } = records
  const { parameters = [] } = route.operation('GET') ?? route.operations[0] ?? {}
  const nouns = [collection.name, holderOf(route).segment, nameOf(collection.member) ?? '']
  const leaves = leavesOf(members)

  let keys: Key[] = [{ parts: [], score: Infinity }]
  for (const name of route.variables.slice(shared)) {
    const parameter = parameters.find((its) => its.in === 'path' && its.name === name)
    const ranked = leaves
      .map((path) => {
        const values = members.flatMap((member) => textAt(member, path) ?? [])
        const format = keywordsOf(schemaAt(collection.member, path)).format
        return { path, score: scoreOf({ name, ...parameter }, { path, values, format }, nouns) }
      })
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score)
    keys = keys.flatMap(({ parts, score }) =>
      ranked
        .filter(({ path }) => !parts.includes(path))
        .slice(0, parts.length > 0 ? PER_PART : 2 * PER_PART)
        .map((its) => ({ parts: [...parts, its.path], score: Math.min(score, its.score) })),
    )
  }
  // A list may show a record twice, but two records never share a key.
  const count = new Set(members.map(toText)).size
  const isUnique = (key: Key) => {
    const named = members.map((member) => valuesOf(member, key)?.join('/') ?? Symbol())
    return new Set(named).size >= count || key.score >= EXACT
  }
  return keys.filter(isUnique).sort((a, b) => b.score - a.score)
}

/** A member's values for the variables of its path, if it has them all. */
export function valuesOf(member: unknown, { parts }: Pick<Key, 'parts'>): string[] | undefined {
  const values = parts.flatMap((path) => textAt(member, path) ?? [])
  return values.length === parts.length ? values : undefined
}

/** True for a property that tells records apart. */
export function isHandle(name: string): boolean {
  return HANDLE.test(wordsOf(name))
}

function textAt(member: unknown, path: string[]): string | undefined {
  const value = valueAt(member, path)
  const isKey = typeof value === 'string' || typeof value === 'bigint' || Number.isInteger(value)
  return isKey && value !== '' ? String(value) : undefined
}

function leavesOf(members: unknown[]): string[][] {
  const [first] = members
  if (!isObject(first)) return [[]]
  const paths = Object.entries(first).flatMap(([key, value]) =>
    isObject(value) ? Object.keys(value).map((inner) => [key, inner]) : [[key]],
  )
  return paths.filter((path) => members.some((member) => textAt(member, path) !== undefined))
}

type Variable = Pick<Parameter, 'name'> & Partial<Parameter>

interface Leaf {
  path: string[]
  values: string[]
  format: unknown
}

function scoreOf(variable: Variable, { path, values, format }: Leaf, nouns: string[]): number {
  const isInteger = /^(integer|number)$/.test(typeOf(variable.schema) ?? '')
  const areIntegers = values.every((value) => /^-?\d+$/.test(value))
  // A list of bare names has nothing else to go by.
  if (path.length === 0) return NAMED

  const description = variable.description?.toLowerCase() ?? ''
  const wantsUuid = keywordsOf(variable.schema).format === 'uuid' || /uuid$/i.test(variable.name)
  const isUuid = format === 'uuid' || values.every((value) => UUID.test(value))
  const own = path.length === 1 || OWN_PART.test(path[0] ?? '') || isNoun(path[0] ?? '', nouns)
  const leaf = wordsOf(path.at(-1) ?? '')
  const byName = Math.max(
    ...wordsOf(variable.name)
      .split(' or ')
      .map((wanted) => {
        if (same(wanted, path.join(' '))) return EXACT
        if (own) return scoreOfOwn(wanted, leaf, nouns, isInteger || /\bid\b/.test(description))
        // `{owner}` may take `owner.login`.
        return same(wanted, path[0] ?? '') && HANDLE.test(leaf) ? PLAUSIBLE + 10 : 0
      }),
  )
  if (byName === 0) return 0
  // Documents call a variable an integer by default, so a text may still be the key.
  if (isInteger && !areIntegers) return byName >= PLAUSIBLE - 10 ? 5 : 0
  if (wantsUuid && !isUuid) return Math.min(byName, byName === EXACT ? NAMED : PLAUSIBLE + 20)
  const isMentioned = description.split(/[^a-z]+/).includes(leaf)
  return (
    byName +
    (path.length > 1 ? -1 : 0) +
    (wantsUuid ? 6 : 0) +
    (isMentioned ? 8 : 0) +
    (byName === EXACT ? 1 : 0)
  )
}

function scoreOfOwn(wanted: string, leaf: string, nouns: string[], takesId: boolean): number {
  const [asked, held] = [withoutNoun(wanted, nouns), withoutNoun(leaf, nouns)]
  if (asked !== '' && same(asked, held)) return NAMED + 10
  if (asked === '' && held === '') return NAMED + 10
  if (PRIMARY.test(held) && (ID.test(asked) || (asked === '' && takesId))) return NAMED + 1
  if (ID.test(asked) && ID.test(held)) return NAMED - 10
  if (held === wanted.replace(/.* /, '') || wanted.endsWith(held)) return PLAUSIBLE + 20
  if (asked === '' && /^(slug|name|username|key|code)$/.test(held)) return PLAUSIBLE + 10
  if (
    HANDLE.test(held) &&
    (!held.includes(' ') || / (uuid|number|no|code|key)$|^document id$/.test(held))
  )
    return PLAUSIBLE
  return HANDLE.test(held) ? PLAUSIBLE - 10 : 10
}

/** `pool name` is a pool's `name`, and `pool` is nothing more than the pool. */
function withoutNoun(name: string, nouns: string[]): string {
  const words = name.split(' ')
  const count = words.findLastIndex((_, index) =>
    isNoun(words.slice(0, index + 1).join(' '), nouns),
  )
  const rest = words.slice(count + 1).join(' ')
  // As in `userid`.
  return count < 0 && name.endsWith('id') && isNoun(name.slice(0, -2), nouns) ? 'id' : rest
}

function isNoun(name: string, nouns: string[]): boolean {
  const isPart = (noun: string) => noun !== '' && (isCalled(noun, name) || isCalled(name, noun))
  return stemOf(name) !== '' && (ANY_NOUN.test(name) || nouns.some(isPart))
}

function same(one: string, other: string): boolean {
  const plain = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '')
  return plain(one) === plain(other)
}
