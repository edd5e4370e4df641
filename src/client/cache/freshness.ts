import { asNumber } from '../../model/json.js'
import type { ResponseRecord } from '../../model/response-record.js'

/** A 304 has no body, so what it says of one is not about the stored body. */
const ABOUT_THE_BYTES = /^content-(type|length|encoding)$/
const ABOUT_THE_EXCHANGE =
  /^(date|age|expires|via|vary|connection|keep-alive|content-length|cf-.*|x-amzn?-.*)$|encoding|cache|time|timing|duration|request|trace|correlation|rate-?limit|served-by|report|security-policy|debug/

export function forbidsStoring({ headers }: ResponseRecord): boolean {
  return /\bno-store\b/i.test(headers['cache-control'] ?? '')
}

/** How long the server lets a response be reused, in milliseconds. `undefined` if it does not say. */
export function lifetimeOf({ headers }: ResponseRecord): number | undefined {
  const directives = headers['cache-control'] ?? ''
  if (/\bno-(store|cache)\b(?!=)/i.test(directives)) return 0
  const age = (asNumber(headers.age) ?? 0) * 1000
  const maxAge = asNumber(/(?:^|[\s,])max-age="?(\d+)/i.exec(directives)?.[1])
  if (maxAge !== undefined) return Math.max(0, maxAge * 1000 - age)
  if (headers.expires === undefined) return undefined
  const sentAt = Date.parse(headers.date ?? '') || Date.now()
  return Math.max(0, Date.parse(headers.expires) - sentAt - age) || 0
}

/** A stored response with the headers of the 304 that confirmed it (RFC 9111, section 3.2). */
export function renewed(stored: ResponseRecord, { headers }: ResponseRecord): ResponseRecord {
  const { age, ...kept } = stored.headers
  const updates = Object.entries(headers).filter(([name]) => !ABOUT_THE_BYTES.test(name))
  return { ...stored, headers: { ...kept, ...Object.fromEntries(updates) } }
}

/** True if two responses differ at most in when and how they were sent. */
export function isSameResponse(a: ResponseRecord, b: ResponseRecord): boolean {
  const names = Object.keys({ ...a.headers, ...b.headers })
  return (
    a.url === b.url &&
    a.body === b.body &&
    lifetimeOf(a) === lifetimeOf(b) &&
    forbidsStoring(a) === forbidsStoring(b) &&
    names.every((name) => a.headers[name] === b.headers[name] || ABOUT_THE_EXCHANGE.test(name))
  )
}
