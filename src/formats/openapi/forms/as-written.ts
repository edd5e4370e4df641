import { collectionNames, wordsOf } from '../../../model/collection-names.js'
import { isEqual } from '../../../model/equal.js'
import { ExactNumber } from '../../../model/exact-number.js'
import { getOwn, isObject, setOwn, toList, type JsonObject } from '../../../model/json.js'
import { UUID } from '../../../model/option-key.js'
import type { SchemaView } from '../../../schema/view.js'
import {
  hasDefault,
  isNullable,
  isReadOnly,
  itemOf,
  propertiesOf,
  solid,
  typeOf,
} from './shapes.js'

// A record is often read in one shape and written in another: `author: { id: 3 }` as `author_id: 3`.

/** Stands for a value that a record shows in a shape which does not tell what to write. */
export const UNKNOWN: unique symbol = Symbol('unknown')

const KEY_SUFFIX = /^(.+) (id|uuid|guid|pk|slug|key|code|name)(s?)$/
const IDENTITY = /^([_@]?id|uuid|guid|pk)$/i
const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/

/** The key under which a record shows what is written as `name`. */
export function sourceOf(name: string, record: JsonObject, schema: SchemaView): string | undefined {
  if (Object.hasOwn(record, name)) return name
  const properties = propertiesOf(schema)
  const words = wordsOf(name)
  const [, stem, , plural] = KEY_SUFFIX.exec(words) ?? []
  const spellings = stem
    ? [words, stem, ...(plural ? collectionNames(stem) : [])]
    : [words, `${words} id`, `${words.replace(/s$/, '')} ids`]
  // A property that is written under its own name is no source for another.
  const free = Object.keys(record).filter(
    (key) => !properties.has(key) || isReadOnly(properties.get(key)),
  )
  return spellings.flatMap((its) => free.filter((key) => wordsOf(key) === its))[0]
}

/** What a record holds for one property of a request, `undefined` if it shows none, or `UNKNOWN`. */
export function heldValue(
  name: string,
  record: JsonObject,
  schema: SchemaView,
  shown?: SchemaView,
): unknown {
  const source = sourceOf(name, record, schema)
  const member = propertiesOf(schema).get(name)
  if (source === undefined || !member) return undefined
  const value = record[source]
  const [, stem, key] = KEY_SUFFIX.exec(wordsOf(name)) ?? []
  // `author: "Ada"` may be a name, where `author_id` is wanted.
  const isRenamed = wordsOf(source) !== wordsOf(name)
  const isDoubtful = (its: unknown) =>
    isRenamed &&
    !isObject(its) &&
    its !== null &&
    (!fits(its, itemOf(member) ?? member) || (!!stem && typeof its === 'string' && !UUID.test(its)))
  if (toList(value).some(isDoubtful)) return UNKNOWN
  return asWritten(value, member, propertiesOf(shown).get(source), isRenamed ? key : undefined)
}

/** True for a `null` that the schema has no place for, and that means the same as no value. */
export function isBetterLeftOut(value: unknown, schema: SchemaView | undefined): boolean {
  return value === null && !!schema && !isNullable(schema) && !hasDefault(schema)
}

/** A value that was read by the schema `shown`, in the shape that `schema` takes. */
function asWritten(value: unknown, schema: SchemaView, shown?: SchemaView, key?: string): unknown {
  const type = typeOf(schema)
  if (Array.isArray(value)) {
    const item = itemOf(schema)
    if (!item) return type && type !== 'array' ? UNKNOWN : value
    const items = value.map((its) => asWritten(its, item, itemOf(shown), key))
    return items.includes(UNKNOWN) ? UNKNOWN : sameIfEqual(items, value)
  }
  if (!isObject(value)) return asType(value, type)
  if (type === 'array') return UNKNOWN
  if (type && type !== 'object') return keyIn(value, schema, key)
  return propertiesOf(schema).size > 0 ? objectAsWritten(value, schema, shown) : value
}

function objectAsWritten(value: JsonObject, schema: SchemaView, shown?: SchemaView): unknown {
  const properties = propertiesOf(schema)
  const isClosed = solid(schema).keywords.additionalProperties === false
  const written: JsonObject = {}
  for (const [name, member] of Object.entries(value)) {
    const isOnlyRead = properties.has(name)
      ? isReadOnly(properties.get(name))
      : propertiesOf(shown).has(name)
    // Without its identity, a nested record would be taken for a new one.
    const isKept = (properties.has(name) || !isClosed) && (!isOnlyRead || IDENTITY.test(name))
    if (isKept) setOwn(written, name, member)
  }
  for (const [name, member] of properties) {
    const held = isReadOnly(member) ? undefined : heldValue(name, value, schema, shown)
    if (held === UNKNOWN) return UNKNOWN
    if (held !== undefined) setOwn(written, name, held)
  }
  return sameIfEqual(written, value)
}

/** The one value that stands for an object: a related record's key, or a choice's value. */
function keyIn(object: JsonObject, schema: SchemaView, key: string | undefined): unknown {
  const { enum: options, format } = solid(schema).keywords
  const named = (pattern: RegExp) =>
    Object.entries(object).flatMap(([name, value]) => (pattern.test(name) ? [value] : []))
  const identities = [getOwn(object, 'id'), ...named(IDENTITY)]
  const isText = typeOf(schema) === 'string'

  let candidates: unknown[]
  if (key) candidates = key === 'id' ? identities : named(new RegExp(`^${key}$`, 'i'))
  else if (Array.isArray(options))
    candidates = [...named(/^value$/), ...Object.values(object)].filter((its) =>
      options.includes(its),
    )
  else if (format === 'uuid') candidates = identities.filter((its) => UUID.test(String(its)))
  else if (/^[ui]ri/.test(String(format))) candidates = named(/^(@id|url|href)$/)
  // Any other text may as well be the related record's name as its id.
  else candidates = [...('label' in object ? named(/^value$/) : []), ...(isText ? [] : identities)]
  return candidates.find((its) => fits(its, schema)) ?? UNKNOWN
}

function fits(value: unknown, schema: SchemaView): boolean {
  const type = typeOf(schema)
  const isNumber = typeof value === 'number' || typeof value === 'bigint'
  if (type === 'integer' || type === 'number') return isNumber
  return type === undefined ? isNumber || typeof value === 'string' : typeof value === type
}

/** A database driver gives decimals as text and booleans as numbers, which a validator then refuses. */
function asType(value: unknown, type: unknown): unknown {
  if (type === 'boolean' && (value === 0 || value === 1)) return value === 1
  if (type !== 'number' || typeof value !== 'string' || !DECIMAL.test(value)) return value
  const digits = value.includes('.') ? value.replace(/\.?0+$/, '') : value
  return String(Number(value)) === digits ? Number(value) : new ExactNumber(value)
}

/** The write path tells a nested record by the very object that was read. */
function sameIfEqual(copy: unknown, original: unknown): unknown {
  return isEqual(copy, original) ? original : copy
}
