import { ExactNumber } from './exact-number.js'
import { getOwn, isObject } from './json.js'

/** Deep equality of JSON values. Key order does not count, nor does a key set to `undefined`. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index]))
  }
  if (isObject(a) && isObject(b)) {
    return Object.keys({ ...a, ...b }).every((key) => isEqual(getOwn(a, key), getOwn(b, key)))
  }
  return isNumeric(a) && isNumeric(b) && String(a) === String(b)
}

function isNumeric(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof ExactNumber
}
