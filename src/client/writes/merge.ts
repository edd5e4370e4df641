import { changedKeys, rebase } from '../../model/diff.js'
import { isEqual } from '../../model/equal.js'
import { getOwn, isObject, mapValues, type JsonObject } from '../../model/json.js'
import { isOtherRecord } from '../../model/lineage.js'
import { ABSENT } from './form-values.js'

const SIGNATURE = /^(https?:\/\/[^?\s]+)\?\S*\b(sig|signature|token|expires)=\S*$/i

/** Changes that were made to one version, made afresh in a later one. */
export function rebased(changes: JsonObject, seen: JsonObject, latest: JsonObject): JsonObject {
  return mapValues(changes, (value, name) =>
    isObject(value) ? rebase(getOwn(latest, name), getOwn(seen, name), value) : value,
  )
}

/** The names of the changes that would undo one that someone else has made since. */
export function clashes(changes: JsonObject, base: JsonObject, latest: JsonObject): string[] {
  return Object.keys(changes).filter((name) => {
    const mine = changes[name] === ABSENT ? undefined : changes[name]
    return isClash(getOwn(base, name), mine, getOwn(latest, name))
  })
}

/** Objects are merged key by key. A list has no keys to merge by. */
function isClash(base: unknown, mine: unknown, theirs: unknown): boolean {
  if (isSameValue(base, theirs) || isSameValue(mine, theirs)) return false
  if (!isObject(base) || !isObject(mine) || !isObject(theirs)) return true
  if (isOtherRecord(base, mine) || isOtherRecord(base, theirs)) return true
  return changedKeys(base, mine).some((key) =>
    isClash(getOwn(base, key), getOwn(mine, key), getOwn(theirs, key)),
  )
}

/** A stored file's URL may be signed anew at each reading. Absent and `null` are both "none". */
export function isSameValue(a: unknown, b: unknown): boolean {
  return isEqual(unsigned(a ?? null), unsigned(b ?? null))
}

export function hasSameMembers(a: unknown, b: unknown): boolean {
  return Array.isArray(a) && Array.isArray(b) && isEqual(a.toSorted(), b.toSorted())
}

function unsigned(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(SIGNATURE, '$1')
  if (Array.isArray(value)) return value.map(unsigned)
  return isObject(value) ? mapValues(value, unsigned) : value
}
