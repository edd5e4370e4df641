import { once } from 'node:events'
import http, { type ClientRequest, type IncomingMessage, type RequestOptions } from 'node:http'
import https from 'node:https'
import { originOf, resolveUrl } from '../../model/url.js'
import type { Api } from '../arguments.js'
import { CommandError, reasonOf } from '../command-error.js'

const PATIENCE = 15_000
/** What a browser accepts. Node's own limit is 16 kB. */
const MAX_HEADER_SIZE = 256 * 1024

/** The host comes from the root alone, so no `path` can lead elsewhere. */
export function requestApi(root: string, options: RequestOptions): ClientRequest {
  return (root.startsWith('https:') ? https : http).request(root, {
    maxHeaderSize: MAX_HEADER_SIZE,
    ...options,
  })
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
