import { getOwn, isObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isHttpUrl, memberUrl, originOf, parentPathOf, pathOf } from '../../model/url.js'
import { forbidsStoring } from '../cache/freshness.js'
import { isDeletion, type ResponseCache } from '../cache/response-cache.js'
import type { Session } from '../session.js'
import { affectedBy } from './affected-by.js'
import type { Written } from './written.js'

/** For the error that marks an entry as deleted, the URL of the record that it held. */
const deletedRecords = new WeakMap<Error, string>()

/** Makes every entry follow a write. Resolves when the mounted ones have reloaded. */
export async function settleCache(session: Session, written: Written): Promise<void> {
  const { cache } = session
  const { queryClient } = cache
  const isAffected = affectedBy(session, written)
  const stale = new Set<unknown>()
  const suspect = new Set<unknown>()
  for (const entry of cache.entries()) {
    const [, , kind, url] = entry.queryKey
    if (kind === 'document') continue
    const resource = kind === 'resource' ? cache.peek(url) : undefined
    if (isAffected(url, resource)) stale.add(entry)
    // Any list may filter on what changed, so the rest reload when they are next used.
    else if (kind === 'resource' && (!resource || resource.items)) suspect.add(entry)
  }

  session.descriptions.forgetDerived()
  if (written.effect === 'deleted') markDeleted(cache, written)
  if (written.effect === 'changed') forgetAbsence(cache, written)
  cache.restartReads(isAffected)

  const current = represented(written)
  if (current !== undefined && canReplace(cache, current, written))
    queryClient.setQueryData(cache.key(current), written.response)
  void queryClient.invalidateQueries({
    predicate: (entry) => suspect.has(entry),
    refetchType: 'none',
  })
  await queryClient.invalidateQueries(
    {
      predicate: (entry) => stale.has(entry) && entry.state.data !== (written.response ?? null),
      // With the network down, a reload would only replace the screen with an error.
      refetchType: written.effect === 'unknown' ? 'none' : 'active',
    },
    { cancelRefetch: false },
  )
}

/** Marks a record at each address that it was read from. */
function markDeleted(cache: ResponseCache, { url, subject }: Written): void {
  // Deleting a list, or an association, empties it and leaves it in place.
  if ((subject ?? cache.peek(url))?.items || (subject?.url ?? url) !== url) return
  const aliases = cache
    .entries('resource')
    .map(({ queryKey }) => queryKey[3])
    .filter((address) => cache.peek(address)?.url === url && !cache.peek(address)?.items)
  for (const address of new Set([url, ...aliases]))
    deletedRecords.set(cache.markDeleted(address), url)
}

/** What was deleted or not found may be there now: the written record, or a part of it. */
function forgetAbsence(cache: ResponseCache, written: Written): void {
  const { url, subject, location, result } = written
  // Some servers give a new record the id of a deleted one, and say no more of where it is.
  const id = result?.url === undefined ? getOwn(result?.data, 'id') : undefined
  const made = [url, location, result?.url, id === undefined ? undefined : memberUrl(url, id)]
  const holder = subject?.url && !subject.items ? pathOf(subject.url) : undefined

  for (const { queryKey, state } of cache.entries('resource')) {
    if (!state.error || state.data) continue
    const record = deletedRecords.get(state.error) ?? queryKey[3]
    // A list that was not recognised as one is written to by POST, and revives none of its members.
    const isPart =
      parentPathOf(record) === holder && (written.method !== 'POST' || !isDeletion(state.error))
    if (isPart || made.includes(record) || made.includes(queryKey[3]))
      void cache.queryClient.resetQueries({ queryKey })
  }
}

/** The URL that a write's response is the current representation of, if it shows that it is. */
function represented({
  url,
  effect,
  response,
  method,
  location,
  result,
  wasOverlapped,
}: Written): string | undefined {
  if (
    effect !== 'changed' ||
    // Each of several new members has a URL of its own, and so an answer that is the only one.
    (wasOverlapped && result?.url === url) ||
    !response ||
    !result?.url ||
    response.status > 201 ||
    forbidsStoring(response)
  )
    return
  if (!isHttpUrl(result.url) || originOf(result.url) !== originOf(response.url)) return
  if (method === 'GET') return response.url
  const declared =
    memberOf(internalsOf(result).reading, 'url') !== undefined ||
    response.headers['content-location'] !== undefined
  return declared && [url, location].includes(result.url) && !result.items ? result.url : undefined
}

/** A write's answer may lack what a read has, and must not then take that read's place. */
function canReplace(cache: ResponseCache, url: string, { response, result }: Written): boolean {
  if (!response || !result) return false
  const read = cache.peek(url)
  if (!read?.response) return response.status === 200
  const parts = new Set(partsOf(result, response))
  return (
    read.response.headers['content-type'] === response.headers['content-type'] &&
    partsOf(read, read.response).every((part) => parts.has(part))
  )
}

/** The names of what a resource has, whatever the values. */
function partsOf(resource: Resource, { headers }: ResponseRecord): string[] {
  return [
    ...['etag', 'link', 'allow', 'accept-patch'].filter((name) => headers[name]),
    ...Object.keys(isObject(resource.data) ? resource.data : {}).map((key) => `property ${key}`),
    ...resource.rels().map((rel) => `relation ${rel}`),
    ...resource.forms().map(({ name }) => `form ${name}`),
  ]
}
