import { once } from 'node:events'
import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
} from 'node:http'
import type { AddressInfo } from 'node:net'
import { CommandError, reasonOf } from '../command-error.js'
import { FAILURE_HEADER } from '../protocol.js'

export const ADMIN_PORT = 4680
export const DEMO_PORT = 4681

/** Opens a port on loopback: the chosen one, else the usual one, else any that is free. */
export async function listen(usual: number, chosen?: number): Promise<Server> {
  const port = chosen ?? usual
  const server = createServer()
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
    return server
  } catch (error) {
    const isBusy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
    if (isBusy && chosen === undefined) return listen(usual, 0)
    const fault = isBusy ? 'is already in use' : `cannot be opened (${reasonOf(error)})`
    throw new CommandError(`Port ${port} ${fault}. Choose another with --port.`)
  }
}

export function addressOf(server: Server): string {
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
}

/** Keeps out other sites and other local apps, also by way of a name that resolves to loopback. */
export function refusingStrangers(listener: RequestListener): RequestListener {
  return (request, response) => {
    const header = foreignHeader(request)
    if (header) fail(response, 403, `Refused a request with a foreign ${header}`)
    else listener(request, response)
  }
}

function foreignHeader({ headers, socket }: IncomingMessage): string | undefined {
  const host = headers.host?.toLowerCase()
  const own = ['127.0.0.1', 'localhost'].map(
    (name) => new URL(`http://${name}:${socket.localPort}`),
  )
  if (!own.some((url) => url.host === host)) return 'Host'
  if (headers.origin !== undefined && headers.origin !== `http://${host}`) return 'Origin'
  // Images and scripts are requested without an `Origin`. A link from elsewhere may be followed.
  const isFromElsewhere = /-site$/.test(headers['sec-fetch-site'] ?? '')
  return isFromElsewhere && headers['sec-fetch-dest'] !== 'document' ? 'Origin' : undefined
}

/** Answers in the command's own name. */
export function fail(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, {
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
    [FAILURE_HEADER]: 'true',
  })
  response.end(reason)
}
