import { exactData } from './exact-data.js'
import type { JsonObject } from './json.js'
import { internalsOf, wrapperOf } from './lazy-resource.js'
import { recordOf } from './record.js'
import type { Resource } from './resource.js'

/** A resource's own values, with every digit of its long decimals. */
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
