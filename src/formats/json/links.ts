import { asString, isObject, toList, type JsonObject } from '../../model/json.js'
import type { LinkInit } from '../../model/link.js'
import type { ReadSettings } from '../../model/reading.js'

const LINK_GROUPS = ['links', '_links', 'paging', 'pagination', 'meta']

/** `followers_url` and `followers` name one relation. */
export function withoutUrlSuffix(name: string): string {
  return name
    .replace(/(?<=.)(_url|Url|_URL)$/, '')
    .replace(/^(next|prev|previous|first|last)_?page$/i, '$1')
}

/** The URLs among an object's own values, and in the groups where servers keep their links. */
export function findLinks(record: JsonObject, { urlKey, kindOf }: ReadSettings): LinkInit[] {
  const links: LinkInit[] = []
  const add = (name: string, href: unknown, title?: unknown, hint = name) => {
    if (typeof href === 'string' && kindOf(hint, href) === 'link') {
      links.push({ rel: withoutUrlSuffix(name), href, title: asString(title) })
    }
  }

  for (const [key, value] of Object.entries(record)) {
    const isLinkGroup = key === 'links' || key === '_links'
    for (const member of toList(value)) {
      if (!isObject(member)) {
        add(key === urlKey ? 'self' : key, member, undefined, key)
      } else if (isLinkGroup && typeof member.rel === 'string') {
        add(member.rel, member.href ?? member.url, member.title, 'href')
      } else if (LINK_GROUPS.includes(key) && !Array.isArray(value)) {
        for (const [name, target] of Object.entries(member)) {
          if (isObject(target)) add(name, target.href, target.title, 'href')
          else add(name, target, undefined, isLinkGroup ? 'href' : name)
        }
      }
    }
  }
  return links
}
