import { isObject, type JsonObject } from '../../model/json.js'
import { canonicalRel, PAGING_RELS, type LinkInit } from '../../model/link.js'
import type { Embedding, Reading } from '../../model/reading.js'
import { guessTitle } from '../guess.js'
import { findTotal, isPagingKey } from '../paging.js'
import { isControlKey } from './data.js'

/** HAL has no word for a collection, so it is told from `item`, paging, or a lack of own state. */
export function findItems(
  node: JsonObject,
  embedded: Embedding[],
  links: LinkInit[],
): Reading[] | undefined {
  const state = Object.keys(node).filter((key) => !isControlKey(key))
  const isBare = state.every(isPagingKey)
  const isRecord = !isBare && ('id' in node || guessTitle(node) !== undefined)
  const isPaged =
    (isObject(node.page) && findTotal(node) !== undefined) ||
    (isBare && findTotal(node) !== undefined) ||
    (!isRecord && links.some(({ rel }) => PAGING_RELS.includes(canonicalRel(rel))))

  const named = embedded.find(
    ({ rel }) => rel === 'item' || (rel === 'items' && (isBare || isPaged)),
  )
  if (named) return named.readings
  const itemLinks = links.filter(({ rel }) => canonicalRel(rel) === 'item')
  if (itemLinks.length > 0 && embedded.length === 0) {
    return itemLinks.map(({ href, title }) => ({ url: href, title, data: {} }))
  }
  if (!isBare && !isPaged) return undefined

  const lists = embedded.filter(({ rel }) => Array.isArray((node._embedded as JsonObject)[rel]))
  if (lists.length > 0) return lists.flatMap(({ readings }) => readings)
  return isPaged && (isBare || embedded.length > 0)
    ? embedded.flatMap(({ readings }) => readings)
    : undefined
}
