import { useCallback, useRef, useState } from 'react'
import { keyOf, type Target } from '../client/reads/target.js'
import { viewPages } from '../client/views/view-pages.js'
import type { Resource } from '../model/resource.js'
import { useSession } from './context.js'
import { useCacheView, type QueryState, type ViewOptions } from './use-cache-view.js'
import { useCommitEffect } from './use-commit-effect.js'
import { isSameList, useStable } from './use-stable.js'

export interface UseCollectionResult<T = unknown> extends QueryState {
  /** The first page, with the collection's links and forms. */
  resource: Resource<unknown, T> | undefined
  /** The members of every page loaded so far. */
  items: Resource<T>[]
  total: number | undefined
  hasNext: boolean
  isLoadingNext: boolean
  /** Adds the next page. It resolves when that is done, and a failure shows in `error`. */
  loadNext: () => Promise<void>
}

/** A collection, a page at a time. */
export function useCollection<T = unknown>(
  target?: Target,
  options: ViewOptions = {},
): UseCollectionResult<T> {
  return useCollectionView(target, options, false) as UseCollectionResult<T>
}

/** `useCollection` that suspends for its first page, and throws to the nearest error boundary. */
export function useSuspenseCollection<T = unknown>(
  target?: Target,
  options: Omit<ViewOptions, 'enabled'> = {},
): UseCollectionResult<T> {
  return useCollectionView(target, options, true) as UseCollectionResult<T>
}

function useCollectionView(
  target: Target | undefined,
  options: ViewOptions,
  suspends: boolean,
): UseCollectionResult {
  const session = useSession()
  const key = keyOf(session, target)
  const [wanted, setWanted] = useState({ key, count: 1 })
  const count = wanted.key === key ? wanted.count : 1

  const [{ pages = [], ...seen }, state] = useCacheView(
    session,
    {
      look: (view, depth) => viewPages(view, target, count, depth),
      isReady: ({ items }) => !!items,
    },
    options,
    suspends,
  )
  const loaded = pages.length
  // A trail is made at each render, and is the same for as long as its pages are.
  const trail = useStable(
    seen.trail,
    (a, b) => a === b || (!!a && !!b && isSameList(a.pages, b.pages)),
  )
  const addPage = useCallback(async () => {
    if (!trail) return
    setWanted({ key, count: loaded + 1 })
    const { cache } = session
    const get = async (url: string) => cache.resourceOf(await cache.fetch(url, 'resource'), url)
    await trail.load(get).catch(() => {})
  }, [session, key, loaded, trail])
  // A listener may keep the `loadNext` of an earlier render, whose next page is already here.
  const latest = useRef<typeof addPage>(undefined)
  useCommitEffect(() => {
    latest.current = addPage
  })
  const loadNext = useCallback(() => (latest.current ?? addPage)(), [addPage])

  return {
    ...state,
    resource: pages[0],
    items: useStable(seen.items ?? [], isSameList),
    total: pages.findLast(({ total }) => total !== undefined)?.total,
    hasNext: !!trail,
    isLoadingNext: !!trail && loaded < count && !state.error,
    loadNext,
  }
}
