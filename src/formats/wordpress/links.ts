import { humanize } from '../../model/humanize.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { LinkInit } from '../../model/link.js'
import { readLinks } from '../hal/links.js'
import { lastPartOf } from './routes.js'

const TITLES = new Map([
  ['https://api.w.org/', 'API index'],
  ['alternate', 'Web page'],
  ['about', 'Type'],
  ['up', 'Parent'],
  ['replies', 'Comments'],
  ['version-history', 'Revisions'],
  ['predecessor-version', 'Previous revision'],
  ['wp:attachment', 'Attachments'],
  ['wp:featuredmedia', 'Featured image'],
])

/** Relations that lead to several collections, which only their routes tell apart. */
const NAMED_BY_ROUTE = ['wp:term', 'wp:post_type', 'wp:items']

export function titledLinks(node: JsonObject, fromHeader: LinkInit[] = []): LinkInit[] {
  return [...readLinks(node), ...fromHeader].map((link) => {
    const title = NAMED_BY_ROUTE.includes(link.rel)
      ? humanize(lastPartOf(link.href))
      : TITLES.get(link.rel)
    return { ...link, title: link.title ?? title }
  })
}

export function hrefsOf(node: unknown, rel: string): string[] {
  const links = toList(getOwn(getOwn(node, '_links'), rel))
  return links.flatMap((link) => asString(getOwn(link, 'href')) ?? [])
}

/** A link to a collection embeds a list within the list, and one that is refused embeds an error. */
export function embeddedIn(node: JsonObject, rel: string): JsonObject[] {
  return toList(getOwn(node._embedded, rel))
    .flat()
    .filter(isObject)
    .filter((member) => !('code' in member && 'message' in member && !member._links))
}

export function expandRel(rel: string): string {
  return rel.replace(/^wp:/i, 'https://api.w.org/')
}
