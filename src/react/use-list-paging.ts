import { useState } from 'react'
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

/** The ways from the page on show to the others. They do nothing while another is on its way. */
export function useListPaging(
  visit: ListVisit,
  { listing, page, error }: ListView,
  shown: ListPage | undefined,
  turnTo: (page: string | undefined) => void,
): ListPaging & { turning: Turning } {
  const [attempt, setAttempt] = useState<Turning & { from: Resource }>()
  const isOnShow = (resource: Resource | undefined) =>
    !!resource && resource.response === page?.resource.response
  const turning: Turning = attempt && isOnShow(attempt.from) ? attempt : { isPending: false }
  // The user may have searched or gone back while the server was being tried.
  const arrive = useLatest((from: Resource, token: string | undefined) => {
    setAttempt(token ? undefined : { from, isPending: false, hasEnded: true })
    if (isOnShow(from)) turnTo(token)
  })
  const abilities = listing ?? shown?.resource.listing
  const from = abilities && shown && ([abilities, shown] as const)
  const here = page && from
  // A page that has failed to load must not be a dead end.
  const wayBack = !page && error ? (shown?.state.page ?? '') : from && visit.previous(...from)

  return {
    turning,
    hasNext: !!from && !turning.hasEnded && visit.hasNext(...from),
    hasPrevious: wayBack !== undefined && (!!shown || !!listing),
    previous: useLatest(() => turnTo(page || error ? wayBack : undefined)),
    first: useLatest(() => turnTo('')),
    last: useLatest(() => turnTo(here && visit.linked(...here, 'last'))),
    next: useLatest(() => {
      if (!here || turning.isPending || !visit.hasNext(...here)) return
      const { resource } = page
      const token = visit.next(...here)
      if (!(token instanceof Promise)) return turnTo(token)
      setAttempt({ from: resource, isPending: true })
      token.then(
        (found) => arrive(resource, found),
        (reason: Error) => setAttempt({ from: resource, isPending: false, error: reason }),
      )
    }),
  }
}
