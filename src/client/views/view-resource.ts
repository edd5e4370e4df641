import { internalsOf, isResource } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { findEmbedded, isStub } from '../cache/contents.js'
import type { Depth } from '../descriptions/descriptions.js'
import { locate, type Target } from '../reads/target.js'
import { isGone, type CacheView, type Found } from './cache-view.js'

/** True for a resource that cannot be loaded again: local data, parsed text, or a nameless part. */
export function isSelfContained(target: Resource): boolean {
  const { envelope, origin } = internalsOf(target)
  return target.url === undefined || !origin.source || envelope?.isParsed === true
}

/** A target's resource. An embedded copy stands in while the full one loads. */
export function viewResource(
  view: CacheView,
  target: Target | undefined,
  depth: Depth | undefined,
): Found {
  const show = (resource: Resource) =>
    view.preview(depth ? view.describedIfReady(resource, depth) : resource)
  if (isResource(target) && isSelfContained(target)) return { resource: show(target) }

  const url = locate(view.session, target)
  const { resource, error } = view.read(url)
  if (resource) return { resource: show(resource), error }
  if (isGone(error)) return { error }
  const copy = isResource(target) ? target : findEmbedded(view.session.cache, url)
  return { resource: copy && !isStub(copy) ? view.preview(copy) : undefined, error }
}
