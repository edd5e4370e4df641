import { isObject } from '../../model/json.js'
import { tryExpandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { originOf, pathOf, queryOf, withoutParameters, withQuery } from '../../model/url.js'
import { narrows, PAGING, RANGE, SIZE } from './names.js'

const PAGE_IN_PATH = /\/page[/-]?(?!1\b)\d+(?=\/?(\?|$))/
const SAYS_MORE = /more|next|cursor|token|truncated|continu|bookmark/i
const COUNTS_PAGES = /pages$|page.?count|last.?page/i

/** The URL of the first page of a page's list. `controls` are parameters that ask something else. */
export function firstUrlOf(page: Resource, url: string, controls: string[]): string {
  const [first, prev, next] = ['first', 'prev', 'next'].map((rel) => {
    const link = page.link(rel)
    const target = link && tryExpandLink(link)
    return target === url ? undefined : target
  })
  const start = first ?? prev
  if (start && pathOf(url).startsWith(`${pathOf(start)}/`))
    url = originOf(url) + new URL(start).pathname + new URL(url).search
  url = url.replace(PAGE_IN_PATH, '')

  const query = queryOf(url)
  const neighbours = [prev, next].flatMap((its) => (its ? queryOf(its) : []))
  // Where no name is a usual one, paging is whatever differs from page to page.
  const hasUsualName = [query, ...neighbours].some((its) => [...its.keys()].some(isPaging))
  const turned = [...query].filter(([name, value]) => {
    // A filter is a cursor where the neighbours move it.
    if (RANGE.test(name)) return neighbours.some((its) => (its.get(name) ?? value) !== value)
    if (controls.includes(name) || !(hasUsualName ? isPaging : narrows)(name)) return false
    const others = neighbours.flatMap((its) => its.get(name) ?? [])
    if (others.length > 0) return others.some((other) => other !== value)
    return hasUsualName ? !/^\d{4}-\d\d-/.test(value) : prev && pathOf(prev) === pathOf(url)
  })

  const countsFromZero = factsOf(page).some(([key]) => key === 'totalElements')
  const isStart = ([name, value]: [string, string]) =>
    /^0?$/.test(value) || (value === '1' && !countsFromZero && !/offset|skip/i.test(name))
  const [name = ''] = turned[0] ?? []
  if (!name || (!prev && turned.every(isStart))) return url
  // Such servers page only if they are asked for a page.
  const again = name === '_page' ? '1' : Array.isArray(page.data) && queryOf(first).get(name)
  return again
    ? withQuery(url, [[name, again]])
    : withoutParameters(
        url,
        turned.map(([its]) => its),
      )
}

/** False if a first page has, or may have, others beside it. */
export function isOnlyPage(page: Resource): boolean {
  const { items = [], total } = page
  const facts = factsOf(page)
  const valuesOf = (keys: RegExp) =>
    facts.flatMap(([key, value]) => (keys.test(key) ? `${value}` : []))
  const more = valuesOf(SAYS_MORE)
  const pages = valuesOf(COUNTS_PAGES)
  if (page.link('next') ?? page.link('prev')) return false
  // The last page may still have a cursor.
  const hasCursor = more.some((value) => !/^(null|0|)$/.test(value))
  if (more.includes('true') || (hasCursor && !more.includes('false'))) return false
  if (pages.some((value) => value === 'false' || Number(value) > 1)) return false
  if (total !== undefined) return total <= items.length
  if (more.length + pages.length > 0 || items.length === 0) return true
  const [size] = valuesOf(SIZE)
  return size ? items.length < Number(size) : valuesOf(PAGING).length === 0
}

function isPaging(name: string): boolean {
  return PAGING.test(name)
}

/** What a page says of itself, in its data and its headers, and what its URL asks of its size and place. */
function factsOf({ data, response }: Resource): [string, unknown][] {
  const headers = Object.entries(response?.headers ?? {}).filter(([name]) =>
    /next-|more|pag|continuation/.test(name),
  )
  const asked = [...queryOf(response?.url)].filter(
    ([name]) => SIZE.test(name) || /page$/.test(name),
  )
  return [...scalarsOf(data), ...headers, ...asked]
}

function scalarsOf(data: unknown): [string, unknown][] {
  return Object.entries(isObject(data) ? data : {}).flatMap(([key, value]) => {
    if (Array.isArray(value)) return []
    return isObject(value) && key !== 'next' ? scalarsOf(value) : [[key, value]]
  })
}
