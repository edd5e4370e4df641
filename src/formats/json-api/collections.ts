import { stemOf } from '../../model/collection-names.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { PAGING_RELS } from '../../model/link.js'
import type { DescribeContext } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { lastSegment, parentPathOf, pathOf, resolveUrl, withoutQuery } from '../../model/url.js'
import { hrefOf } from './links.js'
import { typeOf } from './members.js'
import type { Collections, Scope } from './scope.js'

/** Finds each type's collection. `sample` is a resource object whose URL shows the layout. */
export async function findCollections(
  sample: JsonObject | undefined,
  { source }: Scope,
  { get, settings }: DescribeContext,
): Promise<Collections> {
  // Many servers have no entry point, and only a guess is lost with it.
  const root = settings.root ? await get(settings.root).catch(() => undefined) : undefined
  const byName = new Map<string, string>()
  const names = new Map<string, string>()
  for (const { rel, href, templated } of root && isEntryPoint(root) ? root.links() : []) {
    if (templated || rel === 'self' || PAGING_RELS.includes(rel)) continue
    const url = withoutQuery(href)
    if (!byName.has(stemOf(lastSegment(url)))) byName.set(stemOf(lastSegment(url)), url)
    byName.set(stemOf(rel), url)
    if (stemOf(rel) !== stemOf(lastSegment(url))) names.set(pathOf(url), rel)
  }

  const ownType = typeOf(sample) ?? ''
  const self = resolveUrl(hrefOf(getOwn(sample?.links, 'self')) ?? '', source.url) ?? source.url
  const own = [parentPathOf(self), pathOf(self)].find(
    (path) => stemOf(lastSegment(path)) === stemOf(ownType),
  )
  const slash = withoutQuery(self).endsWith('/') ? '/' : ''
  const listed = (type = '') => byName.get(stemOf(type))
  return {
    listed,
    typeAt: (url) => names.get(pathOf(url)) ?? lastSegment(url),
    likely(type) {
      if (listed(type) || !own || !type) return listed(type)
      if (type === ownType) return own + slash
      const followsLayout = lastSegment(own) === ownType
      return followsLayout ? `${parentPathOf(own)}/${encodeURIComponent(type)}${slash}` : undefined
    },
  }
}

/** Drupal's has an empty list for its data. */
function isEntryPoint({ items, types }: Resource): boolean {
  return !items?.length && types.length === 0
}
