import { isObject, toList, type JsonObject } from '../../model/json.js'
import { once } from '../../model/lazy.js'
import type { Reading, Source } from '../../model/reading.js'
import { idOf, keyOf, typeOf } from './members.js'

/** Where the resources of each type live, which no document says of itself. */
export interface Collections {
  /** By the root's links. */
  listed(type: string | undefined): string | undefined
  /** By the root's links, else by the URL layout that the specification recommends. */
  likely(type: string | undefined): string | undefined
  /** The likely type of an empty collection: what the root calls it, else the end of its URL. */
  typeAt(url: string): string
}

/** What the resources of one document share. */
export interface Scope {
  source: Source
  /** The resource object that an identifier stands for, if the document has it. */
  find(identifier: JsonObject): JsonObject | undefined
  /** One reading for each object, so that a cycle is a cycle and not an endless tree. */
  readings: Map<JsonObject, Reading>
  /** Known once described. */
  collections?: Collections
}

export function createScope(source: Source, document: JsonObject): Scope {
  const index = once(() => {
    const nodes = new Map<string, JsonObject>()
    for (const node of [...toList(document.data), ...toList(document.included)]) {
      if (!isObject(node)) continue
      const key = keyOf(node)
      if (!nodes.get(key)?.attributes) nodes.set(key, node)
    }
    return nodes
  })
  return { source, find: (identifier) => index().get(keyOf(identifier)), readings: new Map() }
}

export function withCollections(scope: Scope, collections: Collections): Scope {
  return { ...scope, collections, readings: new Map() }
}

export function guessUrl(
  node: JsonObject,
  { collections }: Scope,
  certainty: 'listed' | 'likely',
): string | undefined {
  const collection = collections?.[certainty](typeOf(node))
  const id = idOf(node)
  return collection && id && !/^\.\.?$/.test(id)
    ? `${collection.replace(/\/$/, '')}/${encodeURIComponent(id)}${collection.endsWith('/') ? '/' : ''}`
    : undefined
}
