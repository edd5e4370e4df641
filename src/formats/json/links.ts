import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { canonicalRel, PAGING_RELS, type LinkInit } from '../../model/link.js'
import type { ReadSettings } from '../../model/reading.js'

const LINK_GROUP = /^_?links$/
const PAGING_GROUP = /^_?(paging|pagination|meta)$/i
/** These hold a record's own values as often as a page's links. */
const MIXED_GROUP = /^_?(metadata|(page_?)?info)$/i
const ORIGIN = /^https?:\/\/([^/:?#]+)/i
const PAGING_NAME = /^(?:@odata\.)?(next|prev|previous|first|last)(?:_?(?:page|link|href|uri))+$/i

/** `followers_url` and `followers` name one relation, as do `nextLink` and `next`. */
export function withoutUrlSuffix(name: string): string {
  return name.replace(/(?<=.)(_url|Url|_URL)$/, '').replace(PAGING_NAME, '$1')
}

/** The URLs among an object's own values, and in the groups where servers keep their links. */
export function findLinks(record: JsonObject, settings: ReadSettings): LinkInit[] {
  const links = new Map<string, LinkInit>()
  const add = (name: string, href: unknown, title?: unknown, hint = name) => {
    if (typeof href !== 'string' || settings.kindOf(hint, href) !== 'link') return
    const rel = withoutUrlSuffix(name)
    links.set(`${rel} ${href}`, { rel, href, title: asString(title) })
  }
  const addGroup = (key: string, group: JsonObject) => {
    for (const [name, targets] of Object.entries(group)) {
      if (MIXED_GROUP.test(key) && !PAGING_RELS.includes(canonicalRel(withoutUrlSuffix(name))))
        continue
      for (const target of toList(targets)) {
        if (!isObject(target)) add(name, target, undefined, LINK_GROUP.test(key) ? 'href' : name)
        else if ('href' in target) add(name, target.href, target.title, 'href')
        else if (isGroup(name, targets)) addGroup(name, target)
      }
    }
  }

  const ownKey = ownUrlKey(record, settings)
  for (const [key, value] of Object.entries(record)) {
    for (const member of toList(value)) {
      if (!isObject(member)) add(key === ownKey ? 'self' : key, member, undefined, key)
      else if (LINK_GROUP.test(key) && typeof member.rel === 'string')
        add(member.rel, member.href ?? member.url, member.title, 'href')
      else if (isGroup(key, value)) addGroup(key, member)
    }
  }
  return [...links.values()]
}

/** The key that holds the record's own URL, if one does. */
export function ownUrlKey(record: JsonObject, settings: ReadSettings): string | undefined {
  return [settings.urlKey, '@odata.id'].find((key) => {
    const url = asString(getOwn(record, key))
    return url && settings.kindOf(key, url) === 'link' && !isElsewhere(url, record, settings)
  })
}

/** A bookmark's or a photo's `url` is data, and to take it for the record's would send writes there. */
function isElsewhere(url: string, { id }: JsonObject, { root, urlKey }: ReadSettings): boolean {
  const hasId = typeof id === 'string' || typeof id === 'number' || typeof id === 'bigint'
  if (!hasId || urlKey !== 'url' || !root) return false
  const host = hostOf(url)
  if (host === undefined || host === hostOf(root)) return false
  // Behind a proxy, a server may call itself by another name.
  return !url
    .replace(ORIGIN, '')
    .split(/[/?=&.]/)
    .includes(String(id))
}

function hostOf(url: string): string | undefined {
  return ORIGIN.exec(url)?.[1]?.toLowerCase()
}

function isGroup(key: string, value: unknown): boolean {
  return isObject(value) && [LINK_GROUP, PAGING_GROUP, MIXED_GROUP].some((group) => group.test(key))
}
