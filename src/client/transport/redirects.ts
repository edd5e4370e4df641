import { isRespelling, pathOf } from '../../model/url.js'

export const REDIRECTS: readonly number[] = [301, 302, 303, 307, 308]

/**
 * False for the methods that a browser would send again to wherever a 302 leads. Servers answer a
 * finished `DELETE` with a 302 to the list, where it would delete the rest.
 */
export function mayBeRepeated(method: string): boolean {
  return !['PUT', 'PATCH', 'DELETE'].includes(method)
}

/** True if a redirect asks for the same request elsewhere, and does not lead to a page to read. */
export function keepsMethod(method: string, status: number, from: string, to: string): boolean {
  if (status === 303) return method === 'GET'
  if (method === 'POST') return status >= 307
  if (mayBeRepeated(method)) return true
  if (status < 307) return from !== to && isRespelling(from, to)
  return !pathOf(from).startsWith(`${pathOf(to)}/`)
}
