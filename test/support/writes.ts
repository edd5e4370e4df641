import { createClient } from 'relkit/core'
import { serve } from './serve.js'

/** Serves routes or a handler, and gives a client of it and the writes that it has been sent. */
export async function connect(api, options = {}) {
  const server = await serve(api)
  const client = createClient({ root: server.root, ...options })
  const writes = () => server.requests.filter(({ method }) => !['GET', 'OPTIONS'].includes(method))
  return {
    ...server,
    client,
    writes,
    /** As `PUT /books/1`. */
    targets: () => writes().map(({ method, path }) => `${method} ${path}`),
    bodies: () => writes().map(({ body }) => JSON.parse(body)),
    open: async (path?) => client.describe(await client.get(path)),
  }
}

export function page(body, status = 200) {
  const headers = { 'content-type': 'text/html' }
  return new Response(`<!doctype html><title>Page</title>${body}`, { status, headers })
}

export const SIGN_IN_FORM =
  '<form method="post" action="/session"><input name="user"><input name="key" type="password"></form>'
