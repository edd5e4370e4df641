import { once } from 'node:events'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { dirname, join } from 'node:path'
import { createServer as createVite } from 'vite'
import { scratchFolder } from '../../../scripts/project.js'
import { pageFiles } from './site.js'

/**
 * Vite's development server for a page, which is bundled first to spare hundreds of requests. Its
 * origin is known before `start(serverOptions)`, as an API may have to be told of it.
 */
export async function openDevServer(entry) {
  const root = scratchFolder('dev-server')
  for (const [name, content] of await pageFiles(entry)) {
    const path = join(root, name === 'index.html' ? '' : 'public', name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content)
  }
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  let vite
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    async start(options) {
      vite = await createVite({
        root,
        configFile: false,
        logLevel: 'silent',
        cacheDir: join(root, 'cache'),
        optimizeDeps: { noDiscovery: true },
        server: { ...options, middlewareMode: true, hmr: { server }, watch: null },
      })
      server.on('request', vite.middlewares)
    },
    async stop() {
      await vite?.close()
      server.closeAllConnections()
      server.close()
      rmSync(root, { recursive: true })
    },
  }
}
