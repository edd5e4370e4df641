import { collectionNames, wordsOf } from '../../model/collection-names.js'
import { once } from '../../model/lazy.js'
import type { DescribeContext } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { parentPathOf, pathOf, withoutQuery } from '../../model/url.js'
import { isRiskyLink } from '../guesses/risky-links.js'

interface Entry {
  words: string
  url: string
}

const OWN_TABLE = /^(parents?|children)$/
const MOST_LISTS = 20

/** The lists around a resource. Each is read only when asked for, and one that fails is absent. */
export class Neighbours {
  /** The list that the resource is, or that a router would put it in. */
  readonly ownUrl: string | undefined
  readonly #context: DescribeContext

  constructor(context: DescribeContext) {
    const { url, items } = context.resource
    this.#context = context
    this.ownUrl = url && (items ? withoutQuery(url) : above(url))
  }

  async get(url: string | undefined): Promise<Resource | undefined> {
    return url === undefined ? undefined : this.#context.get(url).catch(() => undefined)
  }

  async list(url: string | undefined): Promise<Resource | undefined> {
    const found = await this.get(url)
    return found?.items && found
  }

  /** The URL of the list that holds the record at a URL. */
  async holding(record: string): Promise<string | undefined> {
    const listed = (await this.#entries()).find(({ url }) => pathOf(url) === parentPathOf(record))
    return listed?.url
  }

  /** The list that is called as a relation is: `authors` for `author_id`, or for `main_author`. */
  async named(names: string[]): Promise<Resource | undefined> {
    const entries = await this.#entries()
    const whole = names.flatMap(collectionNames)
    const lastWords = whole.map((name) => name.replace(/.* /, ''))
    const called = (name: string) => entries.filter(({ words }) => words === name)
    const prefixed = entries.filter(({ words }) => whole.some((name) => words.endsWith(` ${name}`)))
    const [entry] = [
      ...whole.flatMap(called),
      ...(prefixed.length === 1 ? prefixed : []),
      ...lastWords.flatMap(called),
    ]
    const isOwn = lastWords.some((name) => OWN_TABLE.test(name))
    return this.list(entry?.url ?? (isOwn ? this.ownUrl : undefined))
  }

  async all(): Promise<Resource[]> {
    const entries = (await this.#entries()).slice(0, MOST_LISTS)
    const lists = await Promise.all(entries.map(({ url }) => this.list(url)))
    return lists.filter((list) => list !== undefined)
  }

  /** What the root names, and what this resource's router does if that is another. */
  readonly #entries = once(async (): Promise<Entry[]> => {
    const { ownUrl } = this
    const listed = entriesOf(await this.get(this.#context.settings.root))
    if (!ownUrl || listed.some(({ url }) => pathOf(url) === pathOf(ownUrl))) return listed
    return [...entriesOf(await this.get(above(ownUrl))), ...listed]
  })
}

function entriesOf(index: Resource | undefined): Entry[] {
  return (index && !index.items ? index.links() : [])
    .filter((link) => !link.templated && !isRiskyLink(link))
    .map(({ rel, href }) => ({ words: wordsOf(rel), url: href }))
}

function above(url: string): string | undefined {
  if (new URL(url).pathname === '/') return undefined
  return parentPathOf(url) + (withoutQuery(url).endsWith('/') ? '/' : '')
}
