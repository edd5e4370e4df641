import type { QueryClient } from '@tanstack/query-core'
import { newQueryClient } from './query-library.js'

const UNUSED_LIFETIME = 5 * 60_000

/** The QueryClient of a client that was given none. */
export function createOwnQueryClient(): QueryClient {
  const queryClient = newQueryClient()
  if (typeof window !== 'undefined') return queryClient

  // On a server TanStack Query never collects, as its timers would keep the process alive.
  const cache = queryClient.getQueryCache()
  let sweptAt = Date.now()
  cache.subscribe(({ type, query: added }) => {
    const now = Date.now()
    if (type !== 'added' || now - sweptAt < UNUSED_LIFETIME) return
    for (const query of cache.getAll()) {
      const usedAt = Math.max(query.state.dataUpdatedAt, query.state.errorUpdatedAt)
      if (
        query !== added &&
        usedAt <= now - UNUSED_LIFETIME &&
        query.getObserversCount() === 0 &&
        query.state.fetchStatus === 'idle'
      )
        cache.remove(query)
    }
    sweptAt = now
  })
  return queryClient
}
