import type { Auth, AuthContext } from '../../client/auth/auth.js'
import { requestTokens, type TokenEndpoint } from '../../client/auth/request-tokens.js'
import type { Client } from '../../client/client.js'
import { sessionOf } from '../../client/create-client.js'
import { HttpError } from '../../model/errors/http-error.js'
import type { Credentials } from './credentials.js'

/** Asks OAuth's token endpoint, for a user or else for the client itself. The password is not kept. */
export async function grantedBy(
  client: Client,
  endpoint: TokenEndpoint,
  user: { username: string; password: string } | undefined,
): Promise<Credentials> {
  const session = sessionOf(client)
  const send: AuthContext['fetch'] = (url, init) =>
    (session.options.fetch ?? fetch)(session.options.rewriteUrl?.(url) ?? url, init)
  const ask = (grant: Record<string, string>) =>
    requestTokens(endpoint, grant, send).catch((error: unknown) => {
      // A document does not say where its server wants the client's secret.
      const isRefused = error instanceof HttpError && error.status < 500
      if (!isRefused || !endpoint.clientSecret || /invalid_grant/.test(error.detail ?? ''))
        throw error
      return requestTokens({ ...endpoint, clientAuth: 'body' }, grant, send)
    })

  const own = user ? undefined : { grant_type: 'client_credentials' }
  let tokens = await ask(own ?? { grant_type: 'password', ...user })
  let renewal: Promise<boolean> | undefined
  const header = () => `Bearer ${tokens.accessToken}`

  async function renew(): Promise<boolean> {
    const { refreshToken } = tokens
    const grant =
      own ?? (refreshToken && { grant_type: 'refresh_token', refresh_token: refreshToken })
    // If it fails, the 401 stands and brings the prompt.
    const granted = grant && (await ask(grant).catch(() => undefined))
    if (granted) tokens = { refreshToken, ...granted }
    return !!granted
  }

  const proof = header()
  const auth: Auth = {
    identity: proof,
    authorization: header,
    renew: async (refused) =>
      refused !== header() || (renewal ??= renew().finally(() => (renewal = undefined))),
  }
  return { proof, auth }
}
