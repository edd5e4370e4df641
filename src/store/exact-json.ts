import { ValidationError } from '../model/errors/validation-error.js'
import { exactData } from '../model/exact-data.js'
import { restoreDecimals } from '../model/exact-number.js'
import { isResource } from '../model/lazy-resource.js'
import { DEFAULT_LIMITS } from '../model/limits.js'
import { parseJson } from '../model/parse-json.js'
import { toPointer } from '../model/pointer.js'
import { stringifyJson } from '../model/stringify-json.js'

/** MongoDB stops at 100 levels, its own wrapping included. */
export const MAX_DEPTH = 64

/** Parses JSON into values that are written back digit for digit. */
export function parseExact(text: string, url: string, maxDepth = DEFAULT_LIMITS.depth): unknown {
  const { value, decimals } = parseJson(text, url, maxDepth)
  return restoreDecimals(value, decimals)
}

/** A copy of a value as it would come back from storage: a date is text, and `undefined` is gone. */
export function copyExact(value: unknown, url: string): unknown {
  return (parseExact(stringifyJson([value]), url) as unknown[])[0]
}

/** The data that an application sees, in which a long decimal is its nearest double. */
export function toPlain<T>(json: string): T {
  return parseJson(json, '', DEFAULT_LIMITS.depth).value as T
}

/** Refuses what `JSON.stringify` would quietly turn into `null` or `{}`, or never finish. */
export function checkJson(value: unknown, url: string, keys: string[] = []): void {
  const isLost =
    value instanceof Map ||
    value instanceof Set ||
    ((typeof value === 'number' || value instanceof Date) && !Number.isFinite(Number(value)))
  if (isLost) {
    const message = `${String(value)} cannot be stored as JSON`
    throw new ValidationError(url, [{ pointer: toPointer(keys), message }])
  }
  if (typeof value !== 'object' || value === null) return
  if (keys.length >= MAX_DEPTH) {
    const message = `The value is circular, or nested more than ${MAX_DEPTH} levels deep`
    throw new ValidationError(url, [{ pointer: toPointer(keys.slice(0, 1)), message }])
  }
  for (const [key, member] of Object.entries(value)) checkJson(member, url, [...keys, key])
}

/** Gives back its stored digits to each long decimal that an application passes on unchanged. */
export function withDigitsOf(json: string, data: unknown): unknown {
  return restoreDecimals(data, parseJson(json, '', DEFAULT_LIMITS.depth).decimals)
}

export function dataOf(given: unknown): unknown {
  return isResource(given) ? exactData(given) : given
}
