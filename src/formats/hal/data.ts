import { setOwn, type JsonObject } from '../../model/json.js'

export function isControlKey(key: string): boolean {
  return key === '_links' || key === '_embedded' || key === '_templates'
}

/** Servers nest HAL objects inside properties too, so this goes all the way down. */
export function withoutControls(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(withoutControls)
  const data: JsonObject = {}
  for (const key in value) {
    if (!isControlKey(key)) setOwn(data, key, withoutControls((value as JsonObject)[key]))
  }
  return data
}
