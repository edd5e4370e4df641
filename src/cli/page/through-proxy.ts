import type { ClientOptions } from '../../client/options.js'
import { originOf } from '../../model/url.js'
import {
  API_HEADER,
  DOCUMENT_PATH,
  FAILURE_HEADER,
  PROXY_PATH,
  SESSION_HEADER,
} from '../protocol.js'

const BODILESS = [204, 205, 304]

/** Sends what is meant for the root's origin, or the document's, through the command, and the rest as it is. */
export function throughProxy(
  root: string,
  openapi = root,
): Pick<ClientOptions, 'fetch' | 'rewriteUrl'> {
  const proxy = location.origin + PROXY_PATH
  return {
    rewriteUrl(url) {
      const { origin, pathname, search } = new URL(url)
      if (origin === originOf(root)) return proxy + pathname + search
      if (origin !== originOf(openapi)) return url
      return `${location.origin}${DOCUMENT_PATH}?${new URLSearchParams({ url })}`
    },
    async fetch(url, init) {
      if (!url.startsWith(`${proxy}/`)) return fetch(url, init)
      const headers = new Headers(init.headers)
      headers.set(SESSION_HEADER, sessionId())
      // With its `Location` renamed, a redirect is not followed but handed to the client.
      return unwrap(await fetch(url, { ...init, headers, redirect: 'follow', cache: 'no-store' }))
    },
  }
}

/** Leaves the command's jar of the API's cookies behind. The next request names a new one. */
export function dropCookies(): void {
  localStorage.removeItem(SESSION_HEADER)
}

async function unwrap(response: Response): Promise<Response> {
  if (response.headers.has(FAILURE_HEADER)) throw new TypeError(await response.text())
  const { status, statusText, body } = response
  const headers = [...response.headers]
    .filter(([name]) => name.startsWith(API_HEADER))
    .map(([name, value]): [string, string] => [name.slice(API_HEADER.length), value])
  return new Response(BODILESS.includes(status) ? null : body, { status, statusText, headers })
}

/** In storage, which is kept apart by port. A cookie would reach every app on this host. */
function sessionId(): string {
  const id = localStorage.getItem(SESSION_HEADER) ?? crypto.randomUUID()
  localStorage.setItem(SESSION_HEADER, id)
  return id
}
