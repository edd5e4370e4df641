import { isObject, toList, type JsonObject } from '../../model/json.js'
import { once } from '../../model/lazy.js'
import type { LinkInit } from '../../model/link.js'
import type { Reading, Source } from '../../model/reading.js'
import { resolveUrl } from '../../model/url.js'
import { findLinks, withoutUrlSuffix } from '../json/links.js'
import { control, dataOf, declaredUrl, resolveLink, tagOf, titleOf, typeNameOf } from './payload.js'
import { plainWriter } from './plain-writer.js'
import { fragmentOf } from './urls/root.js'

/** What an entity says of itself, without `$metadata`. */
export function readEntity(node: JsonObject, source: Source, root: string): Reading {
  const data = once(() => dataOf(node, source))
  const isEntity = (value: unknown) => isObject(value) && !!declaredUrl(value, root)
  return {
    data,
    url: () => declaredUrl(node, root) ?? locationOf(node, source, root),
    title: () => titleOf(node),
    types: () => toList(typeNameOf(node)),
    tag: () => tagOf(node, source),
    links: () => [
      ...linksInValues(data(), source),
      ...Object.entries(node).flatMap(([key, link]) => {
        const rel = /^([^@]+)@(odata\.)?navigationLink$/.exec(key)?.[1]
        const href = rel && typeof link === 'string' ? resolveLink(link, root) : undefined
        return rel && href ? { rel, href } : []
      }),
    ],
    embedded: () =>
      Object.keys(data())
        .filter((rel) => toList(node[rel]).some(isEntity) && !control(node, 'nextLink', rel))
        .map((rel) => ({
          rel,
          readings: toList(node[rel])
            .filter(isObject)
            .map((its) => readEntity(its, source, root)),
        })),
    expandRel: withoutUrlSuffix,
    writer: plainWriter(source, node),
  }
}

/** A value that is a URL is a link, as in plain JSON, but never the entity's own. */
export function linksInValues(data: JsonObject, { settings }: Source): LinkInit[] {
  return findLinks(data, settings).filter(({ rel }) => rel !== 'self')
}

/** A new entity's `Location` may start at its set, although it was added to a relation's list. */
function locationOf(node: JsonObject, source: Source, root: string): string | undefined {
  const { status, headers, json } = source
  const [set] = fragmentOf(source)?.split(/[/(]/) ?? []
  const isFromRoot = status === 201 && node === json && headers.location?.startsWith(`${set}(`)
  return isFromRoot ? resolveUrl(headers.location ?? '', root) : undefined
}
