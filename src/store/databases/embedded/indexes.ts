import { getOwn } from '../../../model/json.js'
import type { Document } from '../documents.js'
import { isScalar, partsOf, type Condition } from '../store.js'
import { compareKeys, itemOf, SortedList, sortKeyOf, type Span } from './sorted-list.js'

/** Where to find every document that may meet a condition. */
export interface Match {
  /** None is empty. */
  spans: Span[]
  size: number
  /** True if all of them meet it. */
  isExact: boolean
  /** True if no document is there twice. */
  isDistinct: boolean
}

interface Index {
  /** Every document, once, by the whole value of the property. */
  wholes: SortedList
  /** The documents where that value is an array, by each of its members. */
  members: SortedList
}

type Test = Exclude<Condition, { of: unknown }>

/** One table's documents in the order of their ids, and of each indexed property. */
export class Indexes {
  readonly byId: SortedList = new SortedList((document) => [itemOf(document, document._id)])
  readonly #byKey = new Map<string, Index>()

  add(key: string): void {
    if (this.#byKey.has(key)) return
    const wholes = new SortedList((document) => [itemOf(document, getOwn(document.data, key))])
    const members = new SortedList((document) => {
      const value = getOwn(document.data, key)
      if (!Array.isArray(value)) return []
      return [...new Set(value)].filter(isScalar).map((member) => itemOf(document, member))
    })
    const documents = this.byId.items.map(({ document }) => document)
    for (const list of [wholes, members]) list.update([], documents)
    this.#byKey.set(key, { wholes, members })
  }

  update(removed: Document[], added: Document[]): void {
    this.byId.update(removed, added)
    for (const { wholes, members } of this.#byKey.values()) {
      wholes.update(removed, added)
      members.update(removed, added)
    }
  }

  /** Every document in the order of a path, if that is kept. */
  inOrderOf(path: string[]): SortedList | undefined {
    return path.length === 0 ? this.byId : this.#at(path)?.wholes
  }

  /** Gives `undefined` if no index narrows the condition. */
  match(condition: Condition): Match | undefined {
    const parts = partsOf(condition)
    if (parts.length === 0) return matchOf([this.byId.all()], true)
    const found = parts.map((part) =>
      'of' in part ? this.#matchAny(part.op, part.of) : this.#matchTest(part),
    )
    const [best, ...others] = found.filter((each) => !!each).sort((a, b) => a.size - b.size)
    if (!best) return undefined
    const narrowest = others.reduce((a, b) => this.#intersect(a, b), best)
    return found.includes(undefined) ? { ...narrowest, isExact: false } : narrowest
  }

  #at([key = '', ...deeper]: string[]): Index | undefined {
    return deeper.length === 0 ? this.#byKey.get(key) : undefined
  }

  #matchAny(op: string, conditions: Condition[]): Match | undefined {
    if (op !== 'or') return undefined
    const found = conditions.map((each) => this.match(each))
    if (!found.every((each) => !!each)) return undefined
    const spans = found.flatMap((each) => each.spans)
    return { ...matchOf(spans, false), isExact: found.every((each) => each.isExact) }
  }

  #matchTest(test: Test): Match | undefined {
    const index = this.#at(test.path)
    const wholes = index && spansOf(index.wholes, test)
    const members = index && spansOf(index.members, test)
    if (!wholes || !members) return undefined
    const isOneValue = test.op === 'in' && members.length === 1
    return matchOf([...wholes, ...members], isOneValue || members.every(isEmpty))
  }

  /** Two bounds on one property are one span. In an array, another member could meet each. */
  #intersect(smaller: Match, other: Match): Match {
    const [a, b] = [smaller, other].map(({ spans }) => (spans.length === 1 ? spans[0] : undefined))
    const isOfWholes = [...this.#byKey.values()].some(({ wholes }) => wholes === a?.list)
    if (!a || !b || a.list !== b.list || !isOfWholes) return { ...smaller, isExact: false }
    const span = { list: a.list, start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) }
    return { ...matchOf([span], true), isExact: smaller.isExact && other.isExact }
  }
}

function spansOf(list: SortedList, test: Test): Span[] | undefined {
  if (test.op === 'exists' || test.op === 'matches') return undefined
  if (test.op === 'in') {
    if (!test.values.every(isScalar)) return undefined
    return [...new Set(test.values)].map((value) => list.equalTo(sortKeyOf(value)))
  }
  const bound = sortKeyOf(test.value)
  const outside = test.op.startsWith('g') ? -1 : 1
  const span = list.around((item) => {
    if (item.rank !== bound.rank) return item.rank - bound.rank
    const side = compareKeys(item, bound)
    return side === outside || (side === 0 && !test.op.endsWith('e')) ? outside : 0
  })
  return [span]
}

function matchOf(all: Span[], isDistinct: boolean): Match {
  const spans = all.filter((span) => !isEmpty(span))
  const size = spans.reduce((sum, { start, end }) => sum + end - start, 0)
  return { spans, size, isExact: true, isDistinct }
}

function isEmpty({ start, end }: Span): boolean {
  return start >= end
}
