import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'

/** Starts a Node server on loopback for the length of the current test, and gives its origin. */
export async function listen(listener) {
  const server = createServer(listener)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return `http://127.0.0.1:${server.address().port}`
}

/**
 * Serves a `(Request) => Response` handler over real HTTP, and logs what it is sent.
 * In place of a handler it takes routes: `{ '/books': body, 'PUT /books/1': (request) => Response }`.
 */
export async function serve(api) {
  const handler = typeof api === 'function' ? api : routes(api)
  const requests = []
  const origin = await listen(async (incoming, outgoing) => {
    const { method, headers, url: path } = incoming
    const bytes = Buffer.concat(await incoming.toArray())
    requests.push({ method, path, headers, body: bytes.toString() })
    const body = bytes.length > 0 ? bytes : undefined
    const response = await handler(new Request(origin + path, { method, headers, body }))
    outgoing.writeHead(response.status, Object.fromEntries(response.headers))
    outgoing.end(Buffer.from(await response.arrayBuffer()))
  })
  return {
    origin,
    root: `${origin}/`,
    requests,
    /** The requests so far, as `GET /books`. */
    log: () => requests.map(({ method, path }) => `${method} ${path}`),
  }
}

export function routes(table) {
  return async (request) => {
    const { pathname, search } = new URL(request.url)
    const keys = [pathname + search, pathname].flatMap((path) =>
      request.method === 'GET' ? [`GET ${path}`, path] : [`${request.method} ${path}`],
    )
    const route = keys.map((key) => table[key]).find((found) => found !== undefined)
    const answer = typeof route === 'function' ? await route(request) : route
    if (answer === undefined) return new Response(null, { status: 404 })
    if (answer instanceof Response) return typeof route === 'function' ? answer : answer.clone()
    return json(answer)
  }
}

export function json(body, { status = 200, type = 'application/json', headers = {} } = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body)
  return new Response(text, { status, headers: { 'content-type': type, ...headers } })
}

export function hal(body, options) {
  return json(body, { type: 'application/hal+json', ...options })
}

export function empty(status = 204, headers = {}) {
  return new Response(null, { status, headers })
}
