import { fileURLToPath } from 'node:url'
import type { AdminArguments } from './arguments.js'
import { endWithNpm } from './end-with-npm.js'
import { openBrowser } from './open-browser.js'
import { PROXY_PATH } from './protocol.js'
import { addressOf, ADMIN_PORT, listen, refusingStrangers } from './server/listen.js'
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
  const ready = preparing.then(({ root }) => ({
    page: servePage(PAGE, root),
    proxy: createProxy({ root, headers }),
  }))
  server.on(
    'request',
    refusingStrangers((request, response) => {
      const part = request.url?.startsWith(`${PROXY_PATH}/`) ? 'proxy' : 'page'
      ready.then((parts) => parts[part](request, response)).catch(() => response.destroy())
    }),
  )
  await ready

  const { root, folder } = await preparing
  const lines = folder ? [`Demo API   ${root}`, `Demo data  ${folder}`] : [`API        ${root}`]
  console.log([`Admin      ${addressOf(server)}`, ...lines, '', 'Press Ctrl+C to stop.'].join('\n'))
  if (args.open) openBrowser(addressOf(server))
}

async function prepareApi(args: AdminArguments): Promise<{ root: string; folder?: string }> {
  const { root, headers } = args
  if (root === undefined) return (await import('./server/demo.js')).serveDemo(args)
  await assertReachable({ root, headers })
  return { root }
}
