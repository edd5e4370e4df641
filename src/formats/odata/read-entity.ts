import { toList, type JsonObject } from '../../model/json.js'
import { once } from '../../model/lazy.js'
import type { Reading, Source } from '../../model/reading.js'
import { resolveUrl } from '../../model/url.js'
import { dataOf, declaredUrl, tagOf, titleOf, typeNameOf } from './payload.js'
import { plainWriter } from './plain-writer.js'
import { fragmentOf } from './urls/root.js'

/** What an entity says of itself, without `$metadata`. */
export function readEntity(node: JsonObject, source: Source, root: string): Reading {
  return {
    data: once(() => dataOf(node, source)),
    url: () => declaredUrl(node, root) ?? locationOf(node, source, root),
    title: () => titleOf(node),
    types: () => toList(typeNameOf(node)),
    tag: () => tagOf(node, source),
    links: () =>
      Object.entries(node).flatMap(([key, link]) => {
        const rel = /^([^@]+)@(odata\.)?navigationLink$/.exec(key)?.[1]
        const href = rel && typeof link === 'string' ? resolveUrl(link, root) : undefined
        return rel && href ? { rel, href } : []
      }),
    writer: plainWriter(source, node),
  }
}

/** A new entity's `Location` may start at its set, although it was added to a relation's list. */
function locationOf(node: JsonObject, source: Source, root: string): string | undefined {
  const { status, headers, json } = source
  const [set] = fragmentOf(source)?.split(/[/(]/) ?? []
  const isFromRoot = status === 201 && node === json && headers.location?.startsWith(`${set}(`)
  return isFromRoot ? resolveUrl(headers.location ?? '', root) : undefined
}
