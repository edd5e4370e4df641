import { once } from '../../../model/lazy.js'
import { originOf, queryOf, withoutQuery } from '../../../model/url.js'
import type { ApiDocument } from '../document/types.js'
import { Collection, EQUALS } from './collection.js'
import { isList, isReadable, recordBelow, subjectOf } from './lists.js'
import { isCalled, isDeed } from './names.js'
import { holderOf, recordFinder, twinsOf } from './records.js'
import { fill, match, routesOf, type Match, type Route } from './routes.js'

/** What a URL is in an API. */
export interface Place extends Match {
  kind: 'list' | 'record' | 'other'
  /** A list always has one, and a record if some list leads to it. */
  collection?: Collection
  /** For a record that has no path: its whole key, as the query of its list's URL. */
  filter?: [name: string, value: string][]
}

/** What a document's operations amount to: routes, collections and records. */
export class Api {
  /** The route of `/`, with every other under it. */
  readonly root: Route
  readonly #collections = new Map<Route, Collection | undefined>()
  readonly #findRecords: ReturnType<typeof recordFinder>
  readonly #base: string

  constructor(readonly document: ApiDocument) {
    this.root = routesOf(document.operations)
    this.#findRecords = recordFinder(this.root)
    this.#base = document.base.replace(/\/$/, '')
  }

  /** Every route that has operations. */
  readonly routes: () => Route[] = once(() => [
    ...(this.root.operations.length > 0 ? [this.root] : []),
    ...this.root.below(),
  ])

  /** The collections that are below no record. */
  readonly collections: () => Collection[] = once(() =>
    this.routes().flatMap((route) => (route.arity === 0 && this.collectionAt(route)) || []),
  )

  collectionAt(route: Route): Collection | undefined {
    if (!this.#collections.has(route)) {
      const read = route.operation('GET')
      const found =
        read && isList(route) ? new Collection(route, read, this.#findRecords) : undefined
      this.#collections.set(route, found)
    }
    return this.#collections.get(route)
  }

  /** The collections that a route's values are enough to name, as `/authors/{id}/books`. */
  collectionsBelow(route: Route): Collection[] {
    return [...route.children.values()]
      .filter(({ segment }) => !segment.includes('{}'))
      .flatMap((child) => [this.collectionAt(child) ?? [], this.collectionsBelow(child)].flat())
  }

  /** The collection whose own records are at a route. */
  ownerOf(record: Route): Collection | undefined {
    const holder = holderOf(record)
    if (recordBelow(holder) !== record) return undefined
    const own = this.collectionAt(holder)
    if (own) return own
    const subjects = [holder, ...twinsOf(holder)]
    const asked = subjects.flatMap((subject) =>
      [...subject.children.values()].filter((child) => subjectOf(child) === subject),
    )
    return [...subjects, ...asked]
      .map((route) => this.collectionAt(route))
      .find((collection) => collection?.record === record)
  }

  placeOf(url: string): Place | undefined {
    const path = `${withoutQuery(url)}/`
    if (!path.startsWith(`${this.#base}/`) || originOf(url) !== originOf(this.#base))
      return undefined
    const found = match(this.root, withoutQuery(url).slice(this.#base.length))
    if (!found) return undefined
    const { route } = found
    const collection = this.collectionAt(route)
    if (collection) {
      const filter = keyFilterIn(url, collection)
      return { ...found, kind: filter ? 'record' : 'list', collection, filter }
    }
    if (!route.isVariable) return { ...found, kind: 'other' }
    return { ...found, kind: 'record', collection: this.ownerOf(route) }
  }

  /**
   * True if a URL is that of an operation which is no list and no record, so that only a user may
   * run it. What answers in a hypermedia format is a resource, and its links are there to be followed.
   */
  mayAct(url: string): boolean {
    const { kind, route, collection } = this.placeOf(url) ?? {}
    const read = route?.operation('GET')
    if (!route || !read || collection || route === this.root) return false
    if (read.response?.mediaTypes.some((type) => type.includes('+json'))) return false
    if (kind === 'record') return !isReadable(route) || isDeed(holderOf(route).segment)
    // `/books/7/author` is a record under another name.
    return !(
      route.parent?.isVariable &&
      this.collections().some(({ name }) => isCalled(route.segment, name))
    )
  }

  /** The URL of a route or an operation. Variables that have no value stay, which makes a template. */
  urlOf({ path }: { path: string }, values: readonly string[] = []): string {
    return this.#base + fill(path, values)
  }
}

function keyFilterIn(url: string, collection: Collection): Place['filter'] {
  const query = [...queryOf(url)]
  const isExact = query.length > 0 && query.every(([, value]) => value.startsWith(EQUALS))
  const key = isExact ? collection.filterKey : undefined
  const isWhole = key?.length === query.length && key.every((name) => queryOf(url).has(name))
  return isWhole ? query : undefined
}

const apis = new WeakMap<ApiDocument, Api>()

export function apiOf(document: ApiDocument): Api {
  let api = apis.get(document)
  if (!api) apis.set(document, (api = new Api(document)))
  return api
}
