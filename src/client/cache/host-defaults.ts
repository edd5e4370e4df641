import type { Query, QueryClient } from '@tanstack/query-core'
import type { ResponseRecord } from '../../model/response-record.js'
import { forbidsStoring } from './freshness.js'

/** Overrides the defaults that an application meant for its own data. An entry is a response. */
export const VERBATIM = {
  select: undefined,
  initialData: undefined,
  placeholderData: undefined,
  // `revalidate` keeps an unchanged entry's identity.
  structuralSharing: false,
} as const

const guards = new WeakSet<object>()

/** For the entries that are made without options, as by `setQueryData`. */
export function keepEntriesVerbatim(queryClient: QueryClient): void {
  const key = ['relkit']
  queryClient.setQueryDefaults(key, { ...queryClient.getQueryDefaults(key), ...VERBATIM })
}

/** Makes `dehydrate` skip `no-store` responses, and treat every other query as it would have. */
export function excludeFromDehydration(queryClient: QueryClient): void {
  const defaults = queryClient.getDefaultOptions()
  const wanted = defaults.dehydrate?.shouldDehydrateQuery ?? isSuccessful
  if (guards.has(wanted)) return
  const shouldDehydrateQuery = (query: Query) => !holdsNoStore(query) && wanted(query)
  guards.add(shouldDehydrateQuery)
  queryClient.setDefaultOptions({
    ...defaults,
    dehydrate: { ...defaults.dehydrate, shouldDehydrateQuery },
  })
}

function isSuccessful({ state }: Query): boolean {
  return state.status === 'success'
}

function holdsNoStore({ queryKey, state: { data } }: Query): boolean {
  return queryKey[0] === 'relkit' && data !== undefined && forbidsStoring(data as ResponseRecord)
}
