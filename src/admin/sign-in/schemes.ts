import type { HttpError } from '../../model/errors/http-error.js'

export const BASIC = 'Basic'
export const BEARER = 'Bearer'
export const TOKEN = 'Token'

/** These take a dialogue with the server, which nothing that is typed can stand in for. */
const HANDSHAKE = /^(digest|negotiate|ntlm)$/i

/** The schemes that a 401 names, in its order. */
export function schemesOf(challenge: HttpError | undefined): string[] {
  const header = challenge?.resource?.response?.headers['www-authenticate'] ?? ''
  const parts = header.replace(/"(?:[^"\\]|\\.)*"/g, '""').split(',')
  return parts
    .flatMap((part) => /^\s*([\w.+-]+)(?:\s+[^=\s]|\s*$)/.exec(part)?.[1] ?? [])
    .filter((scheme) => !HANDSHAKE.test(scheme))
    .map(
      (scheme) =>
        [BASIC, BEARER].find((its) => its.toLowerCase() === scheme.toLowerCase()) ?? scheme,
    )
}

/** A token may be pasted with its scheme. */
export function tokenHeader(scheme: string, text: string): string {
  const token = text.trim()
  const [first = ''] = token.split(/\s/)
  const isNamed =
    first !== token && [scheme, BEARER].some((its) => its.toLowerCase() === first.toLowerCase())
  return `${scheme} ${isNamed ? token.slice(first.length).trim() : token}`
}
