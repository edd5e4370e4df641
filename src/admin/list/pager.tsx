import type { ReactElement } from 'react'
import { useFormatter } from '../../components/values/format.js'
import { tryExpandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { originOf } from '../../model/url.js'
import type { UseListResult } from '../../react/use-list.js'
import { useAdminMessages } from '../messages.js'
import { useNavigation } from '../routing/navigation.js'

export function Pager({ list, page }: { list: UseListResult; page: Resource }): ReactElement {
  const messages = useAdminMessages()
  const format = useFormatter()
  const { route, go, isInside } = useNavigation()
  const { hasNext, hasPrevious, isStale, items, listing } = list

  // A list's state never leads to another origin, but the admin goes to those that are trusted.
  const linked = (rel: string) => {
    const link = page.link(rel)
    return link && tryExpandLink(link)
  }
  const across = (rel: string) => {
    const url = linked(rel)
    const isAcross = url && isInside(url) && originOf(url) !== originOf(route.url)
    return isAcross ? () => go({ ...route, url }) : undefined
  }
  const previous = across('prev') ?? (hasPrevious && list.previous)
  const next = across('next') ?? (hasNext && list.next)
  const steps = [
    {
      label: messages.firstPage,
      take: previous && (across('first') ?? list.first),
      isOffered: page.link('first') ?? listing?.state.page,
    },
    { label: messages.previousPage, take: previous, isOffered: true },
    { label: messages.nextPage, take: next, isOffered: true },
    {
      label: messages.lastPage,
      take: next && (across('last') ?? list.last),
      isOffered: page.link('last'),
    },
  ]
  const elsewhere = next ? undefined : linked('next')
  const isOutside = !!elsewhere && !isInside(elsewhere)
  const isCutShort = !next && !previous && listing?.isWhole === false
  const problem = isOutside
    ? messages.nextPageElsewhere(elsewhere)
    : isCutShort && messages.partOfList

  return (
    <>
      <div data-relkit="pager">
        <span aria-live="polite">
          {items.length > 0 &&
            messages.shownCount(
              format.number(items.length),
              page.total === undefined ? undefined : format.number(page.total),
            )}
        </span>
        {(previous || next) && (
          <nav aria-label={messages.pagination}>
            {steps
              .filter(({ isOffered }) => isOffered)
              .map(({ label, take }) => (
                // `disabled` would drop the focus on reaching the last page.
                <button
                  key={label}
                  type="button"
                  aria-disabled={!take || isStale}
                  onClick={() => !isStale && take && take()}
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
