import { tryExpandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { queryOf, withoutParameters, withQuery } from '../../model/url.js'
import { Place } from '../guesses/pages/place.js'

const PAGE_IN_PATH = /\/page[/-]?\d+(?=\/?(\?|$))/

/** The URL of the first page of a page's list. `controls` are parameters that ask something else. */
export function firstUrlOf(page: Resource, url: string, controls: string[]): string {
  const place = new Place(page)
  const query = queryOf(url)
  const [first, prev, next] = ['first', 'prev', 'next'].map((rel) => {
    const link = page.link(rel)
    return link && tryExpandLink(link)
  })
  const others = [...query.keys()].filter((name) => !controls.includes(name))
  const changedIn = (its: string | undefined) =>
    others.filter((name) => queryOf(its).has(name) && queryOf(its).get(name) !== query.get(name))

  const known = place.firstUrl
  if (known) {
    const names = others.filter((name) => queryOf(known).get(name) !== query.get(name))
    // Such servers page only if they are asked for a page.
    const isNeeded = names[0]?.startsWith('_') || (Array.isArray(page.data) && first)
    if (names.length > 0) return isNeeded ? known : withoutParameters(url, names)
  }

  // What differs from page to page is paging, whatever it is called.
  const turned = changedIn(next).filter((name) => prev ?? !/^[01]$/.test(query.get(name) ?? ''))
  const before = first ?? prev
  if (prev) turned.push(...changedIn(before))
  if (prev && turned.length === 0) {
    if (first && new URL(first).pathname !== new URL(url).pathname)
      return withQuery(new URL(url).origin + new URL(first).pathname, query)
    turned.push(...others.filter((name) => !queryOf(before).has(name)))
  }
  const rest = turned.length > 0 ? withoutParameters(url, turned) : url
  return prev || !/\/page\D?1\b/.test(url) ? rest.replace(PAGE_IN_PATH, '') : rest
}

/** False if a first page has, or may have, others after it. */
export function isOnlyPage(page: Resource): boolean {
  const place = new Place(page)
  const { items = [], total } = page
  if (!place.isFirst || page.link('next') || place.hasMore) return false
  if (place.isCalledLast) return true
  return total === undefined
    ? place.hasMore === false || !(place.hasOpenCursor || place.isFull)
    : total <= items.length
}
