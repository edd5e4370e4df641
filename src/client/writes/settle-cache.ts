import { parseLinkHeader } from '../../formats/link-header.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import { canonicalRel, PAGING_RELS } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isHttpUrl, originOf, parentPathOf, pathOf, resolveUrl } from '../../model/url.js'
import { contentsOf } from '../cache/contents.js'
import { forbidsStoring } from '../cache/freshness.js'
import { isDeletion, type Change, type Entry } from '../cache/response-cache.js'
import type { Session } from '../session.js'

export interface Written {
  url: string
  subject: Resource | undefined
  /** `unknown` if no answer came, and `conflict` if the server has a newer version. */
  effect: 'changed' | 'deleted' | 'conflict' | 'unknown'
  response?: ResponseRecord
  /** Of the request that the response answers. */
  method?: string
  location?: string
  result?: Resource
}

/** Makes every entry follow a write. Resolves when the mounted ones have reloaded. */
export async function settleCache(session: Session, written: Written): Promise<void> {
  const { cache } = session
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

  const current = represented(written)
  if (written.effect === 'deleted') {
    const aliases = cache
      .entries('resource')
      .map(urlOfEntry)
      .filter((url) => {
        const resource = cache.peek(url)
        return resource?.url === written.url && !resource.items
      })
    // Deleting a list, or an association, empties it and leaves it in place.
    const isRecord =
      !written.subject?.items && (written.subject?.url ?? written.url) === written.url
    if (isRecord) for (const url of new Set([written.url, ...aliases])) cache.markDeleted(url)
  } else {
    for (const url of [written.url, written.location, written.result?.url]) {
      if (url && isDeletion(cache.state(url)?.error))
        void cache.queryClient.resetQueries({ queryKey: cache.key(url) })
    }
  }
  cache.restartReads(isAffected)

  const { queryClient } = cache
  const isComplete =
    current !== undefined && keepsDescription(cache.state(current)?.data, written.response)
  if (isComplete) queryClient.setQueryData(cache.key(current), written.response)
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

function urlOfEntry({ queryKey }: Entry): string {
  return queryKey[3]
}

/** The URL that a write's response is the current representation of, if it shows that it is. */
function represented({
  url,
  effect,
  response,
  method,
  location,
  result,
}: Written): string | undefined {
  if (
    effect !== 'changed' ||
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

/** A write's answer may lack headers that a read has, and must not then take that read's place. */
function keepsDescription(
  read: ResponseRecord | undefined,
  answer: ResponseRecord | undefined,
): boolean {
  if (!read) return answer?.status === 200
  const { headers } = read
  return (
    headers['content-type'] === answer?.headers['content-type'] &&
    ['etag', 'link', 'allow', 'accept-patch'].every(
      (name) => !headers[name] || answer?.headers[name],
    )
  )
}

function affectedBy(
  session: Session,
  { url, subject, response, location, result }: Written,
): Change {
  const named = parseLinkHeader(response?.headers.link ?? '', url)
    .filter(({ rel }) => canonicalRel(rel) === 'invalidates')
    .map(({ href }) => resolveUrl(href, url))
  const contentLocation = response?.headers['content-location']
  const records = [
    url,
    subject?.url,
    location,
    result?.url,
    contentLocation && resolveUrl(contentLocation, url),
  ].filter((own): own is string => !!own)
  const paths = new Set(
    [...records, ...named, ...(result?.links('invalidates') ?? []).map(({ href }) => href)].flatMap(
      (own) => (own ? pathOf(own) : []),
    ),
  )
  const parents = new Set(records.map(parentPathOf))
  const neighbours = changedNeighbours(subject, result)
  const root = pathOf(session.settings.root ?? '')

  return (address, resource) => {
    const path = pathOf(address)
    if (paths.has(path) || neighbours.has(path)) return true
    const isAncestor = records.some((record) => record.startsWith(`${path}/`))
    if (isAncestor && (path !== root || resource?.items)) return true
    // A part of a record, such as `/books/1/author`.
    if (
      !subject?.items &&
      subject?.url &&
      pathOf(subject.url) !== root &&
      parentPathOf(address) === pathOf(subject.url)
    )
      return true
    if (!resource) return false
    if (resource.url && paths.has(pathOf(resource.url))) return true
    const contents = contentsOf(resource)
    if (records.some((record) => contents.has(record))) return true
    const [first] = resource.items ?? []
    // A list of the record's siblings, or an empty one, may have gained it.
    if (!first) return resource.items !== undefined
    return first.url !== undefined && [...parents, ...paths].includes(parentPathOf(first.url))
  }
}

/** What the record links to now or did before, but not both: their other side has changed too. */
function changedNeighbours(before: Resource | undefined, after: Resource | undefined): Set<string> {
  const [was, is] = [before?.items ? undefined : before, after].map((resource) =>
    (resource?.links() ?? [])
      .filter(({ rel, templated }) => !templated && !PAGING_RELS.includes(canonicalRel(rel)))
      .map(({ href }) => pathOf(href)),
  ) as [string[], string[]]
  return new Set([
    ...was.filter((path) => !is.includes(path)),
    ...is.filter((path) => !was.includes(path)),
  ])
}
