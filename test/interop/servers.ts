import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { installPackages } from '../../scripts/side-packages.js'
import { freePort, launch } from '../support/process.js'

const FOLDER = fileURLToPath(new URL('servers', import.meta.url))

const SERVERS = {
  drf: { runner: '/usr/bin/python3', file: 'server.py', path: '/' },
  fortune: { runner: process.execPath, file: 'server.js', path: '/' },
  'json-server': { runner: process.execPath, file: 'server.js', path: '/books?_page=1' },
  wordpress: { runner: 'bash', file: 'server.sh', path: '/wp-json/' },
}

export interface Server {
  root: string
  /** For basic auth, where writing needs it. */
  credentials?: { user: string; password: string }
  stop(): Promise<void>
}

/** Starts a third-party API on a free port, with 6 authors and 60 books of its own. */
export async function startServer(name: keyof typeof SERVERS): Promise<Server> {
  const { runner, file, path } = SERVERS[name]
  if (runner === process.execPath) installPackages(FOLDER)
  const port = await freePort()
  const root = `http://127.0.0.1:${port}${path}`
  const cwd = mkdtempSync(join(tmpdir(), `relkit-${name}-`))
  const server = launch(runner, [join(FOLDER, name, file), String(port)], { cwd })
  const stop = async () => {
    await server.stop()
    rmSync(cwd, { recursive: true, force: true })
  }

  try {
    await server.until(() => fetch(root, { method: 'HEAD' }).catch(() => false))
  } catch (cause) {
    await stop()
    throw new Error(`${name} did not start. Are the packages in .ci/apt-packages installed?`, {
      cause,
    })
  }
  const saved = join(cwd, 'credentials.json')
  const credentials = existsSync(saved) ? JSON.parse(readFileSync(saved, 'utf8')) : undefined
  return { root, credentials, stop }
}
