import { useCallback, useEffect, useMemo, useState, useSyncExternalStore } from 'react'
import { keyOf, type Target } from '../client/reads/target.js'
import type { Session } from '../client/session.js'
import { arrange } from '../client/views/arrange.js'
import { isAtOdds, localPart, servedPart, stateOver } from '../client/views/list-state.js'
import { ListVisit } from '../client/views/list-visit.js'
import { viewList, type ListPage, type ListView } from '../client/views/view-list.js'
import { isEqual } from '../model/equal.js'
import { HttpError } from '../model/errors/http-error.js'
import type { Listing, ListState } from '../model/listing.js'
import type { Resource } from '../model/resource.js'
import { useSession, usePresentation } from './context.js'
import { useCacheView, type QueryState, type ViewOptions } from './use-cache-view.js'
import { useListPaging, type ListPaging } from './use-list-paging.js'
import { useListState, type ListSetters } from './use-list-state.js'
import { isSameList, useStable } from './use-stable.js'

export interface UseListOptions extends ViewOptions {
  defaultState?: ListState
  /** Makes the state the application's own, to keep in a router's URL. */
  state?: ListState
  onStateChange?: (state: ListState) => void
  /** The pause in typing after which it searches, in milliseconds. 300 by default. */
  debounce?: number
}

export interface UseListResult<T = unknown> extends QueryState, ListSetters, ListPaging {
  /** The page on show, with the collection's links and forms. */
  resource: Resource<unknown, T> | undefined
  items: Resource<T>[]
  total: number | undefined
  /** What the server can do with the list. */
  listing: Listing | undefined
  /** True while the rows are the last ones, and those that were asked for have not come. */
  isStale: boolean
  /** True if a search, filter or sort covers only this page, as the server cannot do it. */
  isPageOnly: boolean
}

/** A collection, one page at a time, with its search, filters and sort. */
export function useList<T = unknown>(
  target?: Target,
  options: UseListOptions = {},
): UseListResult<T> {
  const { defaultState = {}, debounce = 300, describe = true, enabled = true } = options
  const session = useSession()
  const key = keyOf(session, target)
  const visit = useVisit(session)
  const [own, setOwn] = useState<{ key: unknown; state: ListState }>()
  // A router's state may come and go with its parameter, and the back button must not find ours.
  if (options.state && own) setOwn(undefined)
  const wanted = options.state ?? (own && own.key === key ? own.state : defaultState)

  const [seen, query] = useCacheView<ListView>(
    session,
    {
      look: (view, depth) => viewList(view, { target, wanted, known: visit.listingAt(key) }, depth),
      isReady: ({ page }) => !!page,
    },
    { describe, enabled },
  )
  const asked = useStable(stateOver(seen.listing, wanted), isEqual)
  const last = enabled && !isRefusal(query.error) ? visit.shownFor(key) : undefined
  // Rows that answer this very state and are gone from the cache were deleted.
  const isElsewhere = !!last && (!seen.isSettled || last.url !== seen.listing?.urlFor(asked))
  const page = seen.page ?? (isElsewhere ? last : undefined)

  const { turnTo, forget, ...setters } = useListState(asked, seen, debounce, (state) => {
    visit.ask(seen.listing?.urlFor(stateOver(seen.listing, state)))
    if (!options.state) setOwn({ key, state })
    options.onStateChange?.(state)
  })
  useEffect(() => {
    if (!enabled) return
    if (visit.isLeftFor(key)) forget()
    turnTo(visit.fallback(key, asked, seen))
    visit.show(key, seen)
  })
  const { turning, ...paging } = useListPaging(visit, seen, page, asked, turnTo)

  const listing = useListing(seen.listing, page)
  const local = useStable(listing && page ? localPart(listing, page.state) : {}, isEqual)
  const loaded = useStable(page?.items ?? [], isSameList)
  const { locale } = usePresentation()
  const items = useMemo(() => arrange(loaded, local, locale), [loaded, local, locale])
  const isNarrowed = !!(local.search ?? local.filters)
  const isCovered = page && listing?.isWhole && !isAtOdds(local, page.url)
  const counted = isCovered ? items.length : undefined
  const error = query.error ?? turning.error ?? null

  return {
    ...query,
    ...setters,
    ...paging,
    status: error ? 'error' : page ? 'success' : 'pending',
    error,
    isFetching: query.isFetching || turning.isPending,
    resource: page?.resource,
    items: items as Resource<T>[],
    total: (isNarrowed ? undefined : page?.resource.total) ?? counted,
    listing,
    isStale: !!page && (!seen.page || turning.isPending),
    isPageOnly: Object.keys(local).length > 0 && !isCovered,
  }
}

/** Renders again at a change of user, as the rows that stand in are in no entry that is watched. */
function useVisit(session: Session): ListVisit {
  const subscribe = useCallback(
    (onChange: () => void) => session.cache.queryClient.getQueryCache().subscribe(onChange),
    [session],
  )
  const getEra = () => session.era
  useSyncExternalStore(subscribe, getEra, getEra)
  return useMemo(() => new ListVisit(session), [session])
}

/** The list's abilities, which a new page has only once it is described, and the page's place. */
function useListing(own: Listing | undefined, page: ListPage | undefined): Listing | undefined {
  const its = page?.resource.listing
  const list = own ?? its
  // A page past the last may have nothing that tells of the others.
  const isEmpty = page?.items.length === 0
  const state = useStable(list && page && servedPart(list, page.state), isEqual)
  return useMemo(
    () =>
      list && state
        ? { ...list, state, isWhole: !!its?.isWhole && !(state.page && isEmpty) }
        : list,
    [list, its, state, isEmpty],
  )
}

function isRefusal(error: Error | null): boolean {
  return error instanceof HttpError && [401, 403].includes(error.status)
}
