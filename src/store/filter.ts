import { isObject, type JsonObject } from '../model/json.js'
import { DIGITS, escapeKey, isLong, toSearchable } from './databases/searchable.js'
import type { Condition } from './databases/store.js'
import { copyExact } from './exact-json.js'
import { casesOf } from './letter-cases.js'

/** A query in MongoDB's notation: `{ votes: { $gt: 2 }, 'author.name': 'Ada' }`. */
export type Filter = JsonObject

const LOGICAL = { $and: 'and', $or: 'or', $nor: 'nor' } as const
const RANGE = { $gt: 'gt', $gte: 'gte', $lt: 'lt', $lte: 'lte' } as const

/** Checks a filter, and reduces it to the few conditions that each database implements. */
export function parseFilter(filter: unknown): Condition {
  if (!isObject(filter)) throw new TypeError('A filter must be an object')
  const parts = Object.entries(filter).map(([key, value]): Condition => {
    if (!key.startsWith('$')) return parseTests(parsePath(key), value)
    if (key === '$not') return not(parseFilter(value))
    if (!Object.hasOwn(LOGICAL, key)) throw new TypeError(`Unknown filter operator ${key}`)
    return { op: LOGICAL[key as keyof typeof LOGICAL], of: listFor(key, value).map(parseFilter) }
  })
  return { op: 'and', of: parts }
}

/** `author.name` is two keys, and `a\.b` is one. */
export function parsePath(path: string): string[] {
  return path.split(/(?<!\\)\./).map((key) => escapeKey(key.replace(/\\([.$])/g, '$1')))
}

export function isOneOf(path: string[], values: unknown[]): Condition {
  const short = values.filter((value) => !isLong(value)).map(toSearchable)
  const long = values.filter(isLong)
  const of: Condition[] = [{ op: 'in', path, values: short }]
  if (long.length > 0) {
    // The digits decide. The nearest doubles are what an index can look up.
    const digits = path.with(-1, path.at(-1) + DIGITS)
    const near: Condition = { op: 'in', path, values: long.map(toSearchable) }
    of.push({ op: 'and', of: [near, { op: 'in', path: digits, values: long.map(String) }] })
  }
  if (values.includes(null)) of.push(not({ op: 'exists', path }))
  return { op: 'or', of }
}

/** Spells out each letter's cases, as what a database counts as a letter depends on its locale. */
export function contains(path: string[], text: string): Condition {
  const pattern = (toSearchable(text) as string).replace(/\p{L}|[$()*+.?[\\\]^{|}]/gu, (found) =>
    /\p{L}/u.test(found) ? `(?:${casesOf(found).join('|')})` : `\\${found}`,
  )
  return { op: 'matches', path, pattern }
}

function parseTests(path: string[], tests: unknown): Condition {
  if (!isObject(tests) || !Object.keys(tests).some((key) => key.startsWith('$'))) {
    return parseTest(path, '$eq', tests)
  }
  const of = Object.entries(tests).map(([operator, operand]) => parseTest(path, operator, operand))
  return { op: 'and', of }
}

function parseTest(path: string[], operator: string, operand: unknown): Condition {
  // Dropping such a test, as JSON would, could widen a mass delete.
  const exact = (value: unknown) => {
    const copy = copyExact(value, path.join('.'))
    if ((copy !== null || value === null) && !(value instanceof RegExp)) return copy
    throw new TypeError(`Cannot filter ${path.join('.')} by ${String(value)}: it is not JSON`)
  }

  switch (operator) {
    case '$eq':
      return isOneOf(path, [exact(operand)])
    case '$in':
      return isOneOf(path, listFor(operator, operand).map(exact))
    case '$ne':
      return not(parseTest(path, '$eq', operand))
    case '$nin':
      return not(parseTest(path, '$in', listFor(operator, operand)))
    case '$not':
      return not(parseTests(path, operand))
    case '$exists':
      return exact(operand) ? { op: 'exists', path } : not({ op: 'exists', path })
  }
  if (!Object.hasOwn(RANGE, operator)) throw new TypeError(`Unknown filter operator ${operator}`)
  const value = toSearchable(exact(operand))
  if (typeof value !== 'string' && typeof value !== 'number') {
    throw new TypeError(`${operator} takes a number, a string or a date`)
  }
  return { op: RANGE[operator as keyof typeof RANGE], path, value }
}

function listFor(operator: string, operand: unknown): unknown[] {
  if (!Array.isArray(operand)) throw new TypeError(`${operator} takes an array`)
  return operand
}

function not(condition: Condition): Condition {
  return { op: 'nor', of: [condition] }
}
