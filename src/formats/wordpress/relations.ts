import { getOwn, toList } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import type { CollectionOf } from './fields.js'
import { coreRoute, endpointOf, lastPartOf } from './routes.js'

const CORE_COLLECTIONS = new Map([
  ['author', 'users'],
  ['reassign', 'users'],
  ['featured_media', 'media'],
  ['site_logo', 'media'],
  ['site_icon', 'media'],
  ['categories', 'categories'],
  ['default_category', 'categories'],
  ['tags', 'tags'],
  ['page_on_front', 'pages'],
  ['page_for_posts', 'pages'],
])

/** `OPTIONS` gives a relation only as an integer, so its name and the record's links must tell. */
export function relationsOf(resource: Resource, url: string): CollectionOf {
  const [sample = resource] = resource.items ?? []
  const own = resource.items ? url : resource.link('collection')?.href
  const isCore = endpointOf(url).includes('/wp/v2/')

  return (name, arg) => {
    const types = [...toList(getOwn(arg, 'type')), getOwn(getOwn(arg, 'items'), 'type')]
    const terms = sample.links('wp:term').find(({ href }) => lastPartOf(href) === name)
    if (terms) return endpointOf(terms.href)
    if (!types.includes('integer') && !getOwn(arg, 'oneOf')) return undefined
    if (name === 'parent') return own && endpointOf(own)
    const core = isCore ? CORE_COLLECTIONS.get(name) : undefined
    return core && coreRoute(core, url)
  }
}
