import { asString, isObject, isTrue, toList, type JsonObject } from '../../model/json.js'
import type { LinkInit } from '../../model/link.js'

export type ExpandRel = (rel: string) => string

const ATTRIBUTES = new Set(['title', 'type', 'name', 'hreflang', 'profile', 'deprecation'])

export function readLinks(node: JsonObject): LinkInit[] {
  const links: LinkInit[] = []
  if (!isObject(node._links)) return links
  for (const rel in node._links) {
    if (rel === 'curies') continue
    const value = node._links[rel]
    if (Array.isArray(value)) for (const member of value) add(links, rel, member)
    else add(links, rel, value)
  }
  return links
}

function add(links: LinkInit[], rel: string, value: unknown): void {
  const link = readLink(rel, value)
  if (link) links.push(link)
}

export function readLink(rel: string, value: unknown): LinkInit | undefined {
  if (typeof value === 'string') return { rel, href: value }
  if (!isObject(value) || typeof value.href !== 'string') return undefined
  const link: LinkInit = { rel, href: value.href }
  // Servers forget the flag, so only an explicit `false` stops a template being detected.
  if (value.templated !== undefined && value.templated !== null)
    link.templated = isTrue(value.templated)
  for (const key in value) {
    if (ATTRIBUTES.has(key) && asString(value[key])) link[key as 'title'] = value[key] as string
  }
  return link
}

export function selfLink(node: JsonObject): LinkInit | undefined {
  return isObject(node._links)
    ? readLink('self', toList(node._links.self).find(Boolean))
    : undefined
}

/** Adds a node's CURIEs to those that it inherits. */
export function withCuries(
  node: JsonObject,
  inherited: ExpandRel | undefined,
): ExpandRel | undefined {
  if (!isObject(node._links) || !node._links.curies) return inherited
  const curies = toList(node._links.curies).map((curie) => readLink('curies', curie))
  return (rel) => {
    const [, prefix, reference = ''] = /^([^:]+):(.*)$/.exec(rel.toLowerCase()) ?? []
    const curie = prefix && curies.find((candidate) => candidate?.name?.toLowerCase() === prefix)
    return curie ? curie.href.replace(/\{[^}]*\}/, () => reference) : (inherited?.(rel) ?? rel)
  }
}
