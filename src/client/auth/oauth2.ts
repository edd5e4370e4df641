import { HttpError } from '../../model/errors/http-error.js'
import type { Auth, AuthContext } from './auth.js'
import { requestTokens, type OAuth2Tokens, type TokenEndpoint } from './request-tokens.js'

export interface OAuth2Options extends TokenEndpoint {
  /** From an earlier sign-in. Without one, tokens are asked for with the client's credentials. */
  refreshToken?: string
  /** Used until it is refused, or until `expiresAt`. */
  accessToken?: string
  /** In milliseconds since 1970. */
  expiresAt?: number
  /** Called with each new set, so that a refresh token which the server replaced can be stored. */
  onTokens?: (tokens: OAuth2Tokens) => void
}

/** OAuth 2 by client credentials or a refresh token. It holds the tokens, so make it once. */
export function oauth2(options: OAuth2Options): Auth {
  const { tokenUrl, clientId, clientSecret, scope, params, accessToken, refreshToken, expiresAt } =
    options
  for (const [name, value] of Object.entries({ tokenUrl, clientId })) {
    if (!value) throw new TypeError(`oauth2 needs a ${name}`)
  }
  // Tokens that were given speak for a user, and must never give way to the client's own.
  const actsForUser = refreshToken !== undefined || accessToken !== undefined
  let tokens: Partial<OAuth2Tokens> = { accessToken, refreshToken, expiresAt }
  let renewal: Promise<void> | undefined

  const header = () => tokens.accessToken && `Bearer ${tokens.accessToken}`
  const canRenew = () => !actsForUser || tokens.refreshToken !== undefined

  async function grant({ fetch }: AuthContext): Promise<OAuth2Tokens> {
    const { refreshToken } = tokens
    try {
      if (refreshToken !== undefined) {
        const refresh = { grant_type: 'refresh_token', refresh_token: refreshToken }
        return { refreshToken, ...(await requestTokens(options, refresh, fetch)) }
      }
    } catch (error) {
      if (actsForUser || !(error instanceof HttpError) || error.status >= 500) throw error
    }
    return requestTokens(options, { grant_type: 'client_credentials' }, fetch)
  }

  const renew = (context: AuthContext) =>
    (renewal ??= grant(context)
      .then((granted) => {
        tokens = granted
        options.onTokens?.({ ...granted })
      })
      .finally(() => (renewal = undefined)))

  return {
    async authorization(context) {
      const isSpent = !tokens.accessToken || Date.now() >= (tokens.expiresAt ?? Infinity)
      if (renewal || (isSpent && canRenew())) await renew(context)
      return header()
    },
    async renew(refused, context) {
      // A slow request may be refused for a token that another has already replaced.
      if (refused !== header()) return true
      if (canRenew()) await renew(context)
      return canRenew()
    },
    identity: JSON.stringify([
      tokenUrl,
      clientId,
      clientSecret,
      scope,
      params,
      accessToken,
      refreshToken,
    ]),
  }
}
