import { ownDecimals } from '../../model/exact-number.js'
import { setOwn, type JsonObject } from '../../model/json.js'

export function isControlKey(key: string): boolean {
  return key === '_links' || key === '_embedded' || key === '_templates'
}

/** Servers nest HAL objects inside properties too, so this goes all the way down. */
export function withoutControls(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  const copy = Array.isArray(value) ? value.map(withoutControls) : stateOf(value as JsonObject)
  const decimals = ownDecimals.get(value)
  if (decimals) ownDecimals.set(copy, decimals)
  return copy
}

function stateOf(node: JsonObject): JsonObject {
  const state: JsonObject = {}
  for (const key in node) if (!isControlKey(key)) setOwn(state, key, withoutControls(node[key]))
  return state
}
