import { notifyManager, QueryClient, QueryObserver, type Query } from '@tanstack/query-core'

/**
 * One copy of TanStack Query. A package manager may give Relkit another version than the
 * application's, and an observer works only with a `QueryClient` of its own copy.
 */
export interface QueryLibrary {
  QueryClient: typeof QueryClient
  QueryObserver: typeof QueryObserver
  notifyManager: Pick<typeof notifyManager, 'batchCalls'>
}

const own: QueryLibrary = { QueryClient, QueryObserver, notifyManager }
let preferred = own

/** The hooks call this with the application's copy, which `relkit/core` cannot import. */
export function preferLibrary(library: QueryLibrary): void {
  preferred = library
}

export function newQueryClient(): QueryClient {
  return new preferred.QueryClient()
}

export function libraryOf(queryClient: QueryClient): QueryLibrary {
  return queryClient instanceof own.QueryClient ? own : preferred
}

/**
 * Counts as an observer of a query, and asks nothing of it. It is no `QueryObserver`, since without
 * React there may be none that suits the application's `QueryClient`.
 */
export function holdQuery(query: Pick<Query, 'addObserver' | 'removeObserver'>): () => void {
  const holder = {
    options: { enabled: false },
    getCurrentResult: () => ({ isStale: false }),
    shouldFetchOnWindowFocus: () => false,
    shouldFetchOnReconnect: () => false,
    onQueryUpdate() {},
  } as QueryObserver
  query.addObserver(holder)
  return () => query.removeObserver(holder)
}
