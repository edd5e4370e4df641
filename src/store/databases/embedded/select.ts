import { valueAt } from '../../../model/pointer.js'
import type { Document } from '../documents.js'
import type { Condition, Order, Selection } from '../store.js'
import type { Indexes, Match } from './indexes.js'
import { toPredicate } from './predicate.js'
import { compare, compareKeys, documentsIn, sortKeyOf } from './sorted-list.js'
import type { Item, Span } from './sorted-list.js'

const BY_ID: Order = { path: [], descending: false }
/** About how many documents can be tested in the time that it takes to sort one. */
const TESTS_PER_SORT = 4

/** Reads an index in order until the page is full if it can, and else sorts all that match. */
export function select(indexes: Indexes, selection: Selection): Document[] {
  const { where, order = [], offset = 0, limit = Infinity } = selection
  const [first = BY_ID, ...rest] = order
  const match = indexes.match(where)
  const list = indexes.inOrderOf(first.path)
  const [only] = match?.spans.length === 1 ? match.spans : []

  if (only && (only.list === list || (order.length === 0 && hasOneValue(only)))) {
    if (match?.isExact && !first.descending && rest.length === 0) {
      const start = only.start + offset
      return documentsIn({ ...only, start, end: Math.min(only.end, start + limit) })
    }
    return take(walk(only, first, rest), selection) ?? []
  }
  // Common matches fill a page early. If they turn out to be rare here, sorting them is cheaper.
  const total = indexes.byId.items.length
  const size = Math.min(match?.size ?? total, total)
  const steps = size * TESTS_PER_SORT
  const isPromising = rest.length === 0 && ((offset + limit) * total) / size <= steps
  const mayWalk = list && (size === total || isPromising)
  const walked = mayWalk ? take(walk(list.all(), first, rest), selection, steps) : undefined
  return walked ?? pageOf(matching(indexes, match, where), selection)
}

export function count(indexes: Indexes, where: Condition): number {
  const match = indexes.match(where)
  return match?.isExact && match.isDistinct ? match.size : matching(indexes, match, where).length
}

export function selectAmong(documents: Document[], selection: Selection): Document[] {
  return pageOf(filtered(documents, selection.where), selection)
}

function pageOf(documents: Document[], { order = [], offset = 0, limit = Infinity }: Selection) {
  return sorted(documents, order).slice(offset, offset + limit)
}

function matching(indexes: Indexes, match: Match | undefined, where: Condition): Document[] {
  if (!match) return filtered(documentsIn(indexes.byId.all()), where)
  const found = match.spans.flatMap(documentsIn)
  const distinct = match.isDistinct ? found : [...new Set(found)]
  return match.isExact ? distinct : filtered(distinct, where)
}

/** NeDB's own operators part from MongoDB's on arrays, `null` and absent values. */
function filtered(documents: Document[], where: Condition): Document[] {
  const matches = toPredicate(where)
  return documents.filter(({ data }) => matches(data))
}

function hasOneValue({ list: { items }, start, end }: Span): boolean {
  return compareKeys(items[start] as Item, items[end - 1] as Item) === 0
}

/** In either direction, ties go by the `rest` of the order and then by rising id. */
function* walk(span: Span, { descending }: Order, rest: Order[]): Generator<Document> {
  const { list } = span
  let { start, end } = span
  while (start < end) {
    const edge = list.items[descending ? end - 1 : start] as Item
    const ties = descending || rest.length > 0 ? list.equalTo(edge) : span
    if (rest.length > 0) yield* sorted(documentsIn(ties), rest)
    else for (let at = ties.start; at < ties.end; at++) yield (list.items[at] as Item).document
    if (descending) end = ties.start
    else start = ties.end
  }
}

/** Gives `undefined` if the page is not full after this many steps. */
function take(documents: Iterable<Document>, selection: Selection, steps = Infinity) {
  const { where, offset = 0, limit = Infinity } = selection
  const matches = toPredicate(where)
  const found: Document[] = []
  for (const document of documents) {
    if (steps-- === 0) return undefined
    if (matches(document.data) && found.push(document) >= offset + limit) break
  }
  return found.slice(offset)
}

function sorted(documents: Document[], order: Order[]): Document[] {
  const inOrderOfIds = documents.toSorted((a, b) => compare(a._id, b._id))
  // Each sort is stable, so ties stay as the one before it left them.
  return order.reduceRight((list, { path, descending }) => {
    const keyed = list.map((document) => ({
      document,
      key: sortKeyOf(path.length > 0 ? valueAt(document.data, path) : document._id),
    }))
    keyed.sort((a, b) => (descending ? -1 : 1) * compareKeys(a.key, b.key))
    return keyed.map(({ document }) => document)
  }, inOrderOfIds)
}
