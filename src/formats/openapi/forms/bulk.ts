import { HypermediaError } from '../../../model/errors/hypermedia-error.js'
import type { Api, Place } from '../api/api.js'
import { isPlural } from '../api/names.js'
import { twinsOf } from '../api/records.js'
import type { Route } from '../api/routes.js'
import type { Operation } from '../document/types.js'

// On some servers a `PUT`, `PATCH` or `DELETE` on a list's path changes every record.

/** True for a path that stands for many records, also where it cannot be read. */
export function isListPath(api: Api, route: Route): boolean {
  if (route.isVariable) return false
  if (api.collectionAt(route)) return true
  const holdsRecords = (its: Route) => its.children.has('{}') || !!api.collectionAt(its)
  if (route.operation('GET')) return holdsRecords(route) && isPlural(route.segment)
  return [route, ...twinsOf(route)].some(holdsRecords)
}

/** True unless a record is named by a filter that the operation would pass over, in whole or in part. */
export function takesFilter({ parameters }: Operation, { filter = [] }: Place): boolean {
  return filter.every(([name]) => parameters.some((its) => its.in === 'query' && its.name === name))
}

/** Refuses a record's edit or deletion that would go to a list. */
export function checkSingle(api: Api, method: string, url: string): void {
  const place = api.placeOf(url)
  if (!place || !isListPath(api, place.route)) return
  const operation = place.route.operation(method)
  if (place.filter && operation && takesFilter(operation, place)) return
  const hint = operation ? `. To do that, submit the form "${method} ${operation.path}"` : ''
  throw new HypermediaError(
    `Nothing was sent: ${url} is a list, where a ${method} may reach every record${hint}`,
    url,
  )
}
