import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { installPackages } from '../../scripts/side-packages.js'
import { freePort, launch } from '../support/process.js'
import { jarOf, pythonWith } from './install.js'

const FOLDER = fileURLToPath(new URL('servers', import.meta.url))

// Each installs what it needs, and gives the command that serves on a port.
const script = (runner, file) => async (port) => [runner, join(FOLDER, file), port]

const node = (file) => async (port) => {
  installPackages(FOLDER)
  return [process.execPath, join(FOLDER, file), port]
}

const python = (file) => async (port) => [
  await pythonWith(join(FOLDER, 'requirements.txt')),
  join(FOLDER, file),
  port,
]

const java = (project, name) => async (port) => [
  'java',
  // A short life is better spent starting than optimizing.
  ...['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xmx512m'],
  ...['-jar', await jarOf(join(FOLDER, project), name), `--server.port=${port}`],
]

const SERVERS = {
  cap: { command: node('cap/server.cjs'), path: '/odata/v4/library/' },
  drf: { command: script('/usr/bin/python3', 'drf/server.py'), path: '/' },
  'drf-fields': { command: python('drf-fields/server.py'), path: '/' },
  'drf-hard': { command: python('drf-hard/server.py'), path: '/' },
  'drf-json-api': { command: python('drf-json-api/server.py'), path: '/' },
  'drf-spectacular': { command: python('drf-spectacular/server.py'), path: '/api/' },
  fastapi: { command: python('fastapi/server.py'), path: '/' },
  fortune: { command: node('fortune/server.js'), path: '/' },
  'hydra-box': { command: node('hydra-box/server.cjs'), path: '/' },
  'json-server': { command: node('json-server/server.js'), path: '/books?_page=1' },
  'jsonapi-server': { command: node('jsonapi-server/server.js'), path: '/rest/' },
  loopback: { command: node('loopback/server.js'), path: '/' },
  spring: { command: java('spring', 'library'), path: '/' },
  // The same application, for the part of it that only its document tells of.
  springdoc: { command: java('spring', 'library'), path: '/' },
  wordpress: { command: script('bash', 'wordpress/server.sh'), path: '/wp-json/' },
}

export type ServerName = keyof typeof SERVERS

export const SERVER_NAMES = Object.keys(SERVERS) as ServerName[]

export interface Server {
  root: string
  /** Where the server needs them: for basic auth, or with a token for `Authorization: Token`. */
  credentials?: { user: string; password: string; token?: string }
  stop(): Promise<void>
}

/** Starts a third-party API, by default on a free port. All but `drf-fields` have 6 authors and 60 books. */
export async function startServer(name: ServerName, port?: number): Promise<Server> {
  const { command, path } = SERVERS[name]
  port ??= await freePort()
  const [runner, ...args] = await command(String(port))
  const root = `http://127.0.0.1:${port}${path}`
  const cwd = mkdtempSync(join(tmpdir(), `relkit-${name}-`))
  const server = launch(runner, args, { cwd })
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
