import { isEqual } from '../../../model/equal.js'
import { getOwn, isObject } from '../../../model/json.js'
import type { Condition } from '../store.js'

type Predicate = (data: unknown) => boolean
type Scalar = string | number

const COMPARISONS = {
  gt: (a: Scalar, b: Scalar) => a > b,
  gte: (a: Scalar, b: Scalar) => a >= b,
  lt: (a: Scalar, b: Scalar) => a < b,
  lte: (a: Scalar, b: Scalar) => a <= b,
}

export function toPredicate(condition: Condition): Predicate {
  if ('of' in condition) {
    const parts = condition.of.map(toPredicate)
    if (condition.op === 'and') return (data) => parts.every((part) => part(data))
    const expected = condition.op === 'or'
    return (data) => parts.some((part) => part(data)) === expected
  }
  const test = toTest(condition)
  return (data) => holdsAt(data, condition.path, 0, test)
}

function toTest(condition: Exclude<Condition, { of: unknown }>): Predicate {
  switch (condition.op) {
    case 'exists':
      return () => true
    case 'in': {
      const scalars = new Set(condition.values)
      return (found) =>
        typeof found === 'object'
          ? condition.values.some((value) => isEqual(value, found))
          : scalars.has(found)
    }
    case 'matches': {
      const pattern = new RegExp(condition.pattern)
      return (found) => typeof found === 'string' && pattern.test(found)
    }
    default: {
      const { op, value } = condition
      return (found) => typeof found === typeof value && COMPARISONS[op](found as Scalar, value)
    }
  }
}

function holdsAt(value: unknown, path: string[], depth: number, test: Predicate): boolean {
  if (value === undefined) return false
  const key = path[depth]
  if (key === undefined) return test(value) || (Array.isArray(value) && value.some(test))
  if (Array.isArray(value) && !/^\d+$/.test(key)) {
    return value.some((member) => isObject(member) && holdsAt(member, path, depth, test))
  }
  return holdsAt(getOwn(value, key), path, depth + 1, test)
}
