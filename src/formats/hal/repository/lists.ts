import { isEqual } from '../../../model/equal.js'
import { isObject, type JsonObject } from '../../../model/json.js'
import { isNew, originalOf } from '../../../model/lineage.js'
import type { PatchOperation } from '../../../model/patch.js'
import { toPointer } from '../../../model/pointer.js'

/** For each wanted member of a list, the index of the stored one that it is, if it is not new. */
export function matchMembers(stored: JsonObject[], wanted: JsonObject[]): (number | undefined)[] {
  const places: (number | undefined)[] = wanted.map(() => undefined)
  const free = new Set(stored.keys())
  const unmatched = () =>
    [...wanted.keys()].filter((index) => places[index] === undefined && !isNew(wanted[index]))
  const take = (index: number, place: number | undefined) => {
    if (place !== undefined && free.delete(place)) places[index] = place
  }
  const likeness = (index: number, place: number) => {
    const original = originalOf(wanted[index])
    const entries = Object.entries(isObject(original) ? original : {})
    const same = entries.filter(([key, value]) => isEqual(value, stored[place]?.[key]))
    return same.length / entries.length
  }

  for (const index of unmatched()) {
    const candidates = free.has(index) ? [index, ...free] : [...free]
    take(
      index,
      candidates.find((place) => likeness(index, place) === 1),
    )
  }
  // What is left was edited with no note of its original. One for one, the order tells.
  const isOneForOne = unmatched().length === free.size
  for (const index of unmatched()) {
    const alike = [...free].filter((place) => likeness(index, place) >= 0.5)
    alike.sort((a, b) => likeness(index, b) - likeness(index, a))
    take(index, alike[0] ?? (isOneForOne ? [...free][0] : undefined))
  }
  return places
}

/** The JSON Patch that leaves, of `length` members, those at `order`, in that order. */
export function rearrange(keys: string[], length: number, order: number[]): PatchOperation[] {
  const at = (index: number) => toPointer([...keys, index])
  const all = Array.from({ length }, (_, index) => index)
  const removed = all.filter((index) => !order.includes(index)).reverse()
  const operations: PatchOperation[] = removed.map((index) => ({ op: 'remove', path: at(index) }))
  const current = all.filter((index) => order.includes(index))
  for (const [to, member] of order.entries()) {
    const from = current.indexOf(member)
    if (from === to) continue
    operations.push({ op: 'move', from: at(from), path: at(to) })
    current.splice(to, 0, ...current.splice(from, 1))
  }
  return operations
}
