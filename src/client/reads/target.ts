import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { internalsOf, isResource } from '../../model/lazy-resource.js'
import { expandLink, type Link } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { isTemplate } from '../../model/template.js'
import { resolveUrl, withoutFragment } from '../../model/url.js'
import type { Session } from '../session.js'

/** A URL, relative to the root, or something that has one. */
export type Target = string | URL | Link | Resource

/** JSON in a query is no template. Resolving a URL encodes its quotes, and not its braces. */
const JSON_OBJECT = /\{(\s|%20)*("|%22)/

/** The URL that a target is loaded from, in the form that keys the cache. */
export function locate({ settings: { root } }: Session, target: Target | undefined): string {
  const href = hrefOf(target ?? root ?? '', root)
  const url = resolveUrl(href, root)
  if (url === undefined) {
    throw new HypermediaError(
      `"${href}" is not a valid URL${root ? '' : ', and the client has no root'}`,
      href,
    )
  }
  return withoutFragment(url).replace(/^(\w+:\/\/)[^/]*@/, '$1')
}

function hrefOf(target: Target, root: string | undefined): string {
  if (isResource(target)) return internalsOf(target).envelope?.address ?? urlOf(target)
  if (target instanceof URL) return target.href
  if (typeof target !== 'string') {
    if (target.href === undefined) throw new TypeError('Expected a URL, a Link or a Resource')
    return expandLink({ base: root, ...target })
  }
  return isTemplate(target) && !JSON_OBJECT.test(target)
    ? expandLink({ href: target, templated: true, base: root })
    : target
}

export function urlOf(resource: Resource): string {
  const url = resource.url ?? internalsOf(resource).presumedUrl
  if (url !== undefined) return url
  const holder = internalsOf(resource).origin.source?.url
  throw new HypermediaError(
    `The resource${holder ? ` in ${holder}` : ''} has no self link, so it has no URL`,
    holder,
  )
}

/** A value that stays the same for as long as a target means the same thing, even a bad one. */
export function keyOf(session: Session, target: Target | undefined): unknown {
  try {
    return locate(session, target)
  } catch {
    return isResource(target) ? target : undefined
  }
}
