import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { LinkInit } from '../../model/link.js'

export function readLinks(holder: unknown): LinkInit[] {
  return toList(getOwn(holder, 'links')).flatMap((link) => {
    if (!isObject(link) || typeof link.href !== 'string') return []
    const details = {
      href: link.href,
      title: asString(link.prompt),
      name: asString(link.name),
      type: asString(link.type) ?? (link.render === 'image' ? 'image/*' : undefined),
    }
    const rels = relsOf(link)
    return (rels.length > 0 ? rels : [details.name ?? 'related']).map((rel) => ({
      rel,
      ...details,
    }))
  })
}

/** Servers put several relations in one string, as HTML does, or in a list. */
export function relsOf({ rel }: JsonObject): string[] {
  return toList(rel).flatMap((one) => asString(one)?.match(/\S+/g) ?? [])
}
