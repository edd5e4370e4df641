import type { LinkInit } from '../../../model/link.js'
import { parentPathOf, pathOf } from '../../../model/url.js'

type Reference = Pick<LinkInit, 'rel' | 'href'>

/** Relations that any API may aim at a record's own URL. */
const GENERAL =
  /^(self|canonical|alternate|item|current|first|last|edit|update|replace|patch|delete|remove)/i

/** True if a record links to itself under the name of its kind too, as a repository's do. */
export function namesItsKind(links: Reference[]): boolean {
  const self = links.find(({ rel }) => rel === 'self')
  const isAlias = ({ rel, href }: Reference) =>
    !GENERAL.test(localName(rel)) && plainPath(href) === plainPath(self?.href ?? '')
  return !!self && links.some(isAlias)
}

/** The link that stands for a property, such as `author` at `/books/1/author`. */
export function associationLink<L extends Reference>(links: L[], name: string): L | undefined {
  const self = links.find(({ rel }) => rel === 'self')
  return links.find(
    ({ rel, href }) =>
      localName(rel) === name && !!self && parentPathOf(plainPath(href)) === plainPath(self.href),
  )
}

/** The path of a URL, or of a template for a query. */
export function plainPath(href: string): string {
  return pathOf(href.replace(/\{[?&].*/s, ''))
}

/** Without the prefix of a CURIE. */
export function localName(rel: string): string {
  return rel.replace(/^[\w-]+:(?!\/)/, '')
}
