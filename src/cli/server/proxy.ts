import type {
  IncomingHttpHeaders,
  IncomingMessage,
  OutgoingHttpHeaders,
  RequestListener,
} from 'node:http'
import { pipeline } from 'node:stream'
import { originOf } from '../../model/url.js'
import type { Api } from '../arguments.js'
import { reasonOf } from '../command-error.js'
import { API_HEADER, PROXY_PATH, SESSION_HEADER } from '../protocol.js'
import { Cookies } from './cookies.js'
import { fail } from './listen.js'
import { keepListening, requestApi } from './upstream.js'

const HOP_BY_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade)$/
/** These speak of the admin's origin, and its cookies are those of other local apps. */
const OF_THE_PAGE = /^(host|origin|referer|cookie|sec-.*|relkit-.*)$/

const CREDENTIALS = /auth|key|token|secret/

/** Whatever the API sends, the browser is told that it is inert text. */
export const INERT: OutgoingHttpHeaders = {
  'content-type': 'text/plain',
  'content-security-policy': "sandbox; default-src 'none'",
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
}

export function createProxy(api: Api): RequestListener {
  const origin = originOf(api.root)
  const cookies = new Cookies()

  return (request, response) => {
    const { method, headers } = request
    if ((headers['sec-fetch-dest'] ?? 'empty') !== 'empty') {
      return fail(response, 403, 'The API is not served as a page, nor as part of one')
    }
    if (method === 'TRACE') return fail(response, 405, 'TRACE would echo the --header values')

    const path = (request.url ?? '').slice(PROXY_PATH.length)
    const session = headers[SESSION_HEADER]?.toString()
    const upstream = requestApi(api.root, {
      method,
      path,
      headers: {
        ...headersToApi(headers, api),
        ...cookies.headersFor(session, origin + path, api.headers),
      },
    })
    upstream.on('socket', keepListening)
    upstream.on('response', (answer) => {
      const { statusCode = 0 } = answer
      if (statusCode < 200 || statusCode > 599) {
        return upstream.destroy(new Error(`it answered with the invalid status ${statusCode}`))
      }
      if (session) cookies.keep(session, origin + path, answer.headers['set-cookie'])
      response.writeHead(statusCode, headersToPage(answer)).flushHeaders()
      pipeline(answer, response, () => {})
    })
    upstream.on('error', (error) => {
      if (!response.headersSent) fail(response, 502, reasonOf(error))
    })
    response.on('close', () => {
      // A browser sends all of its body before it reads the answer.
      request.unpipe(upstream).resume()
      upstream.destroy()
    })
    request.pipe(upstream)
  }
}

function headersToApi(headers: IncomingHttpHeaders, api: Api): OutgoingHttpHeaders {
  const { origin, 'transfer-encoding': framing } = headers
  const passed = Object.entries(headers).filter(
    ([name]) => !HOP_BY_HOP.test(name) && !OF_THE_PAGE.test(name),
  )
  return {
    ...Object.fromEntries(passed),
    // Node frames a body of unknown length only for some methods.
    ...(framing && { 'transfer-encoding': 'chunked' }),
    // The command has done the check that these are for, and a server's CSRF guard expects its own.
    ...(origin && { origin: originOf(api.root), referer: api.root }),
    ...api.headers,
    // What the user typed at the prompt is newer than what they started the command with.
    ...Object.fromEntries(passed.filter(([name]) => CREDENTIALS.test(name))),
  }
}

function headersToPage({ headers }: IncomingMessage): OutgoingHttpHeaders {
  const wrapped = Object.entries(headers)
    .filter(([name]) => !HOP_BY_HOP.test(name) && name !== 'set-cookie')
    .map(([name, value]) => [API_HEADER + name, value])
  const encoding = headers['content-encoding']
  return {
    ...Object.fromEntries(wrapped),
    ...INERT,
    ...(encoding && { 'content-encoding': encoding }),
  }
}
