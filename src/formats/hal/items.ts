import { isObject, type JsonObject } from '../../model/json.js'
import { memberOf } from '../../model/lazy.js'
import { canonicalRel, PAGING_RELS, type LinkInit } from '../../model/link.js'
import type { Embedding, Reading } from '../../model/reading.js'
import { isTemplate } from '../../model/template.js'
import { findTotal, isPagingKey } from '../guesses/paging.js'
import { guessTitle } from '../guesses/values.js'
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
  const all = () => embedded.flatMap(({ readings }) => readings)
  const total = isBare || isObject(node.page) ? findTotal(node) : undefined
  const isPaged =
    (isBare && isObject(node.page)) ||
    // A lone `total` or `count` may as well be an order's or a counter's.
    (total !== undefined && (state.length > 1 || total === all().length)) ||
    (!isRecord && links.some(({ rel }) => PAGING_RELS.includes(canonicalRel(rel))))
  const lists = embedded.filter(({ rel }) => Array.isArray((node._embedded as JsonObject)[rel]))

  const named = embedded.find(
    ({ rel }) => rel === 'item' || (rel === 'items' && (isBare || isPaged)),
  )
  const copies = named?.readings ?? []
  const linked = links.filter(({ rel, href }) => canonicalRel(rel) === 'item' && !isTemplate(href))
  // An order line has an `item` too.
  if ('id' in node && !isPaged && lists.length === 0 && linked.length < 2) return undefined
  if (linked.length > copies.length && (named || lists.length === 0)) {
    // A server may embed only some of what it links to.
    const byUrl = new Map<unknown, Reading>()
    for (const { href, title } of linked) byUrl.set(href, { url: href, title, data: {} })
    for (const copy of copies) byUrl.set(memberOf(copy, 'url') ?? copy, copy)
    return [...byUrl.values()]
  }
  if (named) return copies
  if (!isBare && !isPaged) return undefined
  if (lists.length > 0) return lists.flatMap(({ readings }) => readings)
  return isPaged && (isBare || embedded.length > 0) ? all() : undefined
}
