import type { Resource } from '../../model/resource.js'
import { Sightings } from '../../model/sightings.js'
import type { Depth } from '../descriptions/descriptions.js'
import { itemsOf, PageTrail } from '../reads/pages.js'
import type { Target } from '../reads/target.js'
import type { CacheView } from './cache-view.js'
import { viewResource } from './view-resource.js'

export interface PagesView {
  pages: Resource[]
  /** `undefined` until the first page is there. */
  items?: Resource[]
  /** The way on, if the list has more. */
  trail?: PageTrail
  error?: Error
}

/** Up to `count` pages of a collection. They are found afresh each time, so a refresh replaces them. */
export function viewPages(
  view: CacheView,
  target: Target | undefined,
  count: number,
  depth: Depth | undefined,
): PagesView {
  const first = viewResource(view, target, depth)
  let { error } = first
  if (!first.resource || (first.resource.partial && !first.resource.items))
    return { pages: [], error }

  const trail = new PageTrail(view.session, view.urls).add(first.resource)
  const { pages } = trail
  let hasEnded = false
  try {
    while (pages.length < count) {
      const next = trail.next((url) => {
        const found = viewResource(view, url, depth && 'links')
        if (found.resource) error ??= found.error
        return found.resource ?? found.error
      })
      hasEnded = !next
      if (!next?.page) break
      trail.add(next.page, next.url)
    }
  } catch (reason) {
    error ??= reason as Error
  }
  const hasMore = !hasEnded && trail.hasMore
  return { pages, items: membersOf(view, pages), trail: hasMore ? trail : undefined, error }
}

function membersOf(view: CacheView, pages: Resource[]): Resource[] {
  // Pages shift when a record is added, so that one can show up on two of them.
  const seen = new Sightings()
  const all =
    pages.length === 1
      ? itemsOf(pages[0] as Resource)
      : pages.flatMap(itemsOf).filter((item) => seen.add(item))
  return view.withoutDeleted(all)
}
