import { ExactNumber } from '../../model/exact-number.js'
import { isObject, toList, type JsonObject } from '../../model/json.js'

/** Marks the key that keeps a long number's digits beside its nearest double. No escaped key has it. */
export const DIGITS = '%digits'

/** A copy of a JSON value that every database accepts, and compares in the same way. */
export function toSearchable(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(/[\0\p{Surrogate}]/gu, '\ufffd')
  if (isLong(value)) {
    return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(String(value))))
  }
  if (Array.isArray(value)) return value.map(toSearchable)
  if (!isObject(value)) return value

  const copy: JsonObject = {}
  // Sorted, as MongoDB counts the order of keys when it compares objects.
  for (const name of Object.keys(value).sort()) {
    const key = escapeKey(name)
    const long = toList(value[name]).filter(isLong)
    copy[key] = toSearchable(value[name])
    if (long.length > 0) copy[key + DIGITS] = long.map(String)
  }
  return copy
}

/** Escapes what a database would take for a path, an operator or a type of its own. */
export function escapeKey(key: string): string {
  const escape = (character: string) => `%${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return key.replace(/[.%\0\p{Surrogate}]|^\$|^_(?=_proto__$|bsontype$)/gu, escape) || '%'
}

export function isLong(value: unknown): value is bigint | ExactNumber {
  return typeof value === 'bigint' || value instanceof ExactNumber
}
