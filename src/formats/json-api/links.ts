import { humanize } from '../../model/humanize.js'
import { asString, getOwn, toList } from '../../model/json.js'
import type { LinkInit } from '../../model/link.js'
import { inBrackets, withCommas } from '../guesses/list-parameters.js'
import { membersOf, type Relationship } from './members.js'

export function hrefOf(link: unknown): string | undefined {
  return asString(link) ?? asString(getOwn(link, 'href'))
}

export function readLinks(links: unknown): LinkInit[] {
  return membersOf(links).flatMap(([name, value]) =>
    toList(value).flatMap((link) => readLink(name, link)),
  )
}

/** `related` goes by the relationship's name, and the others by `author.self` and its like. */
export function relationshipLinks({ name, links }: Relationship): LinkInit[] {
  return readLinks(links).map((link) => {
    if (link.rel === 'related') return { ...link, rel: name }
    const detail = link.rel === 'self' ? 'relationship' : `(${link.rel})`
    return { title: `${humanize(name)} ${detail}`, ...link, rel: `${name}.${link.rel}` }
  })
}

function readLink(name: string, value: unknown): LinkInit[] {
  const href = hrefOf(value)
  if (href === undefined) return []
  const link: LinkInit = { rel: name, href }
  for (const key of ['title', 'type', 'hreflang'] as const) {
    const text = toList(getOwn(value, key)).filter(asString).join(', ')
    if (text) link[key] = text
  }
  const profile = hrefOf(getOwn(value, 'describedby'))
  if (profile) link.profile = profile
  // A link object's own `rel` adds to its name: the document's structure still goes by the name.
  const rel = asString(getOwn(value, 'rel'))
  return rel && rel !== name ? [link, { ...link, rel, name }] : [link]
}

/** The specification has commas for the first three, and most servers have for filters. */
export function spellList(name: string, values: unknown[]): [string, unknown] {
  if (/^(sort|include|fields\[[^\]]*\])$/.test(name)) return withCommas(name, values)
  if (!name.startsWith('filter[') || values.length === 0) return [name, values]
  // Drupal's conditions take PHP's lists.
  const isCondition = /\]\[value\]$/.test(name)
  const hasComma = values.some((value) => String(value).includes(','))
  return isCondition || hasComma ? inBrackets(name, values) : withCommas(name, values)
}
