import { stringifyJson } from '../../model/stringify-json.js'

/** Any JSON value as text. `String` would throw for an object with a `toString` key. */
export function toText(value: unknown): string {
  return typeof value === 'object' && value !== null ? stringifyJson(value) : String(value)
}
