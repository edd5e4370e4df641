import { getOwn, isObject, type JsonObject } from '../../../model/json.js'
import { isHandle } from '../api/key-names.js'

// A record may hold a copy of another, as `author: { id: 3, name: "Ada" }`, in place of its key.

/** The key that a value is, or that it has if it is a copy. */
export function keyIn(value: unknown, key: string): unknown {
  return isObject(value) ? getOwn(value, key) : value
}

/** A row that joins two records has an id too, so more must agree, unless the key is all there is. */
export function isCopyOf(copy: JsonObject, record: JsonObject, key: string): boolean {
  const names = Object.keys(copy).filter((name) => name !== key)
  const shared = names.filter((name) => isKey(copy[name]) && isKey(getOwn(record, name)))
  const agrees = (name: string) => String(copy[name]) === String(record[name])
  const telling = shared.filter((name) => isHandle(name) || name === 'title')
  return names.length === 0 || (shared.some(agrees) && telling.every(agrees))
}

export function isKey(value: unknown): boolean {
  return /^(string|number|bigint)$/.test(typeof value)
}
