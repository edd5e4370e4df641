import { isResource } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { isDeletion } from '../cache/response-cache.js'
import type { Depth } from '../descriptions/descriptions.js'
import { canLoadFull } from '../reads/get.js'
import {
  leadsOf,
  needsDescription,
  relNotFound,
  unique,
  type Lead,
  type Step,
} from '../reads/step.js'
import { locate, type Target } from '../reads/target.js'
import type { CacheView } from './cache-view.js'
import { isSelfContained } from './view-resource.js'

export interface PathView {
  /** `undefined` until every step is complete. */
  resources?: Resource[]
  error?: Error
}

/** `traverse`, as far as the cache can take it now. It only ever reads. */
export function viewPath(
  view: CacheView,
  from: Target | undefined,
  steps: Step[],
  depth: Depth | undefined,
): PathView {
  let error: Error | undefined
  const load = (target: Target | undefined): Resource | undefined => {
    const found = view.read(locate(view.session, target))
    error ??= found.error
    return found.resource && view.preview(found.resource)
  }
  const wasDeleted = (lead: Lead) =>
    typeof lead === 'string' && isDeletion(view.session.cache.state(lead)?.error)

  const search = (start: Resource, step: Step) => {
    let resource: Resource | undefined = start
    if (!leadsOf(start, step) && canLoadFull(start)) resource = load(start)
    if (resource && needsDescription(leadsOf(resource, step))) {
      // Members that only lack a URL can be shown while their description loads.
      const isWorthShowing = step.isLast && leadsOf(resource, step)
      resource = isWorthShowing
        ? view.describedIfReady(resource, 'links')
        : view.awaitDescribed(resource, 'links')
    }
    return resource && { resource, leads: leadsOf(resource, step) }
  }

  const isAtHand = isResource(from) && (from.partial || isSelfContained(from))
  const start = isAtHand ? from : (load(from) ?? (isResource(from) ? from : undefined))
  let resources = start && [start]
  for (const step of steps) {
    const found = complete(resources?.map((resource) => search(resource, step)))
    if (found?.[0] && found.every(({ leads }) => !leads))
      return { error: relNotFound(found[0].resource, step.rel) }
    const leads =
      found && unique(found.flatMap(({ leads }) => leads ?? [])).filter((lead) => !wasDeleted(lead))
    resources = complete(leads?.map((lead) => (typeof lead === 'string' ? load(lead) : lead)))
    resources &&= view.withoutDeleted(resources)
  }
  // Only the first is described, as a fan-out would otherwise cost a request for each.
  const described =
    resources &&
    unique(resources).map((resource, index) =>
      depth && index === 0 && !resource.partial ? view.describedIfReady(resource, depth) : resource,
    )
  return { resources: described, error }
}

function complete<T>(list: (T | undefined)[] | undefined): T[] | undefined {
  return list?.includes(undefined) ? undefined : (list as T[] | undefined)
}
