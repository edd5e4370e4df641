import type { JsonObject } from '../../../model/json.js'
import { internalsOf } from '../../../model/lazy-resource.js'
import { expandLink } from '../../../model/link.js'
import type { Sort } from '../../../model/listing.js'
import { mapConcurrently } from '../../../model/map-concurrently.js'
import type { Resource } from '../../../model/resource.js'
import { columnsOf, isSamePage, oppositeOrder, showsOrder, valuesOf } from './columns.js'
import { isRefusal, later, type Finding, type Inquiry } from './inquiry.js'

const MOST_COLUMNS = 8
/** A page that is longer than this, in characters, is not loaded again just to try something. */
const LONGEST_PAGE = 250_000
const MOST_WORDS = 6
const NONSENSE = 'zqxjkvwq'

/** Safe requests that show what a server does with a parameter, by how its first page changes. */
export class Trials {
  readonly #page: Resource
  readonly #rows: Resource[]
  readonly #inquiry: Inquiry
  /** True once a request got no answer that tells anything. */
  #hasFailed = false

  constructor(page: Resource, inquiry: Inquiry) {
    const isTooLong = (page.response?.body.length ?? 0) > LONGEST_PAGE
    this.#page = page
    this.#rows = isTooLong ? [] : (page.items ?? [])
    this.#inquiry = inquiry
  }

  /** Nonsense must find nothing, and a row's word something, as some servers filter by any name. */
  async search(parameter: string): Promise<Finding<boolean>> {
    const words = wordsOf(this.#rows)
    if (words.length === 0) return { value: false, until: 0 }
    const nothing = await this.#ask({ [parameter]: NONSENSE })
    for (const word of nothing?.length === 0 ? words : []) {
      if ((await this.#ask({ [parameter]: word }))?.length) return { value: true }
    }
    return this.#found(false)
  }

  /** Each column is tried alone, as a server may take only some, and columns often rise together. */
  async sort(spell: (sort: Sort) => JsonObject, known: string[]): Promise<Finding<string[]>> {
    const rows = this.#rows
    const [first, ...rest] = columnsOf(rows)
      .filter((name) => !known.includes(name) && new Set(valuesOf(rows, name)).size > 1)
      .slice(0, MOST_COLUMNS)
      .map((name) => oppositeOrder(rows, name))
    if (!first) return { value: known, until: 0 }

    const honoured = async (sort: Sort) => {
      const answer = await this.#ask(spell(sort))
      return answer && showsOrder(rows, answer, sort) ? [sort.name] : []
    }
    const found = [...known, ...(await honoured(first))]
    if (this.#hasFailed || (found.length === 0 && (await this.#ignoresAll(rest.map(spell)))))
      return this.#found(found)
    const { concurrency } = internalsOf(this.#page).origin.settings.limits
    return this.#found([...found, ...(await mapConcurrently(rest, concurrency, honoured)).flat()])
  }

  /** One request for all the orders at once spares one for each, on a server that has no sorting. */
  async #ignoresAll(orders: JsonObject[]): Promise<boolean> {
    const [name = ''] = Object.keys(orders[0] ?? {})
    const keys = orders.map((order) => `${order[name]}`)
    if (keys.length < 2) return false
    // A key that has a comma of its own goes in a parameter of its own.
    const answer = await this.#ask({ [name]: keys[0]?.includes(',') ? keys : keys.join() })
    return answer ? isSamePage(this.#rows, answer) : this.#hasFailed
  }

  async #ask(values: JsonObject): Promise<Resource[] | undefined> {
    const href = this.#page.response?.url ?? ''
    try {
      return (await this.#inquiry.try(expandLink({ href, templated: false }, values))).items
    } catch (error) {
      if (!isRefusal(error)) this.#hasFailed = true
      return undefined
    }
  }

  #found<T>(value: T): Finding<T> {
    return { value, until: this.#hasFailed ? later() : undefined }
  }
}

/** A search may cover any column, match only a start, or pass over short words. */
function wordsOf(rows: Resource[]): string[] {
  const texts = columnsOf(rows)
    .map((name) => valuesOf(rows, name)[0])
    .filter((value) => typeof value === 'string')
    .map((text) => [...(text.match(/[\p{L}\p{N}]+/gu) ?? [])])
  const longest = (words: string[]) => [...words].sort((a, b) => b.length - a.length).slice(0, 1)
  const [title = [], ...others] = texts
  const words = new Set([...longest(title), ...title.slice(0, 1), ...others.flatMap(longest)])
  return [...words].slice(0, MOST_WORDS)
}
