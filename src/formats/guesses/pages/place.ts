import type { Resource } from '../../../model/resource.js'
import { resolveUrl, withoutParameters, withQuery } from '../../../model/url.js'
import { asCount, factsOf, type Fact, type PageFacts } from './facts.js'
import { askedBy, likelyNames, type Asked, type Kind } from './parameters.js'

/** A guess at the next page's URL. It holds only if the server gives a new page there. */
export interface Turn {
  url: string
  /** True if the server has already taken this parameter. */
  isKnown: boolean
  /** Whether an answer says that it is the page that was asked for, if it says anything. */
  isEchoedBy: (answer: Resource) => boolean | undefined
}

/** Where a page stands in its list, by what it says and by what its URL asks for. */
export class Place {
  readonly #page: Resource
  readonly #facts: PageFacts
  readonly #asked: Asked
  /** What the list's first page is numbered, if this page or an earlier one has shown that. */
  readonly firstNumber: number | undefined
  /** The offset of the list's first member, which some servers count as 1. */
  readonly #firstOffset: number

  constructor(page: Resource, earlier?: Place) {
    this.#page = page
    this.#facts = factsOf(page)
    const query = page.response ? [...new URL(page.response.url).searchParams] : []
    this.#asked = askedBy(query, this.#facts)
    const number = this.#number
    const isStart = number === 0 || (number === 1 && !this.#asked.number)
    this.firstNumber = earlier?.firstNumber ?? (isStart ? number : undefined)
    const countsFromOne = this.#offset === 1 && !this.#asked.offset
    this.#firstOffset = earlier ? earlier.#firstOffset : Number(countsFromOne)
  }

  get isFirst(): boolean {
    const isLater = this.#page.link('prev') ?? this.#asked.cursor ?? this.#skipped
    return !isLater && !this.#pagesBefore
  }

  /** What the page says, apart from a `next` link. `undefined` if it says nothing. */
  get hasMore(): boolean | undefined {
    const { hasMore, nextNumber, nextOffset, nextCursor, nextUrl } = this.#facts
    if (hasMore !== undefined) return hasMore
    if (nextUrl ?? this.#unused(nextCursor)) return true
    if ((nextNumber ?? nextOffset) && !this.#isPastTheEnd) return true
    const isShort = this.#isShortOfTheEnd
    // A server that links to the page before would link to one after.
    return isShort && this.#page.link('prev') ? undefined : isShort
  }

  /** True if it says so in so many words, which outweighs a total. */
  get isCalledLast(): boolean {
    return this.#facts.hasMore === false
  }

  /** True for a cursor that says nothing by itself, as it may be on the last page too. */
  get hasOpenCursor(): boolean {
    return !!this.#unused(this.#facts.cursor) && !this.#page.link('prev')
  }

  /** The ways to the next page, the likeliest first. */
  get turns(): Turn[] {
    const url = this.#facts.nextUrl && resolveUrl(this.#facts.nextUrl, this.#page.response?.url)
    if (url) return [{ url, isKnown: true, isEchoedBy: () => undefined }]
    const { number, nextNumber, offset, nextOffset, nextCursor, cursor } = this.#facts
    const token = this.#unused(nextCursor) ?? this.#unused(cursor)
    const byCursor = this.#turnsTo('cursor', token?.value, token)
    if (this.#isPastTheEnd) return byCursor
    const step = this.#count || undefined
    // A page that was neither asked for by number nor gives one may be page 0.
    const isUnnumbered = !number && !nextNumber && !this.#asked.number
    const fromZero = isUnnumbered ? this.#turnsTo('number', 1).slice(0, 1) : []
    const counted = [
      ...(this.#number === undefined ? [] : fromZero),
      ...this.#turnsTo('number', nextNumber?.value ?? sum(this.#number, 1), number),
      ...this.#turnsTo('offset', nextOffset?.value ?? sum(this.#offset, step), offset),
    ]
    const known = counted.filter(({ isKnown }) => isKnown)
    const shown = [...byCursor, ...(known.length > 0 ? known : counted)]
    // Many a first page gives only a total, which can also tell whether a guess reached the end.
    const hasOnlyTotal = shown.length === 0 && this.#page.total !== undefined
    if (!hasOnlyTotal || !this.isFirst || this.#asked.size) return shown
    return [...this.#turnsTo('offset', step), ...fromZero, ...this.#turnsTo('number', 2)]
  }

  get previousUrl(): string | undefined {
    const { number, offset } = this.#asked
    if (number && this.#pagesBefore) return this.#urlWith(number[0], Number(number[1]) - 1)
    if (!offset || !this.#offset) return undefined
    return this.#urlWith(offset[0], Math.max(0, this.#offset - (this.#size ?? this.#count)))
  }

  /** For a later page, its URL without what makes it one. */
  get firstUrl(): string | undefined {
    const { number, offset, cursor } = this.#asked
    const names = [number, offset, cursor].flatMap((parameter) => parameter?.[0] ?? [])
    const url = this.#page.response?.url
    if (this.isFirst || url === undefined || names.length === 0) return undefined
    // Some servers page only if they are asked for a page.
    if (number && this.#pagesBefore && names.length === 1)
      return this.#urlWith(number[0], Number(number[1]) - this.#pagesBefore)
    return withoutParameters(url, names)
  }

  get #count(): number {
    return this.#page.items?.length ?? 0
  }

  get #size(): number | undefined {
    return this.#facts.size ?? asCount(this.#asked.size?.[1])
  }

  get #offset(): number | undefined {
    return this.#facts.offset?.value ?? asCount(this.#asked.offset?.[1])
  }

  get #skipped(): number | undefined {
    return sum(this.#offset, -this.#firstOffset)
  }

  /** Counting on from an empty page would never end, unless the pages are counted. */
  get #isPastTheEnd(): boolean {
    const { pageCount = 0 } = this.#facts
    return this.#count === 0 && (this.#pagesBefore ?? 0) + 1 >= pageCount
  }

  get #number(): number | undefined {
    const { number, pageCount } = this.#facts
    return (
      number?.value ?? asCount(this.#asked.number?.[1]) ?? (pageCount === undefined ? undefined : 1)
    )
  }

  get #pagesBefore(): number | undefined {
    return sum(this.#number, -(this.firstNumber ?? (this.#facts.countsFromZero ? 0 : 1)))
  }

  get #isShortOfTheEnd(): boolean | undefined {
    const [before, size] = [this.#pagesBefore, this.#size]
    const { pageCount } = this.#facts
    if (before !== undefined && pageCount !== undefined) return before + 1 < pageCount
    const offset = this.#skipped ?? (before === undefined || !size ? undefined : before * size)
    const total = asCount(this.#page.total)
    return offset === undefined || total === undefined ? undefined : offset + this.#count < total
  }

  /** A cursor that the URL has is this page's own. */
  #unused(cursor: Fact<string> | undefined): Fact<string> | undefined {
    return cursor?.value === this.#asked.cursor?.[1] ? undefined : cursor
  }

  #turnsTo(kind: Kind, value: number | string | undefined, fact?: Fact<unknown>): Turn[] {
    if (value === undefined) return []
    const known = this.#asked[kind]?.[0]
    const isEchoedBy = (answer: Resource) => {
      const echo = kind === 'cursor' ? undefined : factsOf(answer)[kind]
      return echo && echo.value === value
    }
    return (known ? [known] : likelyNames(kind, fact)).flatMap((name) => {
      const url = this.#urlWith(name, value)
      return url === undefined ? [] : { url, isKnown: !!known, isEchoedBy }
    })
  }

  #urlWith(name: string, value: number | string): string | undefined {
    const url = this.#page.response?.url
    return url && withQuery(url, [[name, String(value)]])
  }
}

function sum(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? undefined : a + b
}
