import { isObject, type JsonObject } from '../../model/json.js'

export type Pair = [name: string, value: string | Blob]

export function toTextPairs(payload: unknown): [string, string][] {
  return toPairs(payload).map(([name, value]) => [
    name,
    isFile(value) ? ((value as File).name ?? '') : value,
  ])
}

/** Values as a form or a query has them: a list repeats its name, and an object nests in brackets. */
export function toPairs(payload: unknown): Pair[] {
  if (Array.isArray(payload)) return payload as Pair[]
  return Object.entries(payload as JsonObject).flatMap(([name, value]) => flatten(name, value))
}

function flatten(name: string, value: unknown): Pair[] {
  if (value === undefined) return []
  if (Array.isArray(value)) {
    return value.flatMap((item, index) =>
      flatten(isObject(item) ? `${name}[${index}]` : name, item),
    )
  }
  if (isObject(value))
    return Object.entries(value).flatMap(([key, item]) => flatten(`${name}[${key}]`, item))
  if (isFile(value)) return [[name, value]]
  return [[name, value instanceof Date ? value.toISOString() : String(value ?? '')]]
}

export function isFile(value: unknown): value is Blob {
  return /^\[object (Blob|File)\]$/.test(Object.prototype.toString.call(value))
}
