import { useEffect, useRef } from 'react'
import { HttpError } from '../../model/errors/http-error.js'
import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { useNavigation } from '../routing/navigation.js'

// What servers answer for a page past the last.
const PAST_THE_END = [400, 404, 410]

/** Steps back when the page on show ceases to be, as the last one does once its rows are deleted. */
export function usePageFallback(page: Resource | undefined, error: Error | null): void {
  const { route, go, isInside } = useNavigation()
  const shown = useRef<{ url: string; previous: string | undefined }>(undefined)
  useEffect(() => {
    if (page?.items && !error) {
      const link = page.link('prev')
      shown.current = { url: route.url, previous: link && expandLink(link) }
    }
    const isGone = error instanceof HttpError && PAST_THE_END.includes(error.status)
    const { url, previous } = shown.current ?? {}
    if (!isGone || route.form || url !== route.url || !previous || !isInside(previous)) return
    shown.current = undefined
    go({ ...route, url: previous }, { replace: true })
  })
}
