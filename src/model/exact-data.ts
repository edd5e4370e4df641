import { restoreDecimals } from './exact-number.js'
import { internalsOf } from './lazy-resource.js'
import type { Resource } from './resource.js'

/** Data with the digits that this resource's long decimals lost on becoming doubles. */
export function exactData(resource: Resource, data: unknown = resource.data): unknown {
  return restoreDecimals(data, internalsOf(resource).origin.source?.decimals)
}
