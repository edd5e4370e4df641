import { decimalKey, ownDecimals, restoreDecimals, type Decimals } from './exact-number.js'
import { getOwn, setOwn, type JsonObject } from './json.js'

/** A place in a document: an object or a list, and a key of it. */
export type Slot = readonly [container: object, key: string]

/** An object of the values in these slots, which keep their digits under their new keys. */
export function fromSlots(entries: Iterable<[string, Slot]>): JsonObject {
  return fill({}, entries)
}

export function listFromSlots(slots: Slot[]): unknown[] {
  return fill<unknown[]>(
    [],
    slots.map((slot, index) => [String(index), slot]),
  )
}

function fill<T extends object>(copy: T, entries: Iterable<[string, Slot]>): T {
  let own: Decimals | undefined
  for (const [key, [container, from]] of entries) {
    const value = getOwn(container, from)
    setOwn(copy as JsonObject, key, value)
    const known = ownDecimals.get(container)
    if (!known) continue
    own ??= new Map()
    const exact = typeof value === 'number' && known.get(decimalKey(from, value))
    if (exact) own.set(decimalKey(key, value), exact)
  }
  if (own) ownDecimals.set(copy, own)
  return copy
}

/** A slot for a value that was made, and stands in no document. */
export function slotOf(value: unknown): Slot {
  return [[value], '0']
}

/** The value in a slot, with its digits. */
export function exactAt([container, key]: Slot): unknown {
  return restoreDecimals(getOwn(container, key), ownDecimals.get(container) ?? new Map(), key)
}
