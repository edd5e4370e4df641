import { fileURLToPath } from 'node:url'
import type { AdminArguments, GivenDocument } from './arguments.js'
import { endWithNpm } from './end-with-npm.js'
import { loadGivenDocument } from './given-document.js'
import { openBrowser } from './open-browser.js'
import { DOCUMENT_PATH, PROXY_PATH } from './protocol.js'
import { serveDocument } from './server/document.js'
import { refusingStrangers } from './server/guard.js'
import { addressOf, ADMIN_PORT, listen } from './server/listen.js'
import { servePage } from './server/page.js'
import { createProxy } from './server/proxy.js'
import { assertReachable } from './server/upstream.js'

const PAGE = fileURLToPath(new URL('page', import.meta.url))

export async function runAdmin(args: AdminArguments): Promise<void> {
  const { headers } = args
  endWithNpm()
  // The port comes first, so that a busy one stops the command before --reset takes effect.
  const server = await listen(ADMIN_PORT, args.port)
  const preparing = prepareApi(args)
  const ready = preparing.then(({ root, document }) => ({
    page: servePage(PAGE, { root, openapi: document?.url }),
    document: serveDocument(document),
    proxy: createProxy({ root, headers }),
  }))
  server.on(
    'request',
    refusingStrangers((request, response) => {
      const part = partFor(request.url ?? '')
      ready.then((parts) => parts[part](request, response)).catch(() => response.destroy())
    }),
  )
  await ready

  const { root, folder } = await preparing
  const lines = folder ? [`Demo API   ${root}`, `Demo data  ${folder}`] : [`API        ${root}`]
  console.log([`Admin      ${addressOf(server)}`, ...lines, '', 'Press Ctrl+C to stop.'].join('\n'))
  if (args.open) openBrowser(addressOf(server))
}

function partFor(path: string): 'proxy' | 'document' | 'page' {
  if (path.startsWith(`${PROXY_PATH}/`)) return 'proxy'
  return path.startsWith(`${DOCUMENT_PATH}?`) ? 'document' : 'page'
}

async function prepareApi(
  args: AdminArguments,
): Promise<{ root: string; folder?: string; document?: GivenDocument }> {
  const { root, headers, openapi } = args
  if (root === undefined) return (await import('./server/demo.js')).serveDemo(args)
  await assertReachable({ root, headers })
  return {
    root,
    document: openapi === undefined ? openapi : await loadGivenDocument(openapi, root),
  }
}
