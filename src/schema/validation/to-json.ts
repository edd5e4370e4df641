import { isObject, setOwn, type JsonObject } from '../../model/json.js'

/** A copy of a value as JSON with exact numbers. A file counts as a string, as schemas type it. */
export function toJson(value: unknown): unknown {
  if (typeof value !== 'object') {
    const isLost = value === undefined || (typeof value === 'number' && !Number.isFinite(value))
    return isLost ? null : value
  }
  if (Array.isArray(value)) return Array.from(value, toJson)
  if (isObject(value)) {
    const copy: JsonObject = {}
    for (const key of Object.keys(value)) {
      if (value[key] !== undefined) setOwn(copy, key, toJson(value[key]))
    }
    return copy
  }
  if (value instanceof Date) return value.toJSON()
  return value instanceof Blob ? (value as File).name || 'file' : value
}
