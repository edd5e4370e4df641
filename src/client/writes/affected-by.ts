import { parseLinkHeader } from '../../formats/http/link-header.js'
import { canonicalRel, PAGING_RELS, type Link } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { parentPathOf, pathOf, resolveUrl } from '../../model/url.js'
import { contentsOf } from '../cache/contents.js'
import type { Change } from '../cache/response-cache.js'
import type { Session } from '../session.js'
import type { Written } from './written.js'

/** Tells the entries that a write may have changed from the rest. */
export function affectedBy(session: Session, written: Written): Change {
  const { url, subject, effect, response, location, result } = written
  const contentLocation = response?.headers['content-location']
  const records = present([
    url,
    subject?.url,
    session.cache.peek(url)?.url,
    response?.url,
    location,
    result?.url,
    contentLocation && resolveUrl(contentLocation, url),
  ])
  const paths = new Set([...records, ...invalidated(written)].map(pathOf))
  const listPaths = [...records.map(parentPathOf), ...paths]
  const neighbours = changedNeighbours(subject, result)
  const root = pathOf(session.settings.root ?? '')
  const recordPath = subject?.url && !subject.items ? pathOf(subject.url) : undefined

  const showsOldTitle = ({ title }: Link) =>
    title !== undefined && title === subject?.title && title !== result?.title
  const isOutdated = (link: Link) =>
    link.href === url && (effect === 'deleted' || (!!recordPath && showsOldTitle(link)))

  return (address, resource) => {
    const path = pathOf(address)
    if (paths.has(path) || neighbours.has(path)) return true
    const isAncestor = records.some((record) => record.startsWith(`${path}/`))
    if (isAncestor && (path !== root || resource?.items)) return true
    // A part of a record, such as `/books/1/author`.
    if (recordPath !== root && parentPathOf(address) === recordPath) return true
    if (!resource) return false
    if (resource.url && paths.has(pathOf(resource.url))) return true
    const contents = contentsOf(resource)
    if (records.some((record) => contents.has(record))) return true
    if (resource.links().some(isOutdated)) return true
    if (!resource.items) return false
    // A list may have gained the record if it has its siblings, or nothing to tell by.
    const homes = homesOf(resource.items)
    return homes.size === 0 || listPaths.some((list) => homes.has(list))
  }
}

function present(urls: (string | undefined)[]): string[] {
  return urls.filter((url): url is string => !!url)
}

/** The URLs that the answer names by `rel="invalidates"`. */
function invalidated({ url, response, result }: Written): string[] {
  const inHeader = parseLinkHeader(response?.headers.link ?? '', url).filter(
    ({ rel }) => canonicalRel(rel) === 'invalidates',
  )
  const links = [...inHeader, ...(result?.links('invalidates') ?? [])]
  return present(links.map(({ href }) => resolveUrl(href, url)))
}

const knownHomes = new WeakMap<Resource[], Set<string>>()

/** The paths that a list's members live under. */
function homesOf(items: Resource[]): Set<string> {
  const homes =
    knownHomes.get(items) ?? new Set(present(items.map(({ url }) => url)).map(parentPathOf))
  knownHomes.set(items, homes)
  return homes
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
