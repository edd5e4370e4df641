import { isObject, type JsonObject } from '../../model/json.js'
import { guessTitle } from '../guess.js'
import { isPagingKey } from '../paging.js'

const ITEMS_KEYS = ['results', 'items', 'data', 'records', 'content', 'value', 'entries', 'objects']

/** The key under which a page holds its members. A record that merely has a list has none. */
export function findItemsKey(document: JsonObject, urlKey: string): string | undefined {
  const keys = Object.keys(document)
  const lists = keys.filter((key) => key !== 'links' && Array.isArray(document[key]))
  if (lists.length === 0) return undefined
  const holdsRecords = (key: string) => (document[key] as unknown[]).every(isObject)
  const others = keys.filter((key) => !lists.includes(key) && key !== urlKey)

  const usual = ITEMS_KEYS.find((key) => lists.includes(key))
  if (others.every(isPagingKey)) {
    if (usual && (holdsRecords(usual) || others.length > 0)) return usual
    return lists.length === 1 ? lists.find(holdsRecords) : undefined
  }
  // With keys of its own it needs a sign of paging: an order has `items` and a `total` too.
  const isRecord = 'id' in document || guessTitle(document) !== undefined
  const isPaged = others.some(
    (key) => isPagingKey(key) && !/^(total|size|count|href|self|links)$/.test(key),
  )
  return usual &&
    !isRecord &&
    (isPaged || usual === 'results' || usual === 'data') &&
    holdsRecords(usual)
    ? usual
    : undefined
}
