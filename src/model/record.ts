import { getOwn, isObject, type JsonObject } from './json.js'
import { internalsOf, wrapperOf } from './lazy-resource.js'
import type { Resource } from './resource.js'

/** A resource's own values: its data, without the wrapper that some servers put around a record. */
export function recordOf(resource: Resource, data: unknown = resource.data): JsonObject {
  const wrapper = wrapperOf(internalsOf(resource).reading)
  const record = wrapper === undefined ? data : getOwn(data, wrapper)
  return isObject(record) ? record : {}
}
