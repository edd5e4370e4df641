import type { ReactElement } from 'react'
import { useFormatter } from '../../components/values/format.js'
import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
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
  const urlOf = (rel: string) => {
    const link = page.link(rel)
    const url = link && expandLink(link)
    return url && url !== route.url && isInside(url) ? url : undefined
  }
  const [previous, next] = [urlOf('prev'), urlOf('next')]
  const steps = [
    { label: messages.firstPage, url: previous && urlOf('first'), isOffered: !!page.link('first') },
    { label: messages.previousPage, url: previous, isOffered: true },
    { label: messages.nextPage, url: next, isOffered: true },
    { label: messages.lastPage, url: next && urlOf('last'), isOffered: !!page.link('last') },
  ]

  return (
    <div data-relkit="pager">
      <span aria-live="polite">
        {shown > 0 &&
          messages.shownCount(
            format.number(shown),
            page.total === undefined ? undefined : format.number(page.total),
          )}
      </span>
      {(previous ?? next) && (
        <nav aria-label={messages.pagination}>
          {steps
            .filter(({ isOffered }) => isOffered)
            .map(({ label, url }) => (
              // `disabled` would drop the focus on reaching the last page.
              <button
                key={label}
                type="button"
                aria-disabled={!url || isStale}
                onClick={() => url && !isStale && go({ ...route, url })}
              >
                {label}
              </button>
            ))}
        </nav>
      )}
    </div>
  )
}
