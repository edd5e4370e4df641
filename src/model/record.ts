import { exactData } from './exact-data.js'
import { getOwn, isObject, type JsonObject } from './json.js'
import { internalsOf, wrapperOf } from './lazy-resource.js'
import type { Resource } from './resource.js'

/** A resource's own values: its data, without the wrapper that some servers put around a record. */
export function recordOf(resource: Resource, data: unknown = resource.data): JsonObject {
  const wrapper = wrapperOf(internalsOf(resource).reading)
  const record = wrapper === undefined ? data : getOwn(data, wrapper)
  return isObject(record) ? record : {}
}

/** The same, with every digit of its long decimals. */
export function exactRecordOf(resource: Resource): JsonObject {
  return recordOf(resource, exactData(resource))
}

/** Values for a record, with the digits of the long decimals that they share with it. */
export function exactValues(resource: Resource, values: JsonObject): JsonObject {
  const wrapper = wrapperOf(internalsOf(resource).reading)
  return recordOf(
    resource,
    exactData(resource, wrapper === undefined ? values : { [wrapper]: values }),
  )
}
