import { once } from 'node:events'
import { createServer, type Server, type ServerResponse } from 'node:http'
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

/** Answers in the command's own name. */
export function fail(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, {
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
    [FAILURE_HEADER]: 'true',
  })
  response.end(reason)
}
