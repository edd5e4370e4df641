import { asNumber } from '../../model/json.js'
import type { ResponseRecord } from '../../model/response-record.js'

export function forbidsStoring({ headers }: ResponseRecord): boolean {
  return /\bno-store\b/i.test(headers['cache-control'] ?? '')
}

/** How long the server lets a response be reused, in milliseconds. `undefined` if it does not say. */
export function lifetimeOf({ headers }: ResponseRecord): number | undefined {
  const directives = headers['cache-control'] ?? ''
  if (/\bno-(store|cache)\b(?!=)/i.test(directives)) return 0
  const maxAge = asNumber(/(?:^|[\s,])max-age="?(\d+)/i.exec(directives)?.[1])
  if (maxAge !== undefined) return Math.max(0, maxAge - (asNumber(headers.age) ?? 0)) * 1000
  if (headers.expires === undefined) return undefined
  const sentAt = Date.parse(headers.date ?? '') || Date.now()
  return Math.max(0, Date.parse(headers.expires) - sentAt) || 0
}

/** True if two responses differ at most in when they were sent. */
export function isSameResponse(a: ResponseRecord, b: ResponseRecord): boolean {
  const telling = ['etag', 'link', 'allow', 'content-type', 'accept-patch']
  const names = Object.keys({ ...a.headers, ...b.headers }).filter(
    (name) => telling.includes(name) || /total|range/.test(name),
  )
  return (
    a.url === b.url &&
    a.body === b.body &&
    lifetimeOf(a) === lifetimeOf(b) &&
    names.every((name) => a.headers[name] === b.headers[name])
  )
}
