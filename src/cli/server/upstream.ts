import { once } from 'node:events'
import http, { type ClientRequest, type IncomingMessage, type RequestOptions } from 'node:http'
import https from 'node:https'
import type { Socket } from 'node:net'
import { originOf, resolveUrl } from '../../model/url.js'
import type { Api } from '../arguments.js'
import { CommandError, reasonOf } from '../command-error.js'

const PATIENCE = 15_000
/** What a browser accepts. Node's own limit is 16 kB. */
const MAX_HEADER_SIZE = 256 * 1024

const HUNG_UP: unknown[] = ['EPIPE', 'ECONNRESET']

const listening = new WeakSet<Socket>()

/** The host comes from the root alone, so no `path` can lead elsewhere. */
export function requestApi(root: string, options: RequestOptions): ClientRequest {
  return (root.startsWith('https:') ? https : http).request(root, {
    maxHeaderSize: MAX_HEADER_SIZE,
    ...options,
  })
}

/**
 * A server may refuse a body and hang up while it is still being sent. Node would close the socket
 * at the failed write, with the refusal unread. Reading tells soon enough if there was none.
 */
export function keepListening(socket: Socket): void {
  if (listening.has(socket)) return
  listening.add(socket)
  const forgiving = (done: (error?: Error | null) => void) => (error?: Error | null) =>
    done(HUNG_UP.includes((error as NodeJS.ErrnoException | null)?.code) ? null : error)
  const { _write: write, _writev: writeMany } = socket
  socket._write = (chunk, encoding, done) => write.call(socket, chunk, encoding, forgiving(done))
  socket._writev = writeMany && ((chunks, done) => writeMany.call(socket, chunks, forgiving(done)))
}

/** Any status will do, as the admin can show an error or ask the user to sign in. */
export async function assertReachable({ root, headers }: Api): Promise<void> {
  const signal = AbortSignal.timeout(PATIENCE)
  const request = requestApi(root, { headers: { accept: '*/*', ...headers }, signal }).end()
  const [response] = (await once(request, 'response').catch((error: unknown) => {
    const reason = signal.aborted ? `no answer in ${PATIENCE / 1000} seconds` : reasonOf(error)
    throw new CommandError(`Cannot reach ${root}: ${reason}`)
  })) as [IncomingMessage]
  response.destroy()

  const target = resolveUrl(response.headers.location ?? root, root) ?? root
  if (originOf(target) !== originOf(root)) {
    console.warn(
      `relkit: ${root} redirects to another origin. If the API is there, run relkit ${target}`,
    )
  }
}
