import { asNumber, getOwn, type JsonObject } from '../model/json.js'

const TOTAL_KEYS = [
  'totalElements',
  'totalItems',
  'total_items',
  'totalCount',
  'total_count',
  'total',
  'found',
  'count',
]
const PAGING_GROUPS = ['page', 'paging', 'pagination', 'meta']
const PAGING_KEY =
  /^_?(total|page|paging|pagination|per_?page|current_?page|last_?page|has_?(more|next|prev)|next|prev|first_?page)|^_?(count|found|size|limit|offset|skip|start|cursor|first|last|meta|links|self|href|url)$/i

/** True for a key that tells about a page, where a record would have properties of its own. */
export function isPagingKey(key: string): boolean {
  return PAGING_KEY.test(key)
}

/** The size of the whole collection, under one of its usual names. */
export function findTotal(page: JsonObject): number | undefined {
  const groups = [page, ...PAGING_GROUPS.map((key) => getOwn(page, key))]
  for (const key of TOTAL_KEYS) {
    for (const group of groups) {
      const total = asNumber(getOwn(group, key))
      if (total !== undefined) return total
    }
  }
  return undefined
}

export function totalFromHeaders(headers: Record<string, string>): number | undefined {
  const range = /^(?!bytes)\S*\s?\S*\/(\d+)$/.exec(headers['content-range'] ?? '')
  return asNumber(
    headers['x-total-count'] ?? headers['x-total'] ?? headers['total-count'] ?? range?.[1],
  )
}
