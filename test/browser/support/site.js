import { once } from 'node:events'
import { createServer } from 'node:http'
import { extname } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import { bundlePage } from '../../../scripts/build/bundle.js'
import { ALIASES, ROOT } from '../../../scripts/project.js'

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
}

export function fileResponse(name, content, headers = {}) {
  const type = TYPES[extname(name)] ?? 'application/octet-stream'
  return new Response(content, { headers: { 'content-type': type, ...headers } })
}

/** Serves a `(Request) => Response` handler on a free port, and logs what it is sent. */
export async function serveHandler(handler) {
  const requests = []
  const logged = async (request) => {
    const { method, url, headers } = request
    const path = url.slice(new URL(url).origin.length)
    const body = await request.clone().text()
    requests.push({ method, path, headers: Object.fromEntries(headers), body })
    return handler(request)
  }
  const server = createServer(getRequestListener(logged, { overrideGlobalObjects: false }))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${server.address().port}`
  return {
    origin,
    root: `${origin}/`,
    requests,
    /** The requests so far, as `GET /books`. */
    log: () => requests.map(({ method, path }) => `${method} ${path}`),
    stop() {
      server.closeAllConnections()
      server.close()
    },
  }
}

const bundles = new Map()

/** The files of a page that runs one module, by name. */
export function pageFiles(entry) {
  if (!bundles.has(entry)) bundles.set(entry, bundleFiles(entry))
  return bundles.get(entry)
}

/** A handler for a page at `/` that runs one module. `api` answers every other path. */
export async function pageHandler(entry, { headers, api } = {}) {
  const files = await pageFiles(entry)
  return (request) => {
    const name = new URL(request.url).pathname.slice(1) || 'index.html'
    if (files.has(name)) return fileResponse(name, files.get(name), headers)
    return api?.(request) ?? new Response(null, { status: 404 })
  }
}

async function bundleFiles(entry) {
  const { output } = await bundlePage({
    root: ROOT,
    resolve: { alias: ALIASES },
    build: {
      write: false,
      cssCodeSplit: false,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: { input: entry, output: { entryFileNames: 'assets/page.js' } },
    },
  })
  const files = new Map(output.map((file) => [file.fileName, file.code ?? file.source]))
  const styles = [...files.keys()].find((name) => name.endsWith('.css'))
  return files.set(
    'index.html',
    `<!doctype html>
    <html lang="en">
      <title>Test page</title>
      <meta name="viewport" content="width=device-width" />
      <link rel="icon" href="data:," />
      ${styles ? `<link rel="stylesheet" href="/${styles}" />` : ''}
      <div id="root"></div>
      <script type="module" src="/assets/page.js"></script>
    </html>`,
  )
}
