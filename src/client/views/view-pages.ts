import type { Resource } from '../../model/resource.js'
import type { Depth } from '../descriptions.js'
import { checkPageCount, isFirstSight, itemsOf, nextPageUrl } from '../pages.js'
import type { Target } from '../target.js'
import type { CacheView } from './cache-view.js'
import { viewResource } from './view-resource.js'

export interface PagesView {
  pages: Resource[]
  /** `undefined` until the first page is there. */
  items?: Resource[]
  /** The page after the last one that is there. */
  next?: string
  error?: Error
}

/** Up to `count` pages of a collection. They are found afresh each time, so a refresh replaces them. */
export function viewPages(
  view: CacheView,
  target: Target | undefined,
  count: number,
  depth: Depth | undefined,
): PagesView {
  const pages: Resource[] = []
  const seen = new Set<string>()
  let { resource: page, error } = viewResource(view, target, depth)
  let next: string | undefined
  if (page?.partial && !page.items) return { pages, error }
  for (const url of view.urls) seen.add(url)

  while (page) {
    pages.push(page)
    next = nextPageUrl(view.session, page, seen)
    if (next === undefined || pages.length >= count) break
    checkPageCount(view.session, pages.length + 1, next)
    const found = viewResource(view, next, depth && 'links')
    page = found.resource
    error ??= found.error
  }
  return { pages, items: pages.length > 0 ? membersOf(view, pages) : undefined, next, error }
}

function membersOf(view: CacheView, pages: Resource[]): Resource[] {
  const seen = new Set<string>()
  const all =
    pages.length === 1
      ? itemsOf(pages[0] as Resource)
      : pages.flatMap(itemsOf).filter((item) => isFirstSight(item, seen))
  return view.withoutDeleted(all)
}
