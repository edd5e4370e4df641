import { isEqual } from '../../model/equal.js'
import { getOwn, isObject } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'

const NAMING_KEY = /^(id|uuid|name|title)$/i

/**
 * Whether a self link's target is the resource that carried the link. The two may differ a little:
 * one may be abridged, and a counter or a timestamp may have moved in between.
 */
export function isSameResource(claimant: Resource, target: Resource): boolean {
  const [first, targetsFirst] = [claimant.items?.[0], target.items?.[0]]
  // An embedded list may be a selection, but a page and its self link start alike.
  if (!claimant.partial && first && targetsFirst) {
    return first.url === targetsFirst.url && agrees(first.data, targetsFirst.data)
  }
  if (!claimant.partial && claimant.title !== target.title) return false
  if (!claimant.partial && sharedKeys(claimant.data, target.data).length === 0) {
    return isEqual(claimant.data, target.data) && isEqual(claimant.rels(), target.rels())
  }
  return agrees(claimant.data, target.data)
}

function agrees(a: unknown, b: unknown): boolean {
  const shared = sharedKeys(a, b)
  const differing = shared.filter((key) => !isEqual(getOwn(a, key), getOwn(b, key)))
  return !differing.some((key) => NAMING_KEY.test(key)) && differing.length <= shared.length / 2
}

/** The keys at which both have a plain value. */
function sharedKeys(a: unknown, b: unknown): string[] {
  const isScalar = (value: unknown) => value !== undefined && typeof value !== 'object'
  return isObject(a)
    ? Object.keys(a).filter((key) => isScalar(a[key]) && isScalar(getOwn(b, key)))
    : []
}
