import { HttpError } from '../../../model/errors/http-error.js'
import { asNumber, getOwn } from '../../../model/json.js'
import type { LinkInit } from '../../../model/link.js'
import { toPointer } from '../../../model/pointer.js'
import type { Resource } from '../../../model/resource.js'
import { asCount, factsOf, type PageFacts } from '../../guesses/pages/facts.js'
import { toText } from '../../http/to-text.js'
import type { Collection } from '../api/collection.js'
import { firstNumberOf, type Paging } from '../api/paging.js'
import { keywordsOf, propertiesOf, typeOf } from '../api/shapes.js'
import { answerOf } from '../api/lists.js'
import { readSlot, writeSlot, type Slot } from '../api/slots.js'
import { isPlain, notesIn } from './answer.js'
import { cursorAfter } from './cursor.js'
import { startValueOf } from './list-link.js'

/** Where a page stands in its list. */
export interface Standing {
  links: LinkInit[]
  firstUrl: string
  isWhole: boolean
  total: number | undefined
}

/** Reads another page of the same list. */
type Load = (url: string) => Promise<Resource>

/** A way on, and what the numbers say of it. */
interface Step {
  next: string | undefined
  prev?: string
  /** How many members come before this page, if that is known. */
  before: number | undefined
  /** What the server has said, which spares a look at the next page. */
  hasMore?: boolean
}

/** Turns the parameters that the document declares into links. `undefined` if there is no need. */
export function standingOf(
  page: Resource,
  url: string,
  collection: Collection,
  load: Load,
): Promise<Standing> | undefined {
  const { paging } = collection
  // In a format that links its pages, a `page` of no type is the name of a family of parameters.
  const isFamily =
    !isPlain(page) && !!paging?.page && !paging.size && typeOf(paging.page.schema) !== 'integer'
  const hasOwnLinks = isFamily || ['next', 'prev', 'last'].some((rel) => page.link(rel))
  return paging && !hasOwnLinks
    ? new Pager(page, url, collection, paging, load).standing()
    : undefined
}

class Pager {
  readonly #facts: PageFacts
  readonly #count: number
  readonly #firstUrl: string

