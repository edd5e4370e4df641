import type { Auth } from '../../client/auth/auth.js'
import type { Client } from '../../client/client.js'
import { createClient, sessionOf } from '../../client/create-client.js'

export interface Credentials {
  /** What may be remembered: the value of `Authorization`, or `:name:value` for another header. */
  proof: string
  /** Present if the server has just granted the proof. It renews it, and is kept only in memory. */
  auth?: Auth
}

export function keyProof(header: string, key: string): string {
  return header.toLowerCase() === 'authorization' ? key : `:${header}:${key}`
}

/** A client of its own, and so a part of the cache of its own: nothing is shared with the base. */
export function withCredentials(base: Client, proof: string | undefined, granted?: Auth): Client {
  if (proof === undefined) return base
  const options = { ...sessionOf(base).options, queryClient: base.queryClient, scope: undefined }
  const [, name, key = ''] = /^:([^:]+):(.*)/s.exec(proof) ?? []
  if (!name) {
    const auth = granted ?? { authorization: () => proof, identity: proof }
    return createClient({ ...options, auth })
  }
  const headers = new Headers(options.headers)
  try {
    headers.set(name, key)
  } catch {
    // The platform's own error would quote the key.
    throw new TypeError('The name and the key do not make a valid header')
  }
  return createClient({ ...options, headers })
}
