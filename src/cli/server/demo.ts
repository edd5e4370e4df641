import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import type { AdminArguments } from '../arguments.js'
import { CommandError, reasonOf } from '../command-error.js'
import { createDemoApi } from '../demo/index.js'
import { admitting } from './guard.js'
import { addressOf, DEMO_PORT, listen } from './listen.js'

/** On an origin of its own, where the admin and curl reach it as they would any API. */
export async function serveDemo({
  data,
  reset,
  allowedOrigins,
}: AdminArguments): Promise<{ root: string; folder: string }> {
  const folder = resolve(
    data || process.env.RELKIT_DATA || join(userDataFolder(), 'relkit', 'demo'),
  )
  const api = await createDemoApi({ directory: folder, reset }).catch((error: unknown) => {
    const reason = reasonOf(error)
    throw new CommandError(
      reason.includes('in use by another process')
        ? `Another relkit is running the demo in ${folder}. Stop it, or pass --data with another folder.`
        : `Cannot open the demo's data in ${folder}: ${reason}`,
    )
  })
  const server = await listen(DEMO_PORT)
  server.on(
    'request',
    admitting(allowedOrigins, getRequestListener(api, { overrideGlobalObjects: false })),
  )
  return { root: addressOf(server), folder }
}

function userDataFolder(): string {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env
  if (process.platform === 'win32') return LOCALAPPDATA || join(homedir(), 'AppData', 'Local')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support')
  return XDG_DATA_HOME || join(homedir(), '.local', 'share')
}
