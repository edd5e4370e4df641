import { getOwn, isObject, toList, type JsonObject } from '../../model/json.js'

/** The arguments that a route takes with a method, or `undefined` if it lacks the method. */
export function argumentsOf(route: unknown, method: string): JsonObject | undefined {
  const endpoint = toList(getOwn(route, 'endpoints')).find((candidate) =>
    toList(getOwn(candidate, 'methods')).includes(method),
  )
  if (endpoint === undefined) return undefined
  // PHP writes an empty map as `[]`.
  const args = getOwn(endpoint, 'args')
  return isObject(args) ? args : {}
}
