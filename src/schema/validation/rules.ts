import { fullFormats } from 'ajv-formats/dist/formats.js'
import { getOwn, isObject } from '../../model/json.js'
import { matcherOf, toMatcher, type Effort } from '../pattern.js'
import { canonical, compare, isMultiple, isNumeric, isWhole, type Numeric } from './decimal.js'

/** Whether a value meets a keyword, or `undefined` if that cannot be found out. */
export type Rule = (expected: never, value: unknown, reserve: Effort) => boolean | undefined

const ofNumbers =
  (holds: (value: Numeric, limit: Numeric) => boolean): Rule =>
  (limit: Numeric, value) =>
    !isNumeric(value) || holds(value, limit)

const sizeRules = (what: string, sizeOf: (value: unknown) => number | undefined) => ({
  [`min${what}`]: (limit: number, value: unknown) => (sizeOf(value) ?? limit) >= limit,
  [`max${what}`]: (limit: number, value: unknown) => (sizeOf(value) ?? limit) <= limit,
})

/** The keywords that hold no schema. They see numbers with every digit. */
export const RULES: Record<string, Rule> = {
  type: (types: string[], value) => types.some((type) => isOfType(type, value)),
  const: isSame,
  enum: isAmong,
  minimum: ofNumbers((value, limit) => compare(value, limit) >= 0),
  maximum: ofNumbers((value, limit) => compare(value, limit) <= 0),
  exclusiveMinimum: ofNumbers((value, limit) => compare(value, limit) > 0),
  exclusiveMaximum: ofNumbers((value, limit) => compare(value, limit) < 0),
  multipleOf: ofNumbers(isMultiple),
  ...sizeRules('Length', (value) => (typeof value === 'string' ? lengthOf(value) : undefined)),
  ...sizeRules('Items', (value) => (Array.isArray(value) ? value.length : undefined)),
  ...sizeRules('Properties', (value) => (isObject(value) ? Object.keys(value).length : undefined)),
  pattern: (pattern: string, value, reserve) =>
    typeof value !== 'string' || matcherOf(pattern)?.(value, reserve),
  format: hasFormat,
  uniqueItems: (_, value) =>
    !Array.isArray(value) || new Set(value.map(fingerprint)).size === value.length,
}

/** The one format whose `RegExp` is slow on a long value. */
const isUrl = toMatcher(fullFormats.url as RegExp)
const enums = new WeakMap<unknown[], Set<string>>()
const fingerprints = new WeakMap<object, string>()

function isOfType(type: string, value: unknown): boolean {
  return type === 'integer' ? isNumeric(value) && isWhole(value) : type === kindOf(value)
}

function kindOf(value: unknown): string {
  if (isNumeric(value)) return 'number'
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
}

function isSame(expected: unknown, value: unknown): boolean {
  if (expected === value) return true
  const isComparable = typeof value !== 'string' && kindOf(expected) === kindOf(value)
  return isComparable && fingerprint(expected) === fingerprint(value)
}

/** By lookup, as a long list of values may each be checked against a long enum. */
function isAmong(allowed: unknown[], value: unknown): boolean {
  let known = enums.get(allowed)
  if (!known) enums.set(allowed, (known = new Set(allowed.map(fingerprint))))
  return known.has(fingerprint(value))
}

function lengthOf(text: string): number {
  return text.replace(/[\u{10000}-\u{10ffff}]/gu, '.').length
}

/** A format that is not known, or is for another type, allows anything. */
function hasFormat(name: string, value: unknown, reserve: Effort): boolean | undefined {
  const format = getOwn(fullFormats, name)
  const test = getOwn(format, 'validate') ?? format
  if (getOwn(format, 'type') === 'number') {
    const holds = test as (value: number) => boolean
    if (!isNumeric(value)) return true
    // Rounding must not make an integer of a fraction.
    return holds(isWhole(value) ? Number(String(value)) : 0.5)
  }
  if (typeof value !== 'string') return true
  if (name === 'url') return isUrl(value, reserve)
  return test instanceof RegExp ? test.test(value) : typeof test !== 'function' || !!test(value)
}

/** The same text for equal JSON values. Kept, as each level of a tree may ask for the next. */
function fingerprint(value: unknown): string {
  if (isNumeric(value)) return canonical(value)
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  let text = fingerprints.get(value)
  if (text === undefined) {
    const member = ([key, each]: [string, unknown]) => JSON.stringify(key) + fingerprint(each)
    text = Array.isArray(value)
      ? `[${value.map(fingerprint).join()}]`
      : `{${Object.entries(value).map(member).sort().join()}}`
    fingerprints.set(value, text)
  }
  return text
}
