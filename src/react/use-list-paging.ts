import { useEffect, useRef, useState } from 'react'
import type { ListVisit } from '../client/views/list-visit.js'
import type { ListPage, ListView } from '../client/views/view-list.js'
import type { Resource } from '../model/resource.js'
import { useLatest } from './use-latest.js'

export interface ListPaging {
  hasNext: boolean
  hasPrevious: boolean
  next: () => void
  previous: () => void
  first: () => void
  /** Only where the page has a `last` link. */
  last: () => void
}

/** How the search for a next page that has no link is going. */
interface Turning {
  isPending: boolean
  hasEnded?: boolean
  error?: Error
}

/** The ways from the page on show to the others. `asked` changes with the list's state. */
export function useListPaging(
  visit: ListVisit,
  { listing, page, error }: ListView,
  shown: ListPage | undefined,
  asked: unknown,
  turnTo: (page: string | undefined) => void,
): ListPaging & { turning: Turning } {
  const [attempt, setAttempt] = useState<Turning & { from: Resource }>()
  const isOnShow = (resource: Resource) => resource.response === page?.resource.response
  const turning: Turning = attempt && isOnShow(attempt.from) ? attempt : { isPending: false }
  // The user may have searched or gone back while the server was being tried.
  const arrive = useLatest((from: Resource, token: string | undefined) => {
    setAttempt(token ? undefined : { from, isPending: false, hasEnded: true })
    if (isOnShow(from)) turnTo(token)
  })

  const abilities = listing ?? shown?.resource.listing
  const from = abilities && shown && ([abilities, shown] as const)
  // A page that has failed to load must not be a dead end.
  const hasFailed = !page && !!error && !!abilities
  const wayBack = hasFailed ? (shown?.state.page ?? '') : from && visit.previous(...from)

  const goOn = () => {
    if (!from || !page || turning.isPending || !visit.hasNext(...from)) return
    const token = visit.next(...from)
    if (!(token instanceof Promise)) return turnTo(token)
    setAttempt({ from: page.resource, isPending: true })
    token.then(
      (found) => arrive(page.resource, found),
      (reason: Error) => setAttempt({ from: page.resource, isPending: false, error: reason }),
    )
  }
  const steps = {
    next: goOn,
    previous: () => turnTo(wayBack),
    last: () => turnTo(page && from && visit.linked(...from, 'last')),
  }

  // A step that is asked for while a page is on its way is taken from that page.
  const waiting = useRef<{ step: keyof typeof steps; asked: unknown }>(undefined)
  const take = useLatest((step: keyof typeof steps) => {
    if (page || error) steps[step]()
    else waiting.current = { step, asked }
  })
  useEffect(() => {
    const wish = waiting.current
    if (!wish || (wish.asked === asked && !page && !error)) return
    waiting.current = undefined
    if (wish.asked === asked && page) take(wish.step)
  })

  return {
    turning,
    hasNext: !!from && !turning.hasEnded && visit.hasNext(...from),
    hasPrevious: wayBack !== undefined,
    next: useLatest(() => take('next')),
    previous: useLatest(() => take('previous')),
    first: useLatest(() => turnTo('')),
    last: useLatest(() => take('last')),
  }
}
