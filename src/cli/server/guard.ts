import type { IncomingMessage, RequestListener } from 'node:http'
import { fail } from './listen.js'

/** Keeps out other sites and other local apps, also by way of a name that resolves to loopback. */
export function refusingStrangers(listener: RequestListener): RequestListener {
  return (request, response) => {
    const header = foreignHeader(request, [])
    if (header) fail(response, 403, `Refused a request with a foreign ${header}`)
    else listener(request, response)
  }
}

/** The same, but for the pages of these origins, whether they ask directly or through a proxy. */
export function admitting(origins: string[], listener: RequestListener): RequestListener {
  return (request, response) => {
    const { origin, host } = request.headers
    const header = foreignHeader(request, origins)
    if (header) {
      const page = origin ?? (header === 'Host' ? `http://${host}` : 'ORIGIN')
      const advice = `If that is your own app, start the demo with --allow-origin ${page}`
      return fail(response, 403, `Refused a request with a foreign ${header}. ${advice}`)
    }
    if (origin === undefined || !origins.includes(origin)) return listener(request, response)

    response.setHeader('access-control-allow-origin', origin)
    response.setHeader('access-control-expose-headers', '*')
    const method = request.headers['access-control-request-method']
    if (request.method !== 'OPTIONS' || !method) return listener(request, response)
    response.writeHead(204, {
      'access-control-allow-methods': method,
      'access-control-allow-headers': request.headers['access-control-request-headers'] ?? '',
    })
    response.end()
  }
}

function foreignHeader(
  { headers, socket }: IncomingMessage,
  origins: string[],
): string | undefined {
  const host = headers.host?.toLowerCase()
  const own = ['127.0.0.1', 'localhost'].map((name) => `http://${name}:${socket.localPort}`)
  if (![...own, ...origins].some((origin) => new URL(origin).host === host)) return 'Host'
  if (headers.origin !== undefined && origins.includes(headers.origin)) return undefined
  if (headers.origin !== undefined && headers.origin !== `http://${host}`) return 'Origin'
  // Images and scripts are requested without an `Origin`. A link from elsewhere may be followed.
  const isFromElsewhere = /-site$/.test(headers['sec-fetch-site'] ?? '')
  return isFromElsewhere && headers['sec-fetch-dest'] !== 'document' ? 'Origin' : undefined
}
