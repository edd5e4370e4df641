import { getOwn, isObject, toList } from '../../model/json.js'
import type { Format } from '../format.js'
import { toText } from '../http/to-text.js'

const OWN_URL = /^https:\/\/api\.w\.org\/|\/wp-json\/|\/wp\/v2\/|[?&]rest_route=/

export const wordpress: Format = {
  name: 'wordpress',
  recognizes({ json, headers }) {
    if (typeof json !== 'object' || json === null) return false
    if (headers['x-wp-total'] || headers.link?.includes('"https://api.w.org/"')) return true
    const [node] = toList(json)
    const links = getOwn(node, '_links')
    const [route] = Object.values(getOwn(node, 'routes') ?? {})
    if (getOwn(route, 'namespace') !== undefined)
      return Boolean(getOwn(node, 'namespaces') ?? getOwn(node, 'namespace'))
    if (!isObject(links)) return toText(getOwn(json, 'code')).startsWith('rest_')
    // Plain HAL gives `self` as one link, where WordPress gives every relation as a list.
    return (
      Object.values(links).every(Array.isArray) &&
      [links.self, links.collection, links.curies]
        .flat()
        .some((link) => OWN_URL.test(toText(getOwn(link, 'href'))))
    )
  },
  load: () => import('./read.js').then(({ readWordPress }) => readWordPress),
}
