import type { QueryClient } from '@tanstack/react-query'
import type { ClientOptions } from '../options.js'

const knownCredentials = new WeakMap<QueryClient, unknown[][]>()

/**
 * Names a client's part of the cache without naming its credentials: each set is numbered as a
 * QueryClient first meets it. So a server and a browser that set up alike agree, and can hydrate.
 */
export function scopeOf(
  queryClient: QueryClient,
  { scope, auth, headers, fetch }: ClientOptions,
): string | number {
  if (scope !== undefined) return scope
  const credentials = [auth?.identity ?? auth, String([...new Headers(headers)]), fetch]
  const known = knownCredentials.get(queryClient) ?? []
  knownCredentials.set(queryClient, known)
  const index = known.findIndex((other) => other.every((part, at) => part === credentials[at]))
  return index >= 0 ? index : known.push(credentials) - 1
}
