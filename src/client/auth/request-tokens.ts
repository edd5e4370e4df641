import { FormatError } from '../../model/errors/format-error.js'
import { HttpError } from '../../model/errors/http-error.js'
import { NetworkError } from '../../model/errors/network-error.js'
import { TimeoutError } from '../../model/errors/timeout-error.js'
import { asNumber, asString, getOwn, withoutUndefined } from '../../model/json.js'
import { withDeadline } from '../transport/abort.js'
import type { AuthContext } from './auth.js'

export interface TokenEndpoint {
  tokenUrl: string
  clientId: string
  /** Leave it out for a public client, such as a page. */
  clientSecret?: string
  scope?: string | readonly string[]
  /** Where the secret goes: in a Basic `Authorization` header by default. */
  clientAuth?: 'header' | 'body'
  /** More for each token request, such as an `audience`. */
  params?: Record<string, string>
}

export interface OAuth2Tokens {
  accessToken: string
  refreshToken?: string
  /** In milliseconds since 1970. */
  expiresAt?: number
}

const TIMEOUT = 30_000

/** One request to the token endpoint (RFC 6749). It is shared, so no caller's signal cancels it. */
export async function requestTokens(
  endpoint: TokenEndpoint,
  grant: Record<string, string>,
  fetch: AuthContext['fetch'],
): Promise<OAuth2Tokens> {
  const url = endpoint.tokenUrl
  const sentAt = Date.now()
  const error = () => new TimeoutError('POST', url, TIMEOUT)
  const { response, answer } = await withDeadline(
    { signal: undefined, timeout: TIMEOUT, error },
    async (signal) => {
      try {
        const response = await fetch(url, { ...requestOf(endpoint, grant), signal })
        return { response, answer: parse(await response.text()) }
      } catch (cause) {
        throw new NetworkError('POST', url, `no token came (${(cause as Error).message})`, {
          cause,
        })
      }
    },
  )

  const text = (key: string) => asString(getOwn(answer, key))
  const message = [text('error'), text('error_description') ?? text('detail')]
    .filter(Boolean)
    .join(': ')
  if (!response.ok) throw new HttpError('POST', url, response.status, { message, fieldErrors: [] })
  const accessToken = text('access_token')
  if (!accessToken) throw new FormatError(url, message || 'the answer has no access_token')
  const seconds = asNumber(getOwn(answer, 'expires_in'))
  return withoutUndefined({
    accessToken,
    refreshToken: text('refresh_token'),
    expiresAt: seconds ? sentAt + seconds * 1000 : undefined,
  })
}

function requestOf(endpoint: TokenEndpoint, grant: Record<string, string>): RequestInit {
  const { clientId, clientSecret, clientAuth, scope, params } = endpoint
  const headers: Record<string, string> = {
    accept: 'application/json',
    'content-type': 'application/x-www-form-urlencoded',
  }
  const body = new URLSearchParams({ ...params, ...grant })
  if (scope?.length) body.set('scope', [scope].flat().join(' '))
  if (clientSecret !== undefined && clientAuth !== 'body') {
    headers.authorization = `Basic ${btoa([clientId, clientSecret].map(encodeURIComponent).join(':'))}`
  } else {
    if (clientId) body.set('client_id', clientId)
    if (clientSecret !== undefined) body.set('client_secret', clientSecret)
  }
  // Following a redirect would take the secrets in the body along.
  return { method: 'POST', headers, body: String(body), redirect: 'manual' }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
