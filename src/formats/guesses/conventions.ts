import { expandLink, needsValues } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { memberUrl } from '../../model/url.js'
import { coreRoute, hasRouteInQuery, memberOf } from '../wordpress/routes.js'

/** Where a collection's member with this id is likely to be. */
export function likelyMemberUrl(collection: string, id: unknown): string {
  return hasRouteInQuery(collection)
    ? memberOf(collection, encodeURIComponent(String(id)))
    : memberUrl(collection, id)
}

/** True if an answer shows its server to be one whose description tells where a list's members are. */
export function describesMembers(answer: Resource | undefined): boolean {
  return !!answer?.response?.headers['odata-version']
}

/** The URL at which the server says who is signed in, if a page of it shows one. */
export function identityUrlOf(page: Resource): string | undefined {
  const own = page
    .links()
    .find((link) => /(^|[:/#])(me|whoami|current[-_]?user)$/i.test(link.rel) && !needsValues(link))
  if (own) return expandLink(own)
  const url = page.response?.url
  if (url === undefined) return undefined
  const isWordPress =
    /[/=]wp\/v2\b|\/wp-json\b/.test(url) ||
    hasRouteInQuery(url) ||
    !!page.link('https://api.w.org/')
  return isWordPress ? new URL(coreRoute('users/me', url), url).href : undefined
}
