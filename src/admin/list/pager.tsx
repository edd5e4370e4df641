import { useEffect, useRef, useState, type ReactElement } from 'react'
import { sessionOf } from '../../client/create-client.js'
import { PageTrail } from '../../client/reads/pages.js'
import { useFormatter } from '../../components/values/format.js'
import { Place } from '../../formats/guesses/pages/place.js'
import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, originOf } from '../../model/url.js'
import { useClient } from '../../react/context.js'
import { useAdminMessages } from '../messages.js'
import { useNavigation } from '../routing/navigation.js'

export function Pager({
  page,
  shown,
  isStale,
}: {
  page: Resource
  shown: number
  isStale: boolean
}): ReactElement {
  const messages = useAdminMessages()
  const format = useFormatter()
  const { route, go, isInside } = useNavigation()
  const turning = useTurning(page)
  const place = new Place(page)

  const linked = (rel: string) => {
    const link = page.link(rel)
    return link && expandLink(link)
  }
  const stepTo = (url: string | undefined) => {
    const inside = url && (isInside(url) ? url : onSameHost(url, route.url))
    return inside && inside !== route.url ? () => go({ ...route, url: inside }) : undefined
  }
  const [firstUrl, nextUrl] = [linked('first') ?? place.firstUrl, linked('next')]
  const previous = stepTo(linked('prev') ?? place.previousUrl)
  const next = stepTo(nextUrl) ?? turning.turn
  const first = place.isFirst ? undefined : stepTo(firstUrl)
  const steps = [
    { label: messages.firstPage, take: first, isOffered: !!firstUrl },
    { label: messages.previousPage, take: previous, isOffered: true },
    { label: messages.nextPage, take: next, isOffered: true },
    { label: messages.lastPage, take: next && stepTo(linked('last')), isOffered: !!linked('last') },
  ]
  const problem =
    nextUrl && !next && !isInside(nextUrl) ? messages.nextPageElsewhere(nextUrl) : turning.problem

  return (
    <>
      <div data-relkit="pager">
        <span aria-live="polite">
          {shown > 0 &&
            messages.shownCount(
              format.number(shown),
              page.total === undefined ? undefined : format.number(page.total),
            )}
        </span>
        {(first ?? previous ?? next) && (
          <nav aria-label={messages.pagination}>
            {steps
              .filter(({ isOffered }) => isOffered)
              .map(({ label, take }) => (
                // `disabled` would drop the focus on reaching the last page.
                <button
                  key={label}
                  type="button"
                  aria-disabled={!take || isStale}
                  onClick={() => !isStale && take?.()}
                >
                  {label}
                </button>
              ))}
          </nav>
        )}
      </div>
      {problem && (
        <p data-relkit="note" role="status">
          {problem}
        </p>
      )}
    </>
  )
}

/** The way on from a page that has more and no `next` link, or why there is none. */
function useTurning(page: Resource): { turn?: () => void; problem?: string } {
  const client = useClient()
  const messages = useAdminMessages()
  const { route, go } = useNavigation()
  const [ended, setEnded] = useState<{ page: Resource; problem?: string }>()
  const request = useRef<AbortController>(undefined)
  useEffect(() => () => request.current?.abort(), [route.url])

  const trail = new PageTrail(sessionOf(client), [route.url]).add(page)
  if (trail.isLinked || !trail.hasMore) return {}
  if (new Place(page).turns.length === 0) return { problem: messages.partOfList }

  const turn = async () => {
    request.current?.abort()
    const { signal } = (request.current = new AbortController())
    try {
      const next = await trail.load((url) => client.get(url, { signal }))
      if (next) go({ ...route, url: next.url })
      else setEnded({ page })
    } catch (error) {
      if (!signal.aborted) setEnded({ page, problem: (error as Error).message })
    }
  }
  const { problem } = ended?.page === page ? ended : { problem: undefined }
  return { turn: ended?.page === page && !problem ? undefined : () => void turn(), problem }
}

/** Behind a proxy, a server may call itself by another name in the links to its own pages. */
function onSameHost(url: string, current: string): string | undefined {
  if (!isHttpUrl(url)) return undefined
  const { pathname, search } = new URL(url)
  return pathname === new URL(current).pathname ? originOf(current) + pathname + search : undefined
}
