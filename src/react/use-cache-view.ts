import {
  notifyManager,
  QueryClient,
  QueryObserver,
  useIsRestoring,
  useQueryErrorResetBoundary,
} from '@tanstack/react-query'
import { useCallback, useEffect, useMemo, useReducer, useState } from 'react'
import { preferLibrary } from '../client/cache/query-library.js'
import { isDeletion } from '../client/cache/response-cache.js'
import type { Depth } from '../client/descriptions/descriptions.js'
import type { Session } from '../client/session.js'
import { CacheView } from '../client/views/cache-view.js'
import { Watcher } from '../client/views/watcher.js'
import type { Resource } from '../model/resource.js'
import { useIsHydrating } from './use-is-hydrating.js'
import { isSameList, useStable } from './use-stable.js'

preferLibrary({ QueryClient, QueryObserver, notifyManager })

export type Status = 'pending' | 'error' | 'success'

export interface ViewOptions {
  /** False holds the hook at `pending`, and loads nothing. */
  enabled?: boolean
  /**
   * By default a hook loads the schema and forms that a response points at. `true` also asks
   * `OPTIONS` of a server that gives no sign of writes, and `false` loads nothing more.
   */
  describe?: boolean
}

export interface QueryState {
  status: Status
  error: Error | null
  isFetching: boolean
  /** With `describe: true`, true until the resource has all its links and forms. */
  isDescribing: boolean
  /** Asks the server again. It resolves when that is done, and a failure shows in `error`. */
  refetch: () => Promise<void>
}

interface Viewer<Seen> {
  look: (view: CacheView, depth: Depth | undefined) => Seen
  isReady: (seen: Partial<Seen>) => boolean
}

/** How long a suspended tree may take to show what has loaded. */
const TIME_TO_MOUNT = 1000

/** Looks at the cache, loads what the look lacked, and looks again whenever any of it changes. */
export function useCacheView<Seen extends { error?: Error }>(
  session: Session,
  { look, isReady }: Viewer<Seen>,
  { enabled = true, describe }: ViewOptions,
  suspends = false,
): [Partial<Seen>, QueryState] {
  const isHydrating = useIsHydrating()
  const isRestoring = useIsRestoring()
  const errorBoundary = useQueryErrorResetBoundary()
  const [, lookAgain] = useReducer((count: number) => count + 1, 0)
  const [shownBefore] = useState(() => new Map<string, Resource>())

  // The server may know descriptions that the browser does not yet, so neither uses them to hydrate.
  const view = new CacheView(session, { canDescribe: suspends || !isHydrating, shownBefore })
  const depth = describe === undefined ? 'advertised' : describe ? 'everything' : undefined
  const seen = enabled ? attempt(() => look(view, depth)) : ({} as Partial<Seen>)
  const urls = [...view.urls]
  const refetch = useReload(session, urls, lookAgain)

  const watcher = useWatcher(session)
  useEffect(() => {
    if (isRestoring) return
    let isLatest = true
    const lookAgainIf = (isOutdated: boolean) => isOutdated && isLatest && lookAgain()
    const check = () => lookAgainIf(!view.isCurrent())
    watcher.watch(view.urls, (url) => isHydrating || (suspends && isNew(session, url)), check)
    check()
    shownBefore.clear()
    view.shown.forEach((resource, url) => shownBefore.set(url, resource))
    for (const task of view.tasks) void task().then(lookAgainIf)
    const unsubscribe = session.pendingEdits.subscribe(check)
    return () => {
      isLatest = false
      unsubscribe()
    }
  })

  const error = seen.error ?? null
  if (isHydrating && view.formatLoads.length > 0) throw Promise.all(view.formatLoads)
  if (suspends && !isReady(seen)) {
    if (!error) throw whenLoaded(view)
    if (!errorBoundary.isReset() || isDeletion(error)) throw error
    errorBoundary.clearReset()
    throw reload(session, urls)
  }
  const status = error ? 'error' : isReady(seen) ? 'success' : 'pending'
  return [
    seen,
    { status, error, isFetching: view.isFetching, isDescribing: view.isDescribing, refetch },
  ]
}

/** A bad target is an error to show, like any other. */
function attempt<Seen extends { error?: Error }>(look: () => Seen): Partial<Seen> {
  try {
    return look()
  } catch (error) {
    return { error } as Partial<Seen>
  }
}

function useWatcher({ cache }: Session): Watcher {
  const watcher = useMemo(() => new Watcher(cache), [cache])
  useEffect(() => () => watcher.stop(), [watcher])
  return watcher
}

function useReload(session: Session, urls: string[], onDone: () => void) {
  const stableUrls = useStable(urls, isSameList)
  return useCallback(() => reload(session, stableUrls).then(onDone), [session, stableUrls, onDone])
}

function isNew({ cache }: Session, url: string): boolean {
  return Date.now() - (cache.state(url)?.dataUpdatedAt ?? 0) < TIME_TO_MOUNT
}

async function whenLoaded({ session: { cache }, urls, missing, tasks }: CacheView): Promise<void> {
  // A suspended tree observes nothing, and a short `gcTime` would have it load for ever.
  const holds = [...urls].map((url) => cache.hold(url))
  const loads = [...missing].map((url) => cache.fetch(url, 'resource'))
  await Promise.allSettled([...loads, ...tasks.map((task) => task())])
  for (const letGo of holds) setTimeout(letGo, TIME_TO_MOUNT)
}

async function reload({ cache, descriptions }: Session, urls: string[]): Promise<void> {
  await Promise.allSettled(urls.map((url) => cache.fetch(url, 'resource', { fresh: true })))
  descriptions.forgetDerived()
  for (const resource of urls.map((url) => cache.peek(url))) {
    if (resource) descriptions.forgetFailure(resource)
  }
}
