import { isEqual } from './equal.js'
import { getOwn, isObject, setOwn, type JsonObject } from './json.js'
import { isOtherNode, isOtherRecord, madeFrom } from './lineage.js'
import type { PatchOperation } from './patch.js'
import { toPointer } from './pointer.js'

/** The keys whose values differ, including those that only one side has. */
export function changedKeys(before: JsonObject, after: JsonObject): string[] {
  return Object.keys({ ...before, ...after }).filter(
    (key) => !isEqual(getOwn(before, key), getOwn(after, key)),
  )
}

/** The RFC 7396 patch from one value to another. It cannot tell `null` from absent. */
export function toMergePatch(before: unknown, after: unknown): unknown {
  if (!isObject(before) || !isObject(after)) return after ?? null
  // A patch that named only their differences would be made to the old one.
  if (isOtherNode(before, after)) return after
  const patch: JsonObject = {}
  for (const key of changedKeys(before, after)) {
    setOwn(patch, key, toMergePatch(getOwn(before, key), getOwn(after, key)))
  }
  return patch
}

/** True if the change sets a member to `null`, which a merge patch would remove. */
export function setsNull(before: unknown, after: unknown): boolean {
  if (!isObject(after)) return after === null && before !== null
  return Object.keys(after).some((key) => setsNull(getOwn(before, key), after[key]))
}

/** The RFC 6902 patch from one value to another. An array that changed is replaced whole. */
export function toJsonPatch(
  before: unknown,
  after: unknown,
  keys: string[] = [],
): PatchOperation[] {
  if (isObject(before) && isObject(after)) {
    return changedKeys(before, after).flatMap((key) =>
      toJsonPatch(getOwn(before, key), getOwn(after, key), [...keys, key]),
    )
  }
  const path = toPointer(keys)
  if (after === undefined) return [{ op: 'remove', path }]
  return [{ op: before === undefined ? 'add' : 'replace', path, value: after }]
}

/** Makes in `base` the changes that lead from `before` to `after`, and no others. */
export function rebase(base: unknown, before: unknown, after: unknown): unknown {
  if (isEqual(before, after)) return base
  if (!isObject(base) || !isObject(before) || !isObject(after)) return after
  if (isEqual(base, before) || isOtherRecord(before, after)) return after
  const result = madeFrom({ ...base }, after)
  for (const key of changedKeys(before, after)) {
    const value = rebase(getOwn(base, key), getOwn(before, key), getOwn(after, key))
    if (value === undefined) delete result[key]
    else setOwn(result, key, value)
  }
  return result
}
