import type { Resource } from '../../model/resource.js'
import { parentPathOf, pathOf } from '../../model/url.js'

const ID = /^\d|\d$|^[\da-f-]{8,}$/i
/** As in `Books(7)`. */
const KEY = /(?<=.)\(.+\)$/
const VERSION = /^v\d/i

/** Tells which URLs are of one kind, by putting `{id}` for the parts that vary. */
export class Patterns {
  readonly #root: string
  /** Patterns whose members go by a name, which nothing in a URL tells from a fixed segment. */
  readonly #namedMembers = new Set<string>()

  constructor(root: string) {
    this.#root = root
  }

  learn({ items = [] }: Resource): void {
    for (const { url } of items) {
      const parent = url && parentPathOf(url)
      const isBelowRoot = parent && !`${pathOf(this.#root)}/`.startsWith(`${parent}/`)
      if (isBelowRoot && !endsInId(this.of(url))) this.#namedMembers.add(this.of(parent))
    }
  }

  of(url: string): string {
    const { pathname, searchParams } = new URL(url)
    const fixed = new URL(this.#root).pathname.split('/')
    let pattern = ''
    pathname.split('/').forEach((segment, index) => {
      if (segment === '') return
      const looksLikeId = ID.test(segment) && !VERSION.test(segment) && segment !== fixed[index]
      const own = segment === fixed[index] ? segment : segment.replace(KEY, '({id})')
      pattern += looksLikeId || this.#namedMembers.has(pattern) ? '/{id}' : `/${own}`
    })
    if (pathOf(url) !== pathOf(this.#root) || url === this.#root) return pattern || '/'

    // Some APIs have one path, and name each resource in its query.
    const query = [...searchParams].map(
      ([name, value]) => `${name}=${value.replace(/\d+/g, '{id}')}`,
    )
    return (pattern || '/') + (query.length > 0 ? `?${query.join('&')}` : '')
  }
}

/** True for a record's pattern: `/books/{id}` or `/Books({id})`. */
export function endsInId(pattern: string): boolean {
  return /\{id\}\)?$/.test(pattern)
}
