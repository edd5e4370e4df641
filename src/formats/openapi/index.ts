import { getOwn } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'

// All that every client carries of OpenAPI: enough to tell when the rest is worth loading.

/** The relations and addresses of an API's documentation. */
export const DOCUMENTATION: RegExp = /openapi|swagger|\bredoc|service-d|\bdocs?(_url)?\b/i

/** True if a response says where to go from it, without the help of any document. */
export function leadsOn(resource: Resource): boolean {
  const { json, url } = internalsOf(resource).origin.source ?? {}
  if (!json || !url || getOwn(json, 'paths')) return false
  const home = new URL('/', url).href
  return (
    !!(resource.items?.[0]?.url ?? resource.embedded()[0]) ||
    resource
      .links()
      .some(
        ({ rel, href }) =>
          rel !== 'self' &&
          href.startsWith(home) &&
          !DOCUMENTATION.test(`${rel} /${href.slice(home.length)}`),
      )
  )
}

/** True for a root that is of use as it is: it has links, or is a list. */
export function isEntrance(root: Resource): boolean {
  return leadsOn(root) || (!!root.items?.length && !mentionsDocument(root))
}

/** True for a root that may be a document, or may name one. */
export function mentionsDocument({ response }: Resource): boolean {
  return /openapi|swagger|\bredoc|service-desc/i.test(`${response?.headers.link} ${response?.body}`)
}
