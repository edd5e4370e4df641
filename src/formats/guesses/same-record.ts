import { isEqual } from '../../model/equal.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import { isRespelling } from '../../model/url.js'
import { toText } from '../http/to-text.js'
import { isPage } from './sign-in-page.js'

/**
 * False if what a record's own URL gave is something else, such as a sign-in page, a notice or
 * another record. Any of its values may have changed since the copy was read.
 */
export function isVersionOf(copy: Resource, found: Resource): boolean {
  const { origin, envelope } = internalsOf(copy)
  const [own, other] = [recordOf(copy), recordOf(found)]
  if (own.id !== undefined && other.id !== undefined && !hasSameId(copy, found)) return false
  if (isPage(found) && !/html/.test(origin.source?.mediaType ?? '')) return false
  if (found.url === copy.url && memberOf(internalsOf(found).reading, 'url')) return true

  const { address = '' } = internalsOf(found).envelope ?? {}
  const isLedAway = ![address, copy.response?.url ?? ''].some((url) =>
    isRespelling(url, found.response?.url ?? ''),
  )
  if (isLedAway) return own.id !== undefined && hasSameId(copy, found) && !found.items
  // A write's answer may say no more than that it went well.
  const isTelling = (copy.partial || !!envelope?.address) && Object.keys(own).length > 0
  return !isTelling || sharedKeys(copy, found).length > 0
}

/** True if what a guessed URL gave has a copy's type, its id and most of its keys. */
export function isAlike(copy: Resource, found: Resource): boolean {
  return (
    !copy.items === !found.items &&
    isEqual(copy.types, found.types) &&
    hasSameId(copy, found) &&
    sharedKeys(copy, found).length * 2 >= Object.keys(recordOf(copy)).length
  )
}

/** True if two have the same simple values, wherever both have one. Lists abridge the others. */
export function agrees(one: Resource, other: Resource): boolean {
  const [own, its] = [recordOf(one), recordOf(other)]
  const shared = sharedKeys(one, other)
  return shared.every((key) => typeof own[key] === 'object' || isEqual(own[key], its[key]))
}

/** True if a record has a value that the other lacks. */
export function hasMore(one: Resource, other: Resource): boolean {
  return sharedKeys(one, other).length < Object.keys(recordOf(one)).length
}

export function sharedKeys(one: Resource, other: Resource): string[] {
  const its = recordOf(other)
  return Object.keys(recordOf(one)).filter((key) => Object.hasOwn(its, key))
}

function hasSameId(one: Resource, other: Resource): boolean {
  return toText(recordOf(one).id) === toText(recordOf(other).id)
}
