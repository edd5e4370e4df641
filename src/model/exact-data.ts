import { ownDecimals, restoreDecimals } from './exact-number.js'
import { getOwn, isObject, mapValues } from './json.js'
import { internalsOf } from './lazy-resource.js'
import type { Resource } from './resource.js'

/** Data with the digits that this resource's long decimals lost on becoming doubles. */
export function exactData(resource: Resource, data: unknown = resource.data): unknown {
  const { decimals, json } = internalsOf(resource).origin.source ?? {}
  if (!decimals?.size) return data

  /** `read` is what was read in the value's place, and `exact` is that with its digits. */
  const restore = (value: unknown, read: unknown, exact: unknown, key: string): unknown => {
    if (value === read) return exact
    const at = (member: unknown, name: string) =>
      restore(member, getOwn(read, name), getOwn(exact, name), name)
    if (ownDecimals.has(value as object)) return restoreDecimals(value, decimals)
    if (isObject(value)) return mapValues(value, at)
    if (!Array.isArray(value)) return restoreDecimals(value, decimals, key)
    const places = new Map(Array.isArray(read) ? read.map((item, index) => [item, index]) : [])
    return value.map((item, index) => {
      const hasMoved = typeof item === 'number' && getOwn(read, String(index)) !== item
      return at(item, String(hasMoved ? (places.get(item) ?? index) : index))
    })
  }
  // A format may have copied the data out of the document, and left it in the same shape.
  const body = resource.partial ? undefined : json
  const own = restore(resource.data, body, restoreDecimals(body, decimals), '')
  return restore(data, resource.data, own, '')
}