  constructor(
    private readonly page: Resource,
    private readonly url: string,
    private readonly collection: Collection,
    private readonly paging: Paging,
    private readonly load: Load,
  ) {
    const holder = collection.membersAt?.slice(0, -1) ?? []
    this.#facts = factsOf((holder.length > 0 && page.at(toPointer(holder))) || page)
    this.#count = page.items?.length ?? 0
    this.#firstUrl = [paging.page, paging.offset, paging.cursor].reduce((its, slot) => {
      const start = slot && startValueOf(collection, slot)
      return slot && String(start) !== String(readSlot(its, slot))
        ? writeSlot(its, slot, start)
        : its
    }, url)
  }

  async standing(): Promise<Standing> {
    const firstUrl = this.#firstUrl
    const { next, prev, before, hasMore: said } = await this.#step()
    const isFirst = before === 0
    // A server that ignores the parameter would give its first page for ever.
    const isRepeat = !isFirst && this.#count > 0 && isSamePage(await this.#first(), this.page)
    const ahead = isRepeat || !next ? 'none' : await this.#ahead(next, before, said)

    const total = this.page.total
    const reached = (before ?? 0) + this.#count
    // What is called `count` may only be that of this page.
    const isOfPage = total === this.#count && (ahead === 'more' || !isFirst)
    const isFull = this.#count >= (this.#size ?? Infinity)
    const hasAll = total === undefined ? ahead === 'none' || !isFull : total <= reached
    const links = {
      first: isFirst ? undefined : firstUrl,
      prev,
      next: ahead === 'more' ? next : undefined,
    }
    return {
      links: Object.entries(links).flatMap(([rel, href]) =>
        href ? { rel, href, templated: false } : [],
      ),
      firstUrl: isFirst ? this.url : firstUrl,
      isWhole: isFirst && ahead !== 'more' && hasAll && said !== true,
      total: isOfPage && !isRepeat ? undefined : total,
    }
  }

  /** What comes after this page. Where nothing tells, the next one is read, as no size can be relied on. */
  async #ahead(next: string, before?: number, said?: boolean): Promise<'more' | 'none' | 'same'> {
    const { total } = this.page
    const hasMore = this.#facts.hasMore ?? said
    if (hasMore !== undefined) return hasMore ? 'more' : 'none'
    if (this.#count === 0) return 'none'
    if (total !== undefined && before !== undefined) {
      if (before + this.#count < total) return 'more'
      const mayBeOfPage = total === this.#count && getOwn(this.page.data, 'count') === total
      if (before + this.#count === total && !mayBeOfPage) return 'none'
    }
    if (getOwn(this.page.data, 'next') === null) return 'none'
    try {
      const seen = new Set(identitiesOf(this.page))
      const following = identitiesOf(await this.load(next))
      return following.length === 0
        ? 'none'
        : following.every((its) => seen.has(its))
          ? 'same'
          : 'more'
    } catch (error) {
      // Some refuse a page past the end. Any other failure shows when the link is followed.
      return error instanceof HttpError && [400, 404, 416, 422].includes(error.status)
        ? 'none'
        : 'more'
    }
  }

  #step(): Step | Promise<Step> {
    const { page, offset, cursor } = this.paging
    const isAsked = (slot: Slot | undefined) => !!slot && readSlot(this.url, slot) !== undefined
    // An offset that is no number is a cursor, whatever the document says.
    const handed = [cursor, offset].find(
      (slot) => slot && cursorAfter(this.page, slot, slot === cursor),
    )
    const isToken = (slot: Slot | undefined) => isAsked(slot) && this.#asked(slot) === undefined
    const byCursor = isAsked(cursor) ? cursor : isToken(offset) ? offset : undefined
    if (byCursor) return this.#byCursor(byCursor)
    if (page && isAsked(page)) return this.#byPage(page)
    if (offset && isAsked(offset)) return this.#byOffset(offset)
    if (handed && !(handed === cursor && isMemberKey(handed) && (page ?? offset)))
      return this.#byCursor(handed)
    if (page && !(offset && this.#prefersOffset)) return this.#byPage(page)
    return offset ? this.#byOffset(offset) : this.#byCursor(cursor as Slot)
  }

  /** Where both are offered, the one that the answer speaks of, or that the size is named for. */
  get #prefersOffset(): boolean {
    const speaksOfPages = (name: string) => /^(current_?)?page$/i.test(name)
    const told = (schema = answerOf(this.collection.list), depth = 3): boolean =>
      depth > 0 &&
      [...propertiesOf(schema)].some(([name, part]) => speaksOfPages(name) || told(part, depth - 1))
    if (notesIn(this.page.data).some(([name]) => speaksOfPages(name)) || told()) return false
    return !/page/.test(this.paging.size?.plain ?? '')
  }

  #byCursor(slot: Slot): Step {
    const asked = readSlot(this.url, slot)
    const given = cursorAfter(this.page, slot, true)
    const last = isMemberKey(slot) ? getOwn(this.page.items?.at(-1)?.data, 'id') : undefined
    const token = given ?? last
    const isNew = token !== undefined && toText(token) !== asked
    return {
      next: isNew ? writeSlot(this.url, slot, token) : undefined,
      before: asked === undefined ? 0 : undefined,
      hasMore: given !== undefined && isNew ? true : undefined,
    }
  }

  async #byOffset(slot: Slot): Promise<Step> {
    const start = asCount(keywordsOf(slot.schema).minimum) === 1 ? 1 : 0
    const offset = this.#asked(slot) ?? start
    const at = (place: number) =>
      place <= start ? this.#firstUrl : writeSlot(this.url, slot, place)
    const size = offset > start ? await this.#fullSize() : 0
    return {
      next: at(offset + this.#count),
      prev: offset > start ? at(offset - size) : undefined,
      before: offset - start,
    }
  }

  async #byPage(slot: Slot): Promise<Step> {
    const { pageCount } = this.#facts
    const asked = this.#asked(slot)
    const isAlone = asked === undefined && (this.#count === 0 || (pageCount ?? 2) < 2)
    const first = isAlone ? 1 : await this.#firstNumber(slot)
    const passed = Math.max(0, (asked ?? first) - first)
    const at = (number: number) => writeSlot(this.url, slot, first + number)
    return {
      next: at(passed + 1),
      prev:
        passed === 0 ? undefined : passed === 1 && !slot.required ? this.#firstUrl : at(passed - 1),
      before: passed === 0 ? 0 : passed * (await this.#fullSize()),
      hasMore: pageCount === undefined ? undefined : passed + 1 < pageCount,
    }
  }

  /** Whether pages are counted from 0 or from 1. To be wrong would skip a page, or give one twice. */
  async #firstNumber(slot: Slot): Promise<number> {
    const told = firstNumberOf(slot)
    if (told === 1 || this.#asked(slot) === 0) return told === 1 ? 1 : 0
    const look = (number: number) => this.#look(writeSlot(this.#firstUrl, slot, number))
    const first = await this.#first()
    if (slot.required) {
      const zeroth = told === undefined ? await look(0) : undefined
      return told ?? (zeroth?.items?.length && !beginAlike(zeroth, first) ? 0 : 1)
    }
    if (first && factsOf(first).number?.value === 1) return 1
    const one = await look(1)
    if (!one) return told ?? 1
    if (!beginAlike(one, first)) return 0
    // A default of 0 may only stand for "none".
    return told === 0 && beginAlike(await look(2), first) ? 0 : 1
  }

  get #size(): number | undefined {
    const { size } = this.paging
    return this.#asked(size) ?? this.#facts.size ?? asNumber(keywordsOf(size?.schema).default)
  }

  /** What a page before this one holds. A server may give fewer than it is asked for. */
  async #fullSize(): Promise<number> {
    const given = (await this.#first())?.items?.length || Infinity
    const size = Math.min(this.#asked(this.paging.size) || Infinity, given)
    return size === Infinity ? (this.#size ?? this.#count) : size
  }

  #asked(slot: Slot | undefined): number | undefined {
    return slot && asCount(readSlot(this.url, slot))
  }

  #first(): Promise<Resource | undefined> {
    return this.#look(this.#firstUrl)
  }

  async #look(url: string): Promise<Resource | undefined> {
    return url === this.url ? this.page : this.load(url).catch(() => undefined)
  }
}

/** True for a cursor that is the id of the last member seen. */
function isMemberKey({ plain }: Slot): boolean {
  return /(after|since|last|from)(id|key)?$/.test(plain)
}

function identitiesOf(page: Resource | undefined): string[] {
  return (page?.items ?? []).map(({ data }) => toText(getOwn(data, 'id') ?? data))
}

function isSamePage(one: Resource | undefined, other: Resource): boolean {
  return toText(identitiesOf(one)) === toText(identitiesOf(other))
}

function beginAlike(one: Resource | undefined, other: Resource | undefined): boolean {
  return identitiesOf(one)[0] === identitiesOf(other)[0]
}
