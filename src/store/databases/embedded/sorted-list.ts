import type { Document } from '../documents.js'

/** A value's place in the order of all values. */
export interface SortKey {
  rank: number
  value: string | number | boolean
}

export interface Item extends SortKey {
  document: Document
}

/** The items of a list from `start` up to `end`. It holds until the list next changes. */
export interface Span {
  list: SortedList
  start: number
  end: number
}

/** In the order in which MongoDB sorts them. */
const TYPES = ['number', 'string', 'object', 'boolean']
/** Past this many changes, one pass over the list is cheaper than shifting it for each. */
const FEW = 100

export function sortKeyOf(value: unknown): SortKey {
  if (value === undefined || value === null) return { rank: -1, value: '' }
  const rank = TYPES.indexOf(typeof value)
  return { rank, value: typeof value === 'object' ? '' : (value as SortKey['value']) }
}

export function itemOf(document: Document, found: unknown): Item {
  const { rank, value } = sortKeyOf(found)
  return { rank, value, document }
}

export function compareKeys(a: SortKey, b: SortKey): number {
  return a.rank - b.rank || compare(a.value, b.value)
}

export function compare<T>(a: T, b: T): number {
  return a < b ? -1 : +(a > b)
}

function compareItems(a: Item, b: Item): number {
  return compareKeys(a, b) || compare(a.document._id, b.document._id)
}

/**
 * Documents by value, and then by id. It is an array, as NeDB's trees can neither count a range nor
 * stop part of the way through one.
 */
export class SortedList {
  items: Item[] = []

  constructor(readonly itemsOf: (document: Document) => Item[]) {}

  update(removed: Document[], added: Document[]): void {
    const [leaving, coming] = [removed.flatMap(this.itemsOf), added.flatMap(this.itemsOf)]
    const placeOf = (item: Item) => this.firstWhere((each) => compareItems(each, item) >= 0)
    if (leaving.length <= FEW) {
      for (const item of leaving) this.items.splice(placeOf(item), 1)
    } else {
      const gone = new Set(removed)
      this.items = this.items.filter(({ document }) => !gone.has(document))
    }
    if (coming.length <= FEW) {
      for (const item of coming) this.items.splice(placeOf(item), 0, item)
    } else {
      this.items = this.items.concat(coming).sort(compareItems)
    }
  }

  /** The place of the first item that passes a test which all later items pass too. */
  firstWhere(test: (item: Item) => boolean): number {
    let [low, high] = [0, this.items.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (test(this.items[middle] as Item)) high = middle
      else low = middle + 1
    }
    return low
  }

  all(): Span {
    return { list: this, start: 0, end: this.items.length }
  }

  /** The items that `locate` puts neither before (below 0) nor after (above 0) what it looks for. */
  around(locate: (item: Item) => number): Span {
    const start = this.firstWhere((item) => locate(item) >= 0)
    return { list: this, start, end: this.firstWhere((item) => locate(item) > 0) }
  }

  equalTo(key: SortKey): Span {
    return this.around((item) => compareKeys(item, key))
  }
}

export function documentsIn({ list, start, end }: Span): Document[] {
  return list.items.slice(start, end).map(({ document }) => document)
}
