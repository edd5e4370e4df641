import { HypermediaError } from '../model/errors/hypermedia-error.js'
import { LimitError } from '../model/errors/limit-error.js'
import type { Resource } from '../model/resource.js'
import type { Session } from './session.js'
import { locate } from './target.js'

/** The URL of the page after this one. Adds it to `seen`, so that a cycle of pages ends. */
export function nextPageUrl(
  session: Session,
  page: Resource,
  seen: Set<string>,
): string | undefined {
  const link = page.link('next')
  const url = link && locate(session, link)
  if (url === undefined || seen.has(url) || url === page.response?.url) return undefined
  seen.add(url)
  return url
}

export function checkPageCount(
  { settings: { limits } }: Session,
  count: number,
  url: string,
): void {
  if (count > limits.pages) throw new LimitError(url, 'pages', limits.pages)
}

export function itemsOf(page: Resource): Resource[] {
  // The last page of some servers has nothing that marks it as one.
  const items = page.items ?? (page.properties.length === 0 ? page.embedded() : undefined)
  if (!items)
    throw new HypermediaError(`${page.url ?? 'The resource'} is not a collection`, page.url)
  return items
}

/** Pages shift when a record is added, so that one can show up on two of them. */
export function isFirstSight(item: Resource, seen: Set<string>): boolean {
  return item.url === undefined || seen.size < seen.add(item.url).size
}
