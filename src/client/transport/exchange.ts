import { NetworkError } from '../../model/errors/network-error.js'
import { isHttpUrl, originOf, resolveUrl, withoutFragment } from '../../model/url.js'
import type { Connection } from './connection.js'
import { isCrossOrigin, pageOrigin } from './page.js'
import { keepsMethod, mayBeRepeated, REDIRECTS } from './redirects.js'
import { sendGuarded } from './send-guarded.js'

export interface Outgoing {
  method: string
  url: string
  /** The protocol's own headers, which any origin may see. */
  headers: Record<string, string | undefined>
  /** The caller's headers, which are kept as close as credentials. */
  ownHeaders?: HeadersInit
  body?: BodyInit
}

export interface Incoming {
  response: Response
  /** Where and how the last request went, after redirects. */
  url: string
  method: string
  /** The status of the redirect that made it a `GET`, or 0 for any that a browser has followed. */
  redirect?: number
}

const MAX_REDIRECTS = 20

/** One request, through its redirects. Credentials are decided afresh for each hop. */
export async function exchange(
  connection: Connection,
  request: Outgoing,
  signal: AbortSignal,
): Promise<Incoming> {
  let current = request
  let redirect: number | undefined
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const { method } = current
    const response = await sendWithCredentials(connection, current, signal)
    const url = response.redirected && response.url ? response.url : current.url
    const location = REDIRECTS.includes(response.status) && response.headers.get('location')
    if (!location) return { response, url, method, redirect: response.redirected ? 0 : redirect }

    discard(response)
    const next = withoutFragment(resolveUrl(location, url) ?? location)
    if (keepsMethod(method, response.status, url, next)) current = { ...current, url: next }
    else {
      redirect ??= response.status
      current = { ...current, url: next, method: 'GET', body: undefined }
      current.headers = { accept: request.headers.accept }
    }
  }
  throw new NetworkError(
    request.method,
    request.url,
    `it redirects in a loop, or over ${MAX_REDIRECTS} times`,
  )
}

function isTrusted({ options, settings }: Connection, url: string): boolean {
  const origins = [settings.root, ...(options.trustedOrigins ?? [])]
  const destination = resolveUrl(options.rewriteUrl?.(url) ?? url, settings.root) ?? url
  return origins.some(
    (trusted) => trusted && [url, destination].map(originOf).includes(originOf(trusted)),
  )
}

async function sendWithCredentials(connection: Connection, request: Outgoing, signal: AbortSignal) {
  if (!isHttpUrl(request.url)) {
    throw new NetworkError(request.method, request.url, 'only http and https URLs can be requested')
  }
  const secrets = new Headers()
  if (!isTrusted(connection, request.url)) return send(connection, request, secrets, signal)

  const { auth, headers } = connection.options
  const context = { fetch: fetchOf(connection) }
  const shared = new Headers(headers)
  // A type that is set for every request may rename JSON, but must not mislabel an upload or a patch.
  if (request.body && request.headers['content-type'] !== 'application/json')
    shared.delete('content-type')
  for (const own of [shared, new Headers(request.ownHeaders)]) {
    own.forEach((value, name) => secrets.set(name, value))
  }
  if (!auth || new Headers(request.ownHeaders).has('authorization'))
    return send(connection, request, secrets, signal)

  for (let isRetry = false; ; isRetry = true) {
    const authorization = await auth.authorization(context)
    connection.noteSignedIn(!!authorization)
    try {
      if (authorization) secrets.set('authorization', authorization)
    } catch {
      // The platform's own error would quote them.
      throw new NetworkError(request.method, request.url, 'the credentials are not a valid header')
    }
    const response = await send(connection, request, secrets, signal)
    if (response.status !== 401 || isRetry || !(await auth.renew?.(authorization, context)))
      return response
    discard(response)
  }
}

async function send(
  connection: Connection,
  request: Outgoing,
  secrets: Headers,
  signal: AbortSignal,
): Promise<Response> {
  const { method, url, body } = request
  const destination = connection.options.rewriteUrl?.(url) ?? url
  const headers: Record<string, string> = {}
  for (const [name, value] of Object.entries(request.headers)) if (value) headers[name] = value
  // The browser revalidates by itself, where this header would cost a preflight.
  if (isCrossOrigin(destination)) delete headers['if-none-match']
  const secretHeaders = Object.fromEntries(secrets)
  const attempt = (init: RequestInit) => {
    signal.throwIfAborted()
    const all = { ...headers, ...secretHeaders }
    return fetchOf(connection)(destination, { method, body, signal, headers: all, ...init })
  }
  if (!pageOrigin()) return attempt({ redirect: 'manual' })

  // A browser hides where a redirect leads. Across origins it drops `Authorization`, but no other.
  const cache = 'no-cache'
  if (!mayBeRepeated(method)) return attempt({ cache, redirect: 'manual' })
  if (Object.keys(secretHeaders).every((name) => name === 'authorization'))
    return attempt({ cache })
  return sendGuarded({
    method,
    url,
    destination,
    openHeaders: headers,
    attempt: (init) => attempt({ cache, ...init }),
    isTrusted: (its) => isTrusted(connection, its),
  })
}

function fetchOf({ options }: Connection) {
  return (url: string, init: RequestInit) => (options.fetch ?? fetch)(url, init)
}

function discard(response: Response): void {
  response.body?.cancel?.().catch(() => {})
}
