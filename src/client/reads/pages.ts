import { Place, type Turn } from '../../formats/guesses/pages/place.js'
import { HttpError } from '../../model/errors/http-error.js'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { LimitError } from '../../model/errors/limit-error.js'
import { getOwn } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { stringifyJson } from '../../model/stringify-json.js'
import type { Session } from '../session.js'
import { locate } from './target.js'

/** What a URL gave, or `undefined` while that is not known. */
type Look = (url: string) => Resource | Error | undefined

/** The next page, or the URL that must be loaded to find it. */
interface NextPage {
  url: string
  page?: Resource
}

/**
 * The pages of one list, as far as they have been read. It goes on by `next` links, and else as the
 * last page shows. A list that has more and no way to it is an error, and never an end.
 */
export class PageTrail {
  readonly pages: Resource[] = []
  readonly #session: Session
  readonly #urls: Set<string>

  /** `urls` are those that the first page was asked for by. */
  constructor(session: Session, urls: Iterable<string> = []) {
    this.#session = session
    this.#urls = new Set(urls)
  }

  add(page: Resource, url?: string): this {
    this.pages.push(page)
    for (const its of [url, page.response?.url]) if (its !== undefined) this.#urls.add(its)
    return this
  }

  /** True if the last page links to one that has not been read. */
  get isLinked(): boolean {
    return this.#linkedUrl !== undefined
  }

  /** True if the list has members after these, or may have. */
  get hasMore(): boolean {
    return this.isLinked || this.#saysMore || this.#mayHaveMore
  }

  /** `undefined` at the end of the list. */
  next(look: Look): NextPage | undefined {
    if (!this.hasMore) return undefined
    const { limits } = this.#session.settings
    const linked = this.#linkedUrl
    const checked: Look = (url) => {
      if (this.pages.length >= limits.pages) throw new LimitError(url, 'pages', limits.pages)
      return look(url)
    }
    if (linked !== undefined) {
      const page = checked(linked)
      if (page instanceof Error) throw page
      return { url: linked, page }
    }
    const found = this.#firstThatHolds(this.#place.turns, checked)
    if (!found && this.#saysMore) throw this.#shortfall()
    return found
  }

  /** `next`, loading what it needs. */
  async load(get: (url: string) => Promise<Resource>): Promise<Required<NextPage> | undefined> {
    const answers = new Map<string, Resource | Error>()
    for (;;) {
      const { url, page } = this.next((its) => answers.get(its)) ?? {}
      if (url === undefined) return undefined
      if (page) return { url, page }
      answers.set(url, await get(url).catch(onlyHttpError))
    }
  }

  get #last(): Resource {
    return this.pages.at(-1) as Resource
  }

  get #place(): Place {
    return new Place(this.#last, new Place(this.pages[0] as Resource))
  }

  /** A link to a page that has been read leads nowhere, so that a cycle ends. */
  get #linkedUrl(): string | undefined {
    const link = this.#last.link('next')
    const url = link && locate(this.#session, link)
    return url === undefined || this.#urls.has(url) ? undefined : url
  }

  get #saysMore(): boolean {
    if (!this.#last.items) return false
    const { hasMore, isCalledLast } = this.#place
    if (hasMore || isCalledLast) return !isCalledLast
    if (!Number.isInteger(this.#last.total)) return false
    // Records come and go meanwhile, so only the lowest total is sure to have been reached.
    const count = countOf(this.pages)
    // The last of the pages may leave a few hidden members uncounted, but not a whole page of them.
    const slack = hasMore === false ? Math.max(1, this.pages[0]?.items?.length ?? 0) : 1
    const isShort = this.pages.every(({ total = Infinity }) => count + slack <= total)
    return isShort && new Place(this.pages[0] as Resource).isFirst
  }

  get #mayHaveMore(): boolean {
    const { hasMore, hasOpenCursor } = this.#place
    // A server that links its pages has ended the list by giving no link.
    const linksPages = !!this.pages[0]?.link('next')
    return hasMore === undefined && hasOpenCursor && !linksPages && !!this.#last.items?.length
  }

  #firstThatHolds(turns: Turn[], look: Look): NextPage | undefined {
    const seen = new Set(this.pages.flatMap(({ items = [] }) => items.map(fingerprintOf)))
    let empty: NextPage | undefined
    let ignoresOthers = false
    for (const { url, isKnown, isEchoedBy } of turns) {
      if (this.#urls.has(url)) continue
      const page = look(url)
      if (!page) return { url }
      if (page instanceof Error) {
        if (isKnown || !isRefusal(page)) throw page
        continue
      }
      const items = membersOf(page)
      const isEchoed = isEchoedBy(page)
      if (!items || isEchoed === false) continue
      if (items.some((item) => !seen.has(fingerprintOf(item)))) return { url, page }
      if (items.length > 0) ignoresOthers = true
      else if (isKnown || isEchoed) return { url, page }
      else empty ??= { url, page }
    }
    // A server that takes any parameter for a filter answers a wrong guess with nothing.
    return ignoresOthers ? empty : undefined
  }

  #shortfall(): Error {
    const { total, response, url = response?.url } = this.#last
    const count = countOf(this.pages)
    const said = total !== undefined && total > count ? `${total} members` : 'more members'
    return new HypermediaError(
      `${url ?? 'The list'} says that it has ${said}, but gave ${count} and no way to the rest`,
      url,
    )
  }
}

export function itemsOf(page: Resource): Resource[] {
  const items = membersOf(page)
  if (!items)
    throw new HypermediaError(`${page.url ?? 'The resource'} is not a collection`, page.url)
  return items
}

function membersOf(page: Resource): Resource[] | undefined {
  // The last page of some servers has nothing that marks it as one.
  return page.items ?? (page.properties.length === 0 ? page.embedded() : undefined)
}

/** A server that ignores its own `next` link gives one page twice. */
function countOf(pages: Resource[]): number {
  const isRepeat = ({ response }: Resource, index: number) =>
    index > 0 && response?.body === pages[index - 1]?.response?.body
  return pages.reduce(
    (sum, page, index) => sum + (isRepeat(page, index) ? 0 : (page.items?.length ?? 0)),
    0,
  )
}

/** Not its URL, which describing may have given to one copy and not to another. */
function fingerprintOf({ data, types, url }: Resource): string {
  const text = stringifyJson(getOwn(data, 'id') ?? data)
  return `${types} ${/^(\{\}|null)$/.test(text) ? url : text}`
}

function isRefusal(error: Error): boolean {
  return error instanceof HttpError && [400, 404, 422].includes(error.status)
}

function onlyHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) return error
  throw error
}
