import { pathOf, withoutQuery } from '../../model/url.js'
import { inBrackets, withCommas } from '../guesses/list-parameters.js'
import { toText } from '../http/to-text.js'

// Without pretty permalinks a route is not in the path, but in `?rest_route=`.
const ROUTE_PARAMETER = /[?&]rest_route=([^&#]*)/

/** The URL of a route without the arguments of one request to it. */
export function endpointOf(url: string): string {
  const route = ROUTE_PARAMETER.exec(url)?.[1]
  return (
    withoutQuery(url) + (route === undefined ? '' : `?rest_route=${route.replace(/%2F/gi, '/')}`)
  )
}

/** The last part of a route: `tags`, or `5`. */
export function lastPartOf(url: string): string {
  return endpointOf(url).replace(/\/$/, '').replace(/.*\//, '')
}

export function memberOf(collection: string, id: unknown): string {
  return `${endpointOf(collection).replace(/\/$/, '')}/${toText(id)}`
}

/** The URL of a collection in `wp/v2`, given the URL of another route on the same site. */
export function coreRoute(name: string, from: string): string {
  const root = ROUTE_PARAMETER.test(from)
    ? `${withoutQuery(from)}?rest_route=`
    : (/^.*?(?=\/wp\/v2(\/|$))|^.*?\/wp-json/.exec(pathOf(from))?.[0] ?? '/wp-json')
  return `${root}/wp/v2/${name}`
}

export function hasRouteInQuery(url: string): boolean {
  return ROUTE_PARAMETER.test(url)
}

/** WordPress splits a list at commas and at spaces. */
export function spellList(name: string, values: unknown[]): [string, unknown] {
  const isPlain = values.length > 0 && values.every((value) => !/[\s,]/.test(String(value)))
  return isPlain ? withCommas(name, values) : inBrackets(name, values)
}
