import { ExactNumber } from '../../model/exact-number.js'
import { isObject, mapValues, withoutUndefined, type JsonObject } from '../../model/json.js'
import { isWhole } from './decimal.js'

/** A keyword that a value did not meet. */
export interface Failure {
  keyword: string
  pointer: string
  /** The normalized schema that has the keyword. */
  schema: JsonObject
}

/** Checks a value against one definition of a normalized schema. */
export type Engine = (definition: string, value: unknown) => Failure[]

/** A value as the plain JSON that engines take. A file counts as a string, as schemas type it. */
export function toPlain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPlain)
  if (isObject(value)) return mapValues(withoutUndefined(value), toPlain)
  if (typeof value === 'bigint' || value instanceof ExactNumber) {
    const rounded = Math.min(Math.max(Number(String(value)), -Number.MAX_VALUE), Number.MAX_VALUE)
    // Rounding must not make an integer of a fraction.
    const hasLostFraction = Number.isInteger(rounded) && !isWhole(value)
    return hasLostFraction
      ? (rounded % 2 ** 51) * (1 + Number.EPSILON) || Number.MIN_VALUE
      : rounded
  }
  if (value instanceof Date) return value.toJSON()
  if (value instanceof Blob) return (value as File).name || 'file'
  return value === undefined || (typeof value === 'number' && !Number.isFinite(value))
    ? null
    : value
}
