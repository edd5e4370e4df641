import { humanize } from '../../model/humanize.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { LinkInit } from '../../model/link.js'
import { toText } from '../http/to-text.js'
import { argumentsOf } from './endpoints.js'
import { hrefsOf } from './links.js'
import { memberOf } from './routes.js'

const CORE = 'wp/v2'

/** Core's routes that hold a site's content, in the order of WordPress's own menu. */
const CONTENT = ['posts', 'pages', 'media', 'comments', 'categories', 'tags']
const SITE = ['users', 'menus', 'menu-items', 'plugins', 'themes', 'settings']

/** Post types in which the editor keeps its own parts. */
const EDITOR_PARTS = ['blocks', 'navigation', 'templates', 'template-parts', 'font-families']

/** These serve the editor and the health checks, and some act on a mere `GET`. */
const SERVICE_NAMESPACE = /^(oembed|batch|wp-[\w-]+)\//

interface Route {
  path: string
  namespace: string
  /** The path within its namespace. */
  name: string
  href: string
  args: JsonObject
}

/**
 * The site's index leads to its content, then to each namespace. A namespace's index leads to all
 * of its routes that can be read without arguments.
 */
export function navigationOf(index: JsonObject, url: string): LinkInit[] {
  const routes = readRoutes(index, url)
  if (!index.namespaces) return toLinks(routes.filter(({ name }) => name !== ''))
  const ranked = routes.flatMap((route) => {
    const rank = rankOf(route)
    return rank === undefined ? [] : { route, rank }
  })
  return toLinks(ranked.sort((a, b) => a.rank - b.rank).map(({ route }) => route))
}

function readRoutes({ routes, namespaces }: JsonObject, url: string): Route[] {
  return Object.entries(isObject(routes) ? routes : {}).flatMap(([path, route]) => {
    const args = argumentsOf(route, 'GET')
    const isReadable = args !== undefined || toList(getOwn(route, 'methods')).includes('GET')
    const needsInput = Object.values(args ?? {}).some((arg) => getOwn(arg, 'required') === true)
    if (!isReadable || needsInput || path === '/' || /[(\\[*+?]/.test(path)) return []

    const namespace = toText(getOwn(route, 'namespace') ?? path.split('/').slice(1, 3).join('/'))
    const name = path.slice(namespace.length + 2)
    // Old versions give the link as a bare string.
    const self = hrefsOf(route, 'self')[0] ?? asString(getOwn(getOwn(route, '_links'), 'self'))
    const href = self ?? memberOf(url, namespaces ? path.slice(1) : name)
    return { path, namespace, name, href, args: args ?? {} }
  })
}

function rankOf({ namespace, name, args }: Route): number | undefined {
  if (name === '') {
    if (SERVICE_NAMESPACE.test(namespace)) return undefined
    return namespace === CORE ? 200 : 100
  }
  if (namespace === CORE) {
    if (CONTENT.includes(name)) return CONTENT.indexOf(name)
    if (SITE.includes(name)) return 10 + SITE.indexOf(name)
    if (EDITOR_PARTS.includes(name) || name.startsWith('wp_')) return undefined
  }
  if (name.includes('/')) return undefined
  // Other post types follow pages, and other taxonomies follow tags.
  if (args.hide_empty) return CONTENT.indexOf('tags') + 0.5
  const isUndetailed = namespace === CORE && Object.keys(args).length === 0
  return (args.status && args.after) || isUndetailed ? CONTENT.indexOf('pages') + 0.5 : undefined
}

/** A route goes by its short name, unless another namespace has taken that. */
function toLinks(routes: Route[]): LinkInit[] {
  const taken = new Set<string>()
  return routes.map(({ path, namespace, name, href }) => {
    if (name === '') {
      return { rel: namespace, href, title: namespace === CORE ? 'All routes' : namespace }
    }
    const title = humanize(name.replaceAll('/', ' '))
    if (taken.has(name)) return { rel: path.slice(1), href, title: `${title} (${namespace})` }
    taken.add(name)
    return { rel: name, href, title }
  })
}
