import { asNumber, isObject, type JsonObject } from '../../model/json.js'

/** The surest first, as `count` is often that of one page. */
const TOTAL_KEYS = [
  // Beside one of these, the total is that of the table without the filter.
  /^(filter(ed)?[-_]?count|(records|total)[-_]?filtered)$/i,
  /^_?total[-_]?(elements|items|count|results|records|entries|docs|rows|hits)$/i,
  /^(records_?)?total$/i,
  /^(found|(@odata\.)?count)$/i,
  /^(record|item|row)s?[-_]?count$/i,
]
const TOTAL_HEADERS = ['x-total-count', 'x-total', 'total-count', 'x-pagination-total-count']
const PAGING_GROUP = /^_?(page|paging|pagination|pagy|meta(data)?|(page_?)?info)$/i
const PAGING_KEY =
  /^_?(total(?!_?(price|amount|cost))|page|paging|pagination|(per|current|first|last)_?page|has_?(more|next|prev)|next|prev)|^_?(count|found|size|limit|offset|skip|start|cursor|first|last|meta|links|self|href|url)$|^_type$/i

/** True for a key that tells about a page, where a record would have properties of its own. */
export function isPagingKey(key: string): boolean {
  return PAGING_KEY.test(key)
}

/** A page's entries, with those of groups such as `meta.pagination` in place of the groups. */
function pagingEntries(page: JsonObject): [string, unknown][] {
  return Object.entries(page).flatMap(([key, value]) =>
    isObject(value) && PAGING_GROUP.test(key) ? pagingEntries(value) : [[key, value]],
  )
}

/** The size of the whole collection, under one of its usual names. */
export function findTotal(page: JsonObject): number | undefined {
  const entries = pagingEntries(page)
  return TOTAL_KEYS.flatMap((name) =>
    entries.flatMap(([key, value]) => (name.test(key) ? (asNumber(value) ?? []) : [])),
  )[0]
}

export function totalFromHeaders(headers: Record<string, string>): number | undefined {
  const range = /^(?!bytes)\S*\s?\S*\/(\d+)$/.exec(headers['content-range'] ?? '')
  const told = range ?? /"total(?:_?count)?": ?(\d+)/i.exec(headers['x-pagination'] ?? '')
  return asNumber(TOTAL_HEADERS.map((name) => headers[name]).find(Boolean) ?? told?.[1])
}
