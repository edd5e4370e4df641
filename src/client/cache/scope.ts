import type { QueryClient } from '@tanstack/react-query'
import { originOf } from '../../model/url.js'
import type { ClientOptions } from '../options.js'

const knownCredentials = new WeakMap<QueryClient, unknown[][]>()

/**
 * Names a client's part of the cache without naming its credentials: each set is numbered as a
 * QueryClient first meets it. So a server and a browser that set up alike agree, and can hydrate.
 */
export function scopeOf(
  queryClient: QueryClient,
  { scope, auth, headers, fetch, rewriteUrl, trustedOrigins = [] }: ClientOptions,
  root: string | undefined,
): string | number {
  if (scope !== undefined) return scope
  const headerText = String([...new Headers(headers)])
  // The same credentials give other answers if they are sent to other origins.
  const reach = (auth || headerText) && String([root && originOf(root), trustedOrigins])
  const credentials = [auth?.identity ?? auth, headerText, reach, fetch, rewriteUrl]
  const known = knownCredentials.get(queryClient) ?? []
  knownCredentials.set(queryClient, known)
  const index = known.findIndex((other) => other.every((part, at) => part === credentials[at]))
  return index >= 0 ? index : known.push(credentials) - 1
}
