import { getOwn } from './json.js'
import type { Resource } from './resource.js'
import { lastSegment } from './url.js'

export const UUID: RegExp = /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i

/** What a relation sends for a record: one of its properties, or with none named its URL. */
export function keyOf({ data, url }: Resource, valueKey: string | undefined): unknown {
  if (valueKey === undefined) return url
  return getOwn(data, valueKey) ?? (valueKey === 'id' && url ? idIn(url) : undefined)
}

/** A record that shows a URL in place of its id has the id at the end of that. */
function idIn(url: string): string | number | undefined {
  const last = lastSegment(url)
  if (/^[1-9]\d{0,14}$/.test(last)) return Number(last)
  return UUID.test(last) ? last : undefined
}
