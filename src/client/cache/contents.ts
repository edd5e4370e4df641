import { internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { originOf } from '../../model/url.js'
import type { ResponseCache } from './response-cache.js'

const indexes = new WeakMap<Resource, Map<string, Resource>>()

/** The resources that a document embeds, at any depth, by URL. */
export function contentsOf(document: Resource): Map<string, Resource> {
  let index = indexes.get(document)
  if (index) return index
  indexes.set(document, (index = new Map()))
  const queue = [document]
  const entered = new Set<unknown>()
  for (const holder of queue) {
    for (const member of [holder.items ?? [], holder.embedded()].flat()) {
      // Nothing is entered twice, which ends cycles.
      const identity = member.url ?? internalsOf(member).reading
      if (entered.has(identity)) continue
      entered.add(identity)
      if (member.url) index.set(member.url, member)
      queue.push(member)
    }
  }
  return index
}

/** A member that is known only by its URL. */
export function isStub(resource: Resource): resource is Resource & { url: string } {
  return (
    resource.partial &&
    resource.url !== undefined &&
    resource.properties.length === 0 &&
    resource.links().every(({ rel }) => rel === 'self') &&
    resource.embedded().length + resource.forms().length === 0 &&
    resource.items === undefined
  )
}

/** A recent embedded copy of a URL. A document speaks only for its own origin. */
export function findEmbedded(cache: ResponseCache, url: string): Resource | undefined {
  for (const address of cache.recent()) {
    const { data, isInvalidated } = cache.state(address) ?? {}
    const holder =
      data && !isInvalidated && url.startsWith(`${originOf(data.url)}/`) && cache.peek(address)
    const copy = holder && contentsOf(holder).get(url)
    if (!copy || isStub(copy)) continue
    cache.touch(address)
    return copy
  }
  return undefined
}

export interface KnownResource {
  url: string
  /** False for an embedded copy, and for a URL that is only linked to. */
  loaded: boolean
  resource: Resource | undefined
}

export function listKnown(cache: ResponseCache): KnownResource[] {
  const known = new Map<string, KnownResource>()
  const note = (url: string, resource?: Resource) => {
    const earlier = known.get(url)
    if (earlier?.loaded || (earlier?.resource && resource?.partial !== false)) return
    known.set(url, { url, loaded: resource?.partial === false, resource })
  }
  for (const { queryKey } of cache.entries('resource')) {
    const document = cache.peek(queryKey[3])
    if (!document) continue
    for (const resource of [document, ...contentsOf(document).values()]) {
      note(resource.url ?? queryKey[3], resource)
      for (const { href, templated } of resource.links()) if (!templated) note(href)
    }
  }
  return [...known.values()]
}
