import type { Server } from '../servers.js'

/** Every record of a server, by its address from the root. Relkit has no part in reading them. */
export type Records = Record<string, Record<string, unknown>>

export function authorizationOf({ credentials }: Server): string | undefined {
  if (!credentials) return undefined
  const { user, password, token } = credentials
  return token ? `Token ${token}` : `Basic ${btoa(`${user}:${password}`)}`
}

export async function ask(server: Server, path: string, accept = 'application/json') {
  const authorization = authorizationOf(server)
  const headers = { accept, ...(authorization && { authorization }) }
  const response = await fetch(new URL(path, server.root), { headers })
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`)
  return response
}

export const json = async (...request: Parameters<typeof ask>) => (await ask(...request)).json()

/** Joins the `[address, values]` pairs that `read` gives for each list. */
export async function gather(lists: string[], read): Promise<Records> {
  return Object.fromEntries((await Promise.all(lists.map(read))).flat() as [])
}

/** The pages from `path` on, by the link that `nextOf` finds in each. */
export async function pages(server: Server, path: string, nextOf, accept?: string) {
  const page = await json(server, path, accept)
  const next = nextOf(page)
  return next ? [page, ...(await pages(server, next, nextOf, accept))] : [page]
}

export const addressOf = (server: Server, url: string) =>
  new URL(url, server.root).href.slice(server.root.length)

/** A to-many relation has no order. */
export const sorted = (ids) => [...ids].sort()
