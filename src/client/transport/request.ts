import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { NetworkError } from '../../model/errors/network-error.js'
import { TimeoutError } from '../../model/errors/timeout-error.js'
import { asNumber } from '../../model/json.js'
import type { ResponseRecord } from '../../model/response-record.js'
import type { RequestOptions } from '../options.js'
import { sleep, withDeadline } from './abort.js'
import { acceptOf } from './accept.js'
import type { Connection } from './connection.js'
import { exchange, type Outgoing } from './exchange.js'
import { isCrossOrigin } from './page.js'
import { proxyOf, type PageProxy } from './proxy.js'
import { toRecord } from './read-body.js'

export interface Answer {
  record: ResponseRecord
  /** The method of the last request, which a redirect may have made a `GET`. */
  method: string
  /** The status of the redirect that did so, or 0 for any that a browser has followed. */
  redirect?: number
}

export const DEFAULT_TIMEOUT = 30_000
const RETRY_DELAYS = [150, 600]
const RETRY_STATUSES = [408, 429, 502, 503, 504]

/** Sends a request and reads its body, whatever the status. Only safe requests are retried. */
export function request(
  connection: Connection,
  outgoing: Outgoing,
  options: RequestOptions,
): Promise<Answer> {
  const ask = async (url: string) => {
    const read = { method: 'GET', url, headers: { accept: acceptOf(connection) } }
    return (await send(connection, read, {})).record
  }
  return send(connection, outgoing, options, proxyOf(connection, ask))
}

function send(
  connection: Connection,
  outgoing: Outgoing,
  options: RequestOptions,
  proxy?: PageProxy,
): Promise<Answer> {
  const { method, url } = outgoing
  const timeout = options.timeout ?? connection.options.timeout ?? DEFAULT_TIMEOUT
  const deadline = Date.now() + (timeout || Infinity)
  const error = () => new TimeoutError(method, url, timeout)
  const delays = method === 'GET' || method === 'OPTIONS' ? RETRY_DELAYS : []

  return withDeadline({ signal: options.signal, timeout, error }, async (signal) => {
    for (let attempt = 0; ; attempt++) {
      const backoff = delays[attempt]
      let delay = backoff ?? 0
      const hasTime = () => backoff !== undefined && Date.now() + delay < deadline
      let address = url
      try {
        if (proxy) address = await proxy.addressOf(url, method)
        const incoming = await exchange(
          connection,
          { ...outgoing, url: address, ownHeaders: options.headers },
          signal,
        )
        const record = await toRecord(connection, incoming, signal)
        delay = retryAfter(record) ?? delay
        if (!RETRY_STATUSES.includes(record.status) || !hasTime()) {
          const named = proxy ? await proxy.named(record, url, method) : record
          return { record: named, method: incoming.method, redirect: incoming.redirect }
        }
      } catch (cause) {
        if (cause instanceof HypermediaError || signal.aborted) throw cause
        if (!hasTime()) {
          proxy?.forget()
          throw new NetworkError(method, url, explain(cause, connection, address), { cause })
        }
      }
      await sleep(delay, signal)
    }
  })
}

function retryAfter({ headers }: ResponseRecord): number | undefined {
  const header = headers['retry-after']
  const seconds = asNumber(header)
  return seconds === undefined ? asNumber(Date.parse(header ?? '') - Date.now()) : seconds * 1000
}

function explain(error: unknown, { options, settings: { root } }: Connection, url: string): string {
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error
  const reason =
    cause instanceof Error
      ? cause.message || ((cause as { code?: string }).code ?? cause.name)
      : String(cause)
  if (!isCrossOrigin(options.rewriteUrl?.(url) ?? url)) return reason
  const proxyAdvice =
    root && !isCrossOrigin(root)
      ? `. If ${root} is a proxy for that server, map its URLs to the proxy's with rewriteUrl, or ` +
        'have the proxy pass on the Host header (changeOrigin: false)'
      : ''
  return (
    `${reason}. If the server is up, CORS may have blocked it: the server must send ` +
    `Access-Control-Allow-Origin for ${location.origin}, and allow the request's method and ` +
    `headers in Access-Control-Allow-Methods and Access-Control-Allow-Headers${proxyAdvice}`
  )
}
