import { asNumber, asString, isObject, type JsonObject } from '../../../model/json.js'
import { internalsOf } from '../../../model/lazy-resource.js'
import type { Resource } from '../../../model/resource.js'

/** Something that a page says of itself, and where it says it. */
export interface Fact<T> {
  value: T
  key: string
  /** The key of the object that holds it, such as `pagination`. */
  group?: string
}

/** What a page says of its place in a list, apart from its links. */
export interface PageFacts {
  number?: Fact<number>
  nextNumber?: Fact<number>
  pageCount?: number
  size?: number
  offset?: Fact<number>
  nextOffset?: Fact<number>
  /** A token that is named as the next page's. */
  nextCursor?: Fact<string>
  /** A token that may be there on the last page too. */
  cursor?: Fact<string>
  /** A URL under a name that no format takes for the `next` link. */
  nextUrl?: string
  hasMore?: boolean
  countsFromZero: boolean
}

// Names are compared in lower case, without punctuation.
const NUMBER = /^(page|current(page)?|number|page(number|num|no|index))$/
const PAGE_COUNT = /^(pagecount|(total|num|nb|numberof)?pages|totalpagecount|lastpage)$/
export const SIZE: RegExp = /^((page)?(size|limit)|(items|hits)?perpage|take|top|maxresults)$/
const OFFSET = /^(offset|skip|start(at|index)?)$/
const NEXT_CURSOR = /^(next(page)?(cursor|token|marker|key|after)?|continuation(token)?|continue)$/
const NEXT_URL = /^next(page|records|results|items)?(url|uri|link|href)$/
const CURSOR = /^((end|after)?cursor|after|offset|bookmark|pagetoken)$/
const HAS_MORE = /^(has(more|next)\w*|more(results|items\w*|available)?|(is)?truncated)$/
const IS_LAST = /^(is)?last(page)?$/
const GROUP =
  /^(page|paging|pagination|pager|pagy|cursors?|(response)?meta(data)?|(page|result)?info|links)$/
const HEADER =
  /^(?:x-(?:wp-|ms-)?(?:pagination-)?|pagination-|(?=(?:current|total|next|per|page|has)-))(.+)/

export function plainName(key: string): string {
  return key.toLowerCase().replace(/[^a-z\d]/g, '')
}

export function factsOf(page: Resource): PageFacts {
  const json = page.partial ? undefined : internalsOf(page).origin.source?.json
  const all = [page.data, json, fromHeaders(page.response?.headers ?? {})].flatMap((part) =>
    isObject(part) ? entriesOf(part) : [],
  )
  const find = <T>(name: RegExp, read: (value: unknown) => T | undefined): Fact<T> | undefined => {
    for (const fact of all) {
      const value = name.test(plainName(fact.key)) ? read(fact.value) : undefined
      if (value !== undefined) return { ...fact, value }
    }
    return undefined
  }
  const isLast = find(IS_LAST, asFlag)?.value
  const nextNumber = find(/^next(page(number)?)?$/, asPositive)
  return {
    number: find(NUMBER, asCount),
    nextNumber,
    pageCount: find(PAGE_COUNT, asCount)?.value,
    size: find(SIZE, asPositive)?.value,
    offset: find(OFFSET, asCount),
    nextOffset: find(/^next(offset|skip|start)$/, asPositive),
    nextCursor: nextNumber ? undefined : find(NEXT_CURSOR, asToken),
    cursor: find(CURSOR, (value) => (asCount(value) === undefined ? asToken(value) : undefined)),
    nextUrl: page.link('next') ? undefined : find(NEXT_URL, asString)?.value,
    // As Spring does.
    countsFromZero: find(/^totalelements$/, asCount) !== undefined,
    hasMore: find(HAS_MORE, asFlagOrBit)?.value ?? (isLast === undefined ? undefined : !isLast),
  }
}

export function asCount(value: unknown): number | undefined {
  const number = asNumber(value)
  return number !== undefined && Number.isSafeInteger(number) && number >= 0 ? number : undefined
}

function asPositive(value: unknown): number | undefined {
  return asCount(value) || undefined
}

function asFlag(value: unknown): boolean | undefined {
  return /^(true|false)$/.test(String(value)) ? String(value) === 'true' : undefined
}

function asFlagOrBit(value: unknown): boolean | undefined {
  return /^[01]$/.test(String(value)) ? String(value) === '1' : asFlag(value)
}

/** A URL is a link, and a zero marks the end. */
function asToken(value: unknown): string | undefined {
  const text = asString(typeof value === 'number' || typeof value === 'bigint' ? `${value}` : value)
  return text === undefined || /^(https?:|\?|(0|-1)$)/.test(text) ? undefined : text
}

function entriesOf(object: JsonObject, group?: string): Fact<unknown>[] {
  return Object.entries(object).flatMap(([key, value]) => {
    if (!isObject(value)) return { key, value, group }
    // `next: { page: 2 }` says what `next_page: 2` does.
    if (/^next(page)?$/.test(plainName(key)))
      return Object.entries(value).map(([its, value]) => ({ key: `next_${its}`, value, group }))
    return GROUP.test(plainName(key)) ? entriesOf(value, key) : []
  })
}

function fromHeaders(headers: Record<string, string>): JsonObject {
  const named = Object.entries(headers).flatMap(([name, value]) => {
    const key = HEADER.exec(name)?.[1]?.replaceAll('-', '_')
    return key === undefined ? [] : [[key, key === 'pagination' ? tryParse(value) : value] as const]
  })
  const offset = /^(?!bytes)(?:\S+ )?(\d+)-\d+\//.exec(headers['content-range'] ?? '')?.[1]
  return { offset, ...Object.fromEntries(named) }
}

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
