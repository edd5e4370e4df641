import { NetworkError } from '../../model/errors/network-error.js'
import { isCrossOrigin } from './page.js'

interface GuardedRequest {
  method: string
  url: string
  destination: string
  /** The headers that any origin may see. */
  openHeaders: Record<string, string>
  attempt: (init: RequestInit) => Promise<Response>
  isTrusted: (url: string) => boolean
}

const STAYS_ON_PAGE = { mode: 'same-origin' } as const

/** Sends from a browser a request whose own headers must not follow a redirect to another origin. */
export async function sendGuarded(request: GuardedRequest): Promise<Response> {
  const { method, url, destination, openHeaders, attempt, isTrusted } = request
  const isSafe = method === 'GET' || method === 'OPTIONS'
  const isOnPage = !isCrossOrigin(destination)
  if (!isSafe && isOnPage) return attempt(STAYS_ON_PAGE)
  const response = await attempt({ redirect: 'manual' })
  if (response.type !== 'opaqueredirect') return response

  const followed = isSafe && isOnPage && (await attempt(STAYS_ON_PAGE).catch(() => undefined))
  if (followed) return followed
  // Only a request with nothing to leak can find out where the redirect leads.
  const anonymous = isSafe && (await attempt({ headers: openHeaders }))
  if (!anonymous || !anonymous.redirected) {
    const reason = 'the server got it and redirected, which a browser cannot follow without leaking'
    throw new NetworkError(method, url, `${reason} \`headers\`; use \`auth\` or the final URL`)
  }
  if (!isTrusted(anonymous.url)) return anonymous
  anonymous.body?.cancel().catch(() => {})
  return Response.redirect(anonymous.url, 307)
}
