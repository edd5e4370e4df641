import { execFileSync } from 'node:child_process'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { freePort, launch } from '../support/process.js'

const INSTALLED = '/usr/lib/postgresql'

/** Starts Debian's PostgreSQL on a free port, with data of its own. */
export async function startPostgres() {
  if (!existsSync(INSTALLED)) throw new Error('Install the packages in .ci/apt-packages')
  const bin = join(INSTALLED, String(Math.max(...readdirSync(INSTALLED).map(Number))), 'bin')
  const folder = mkdtempSync(join(tmpdir(), 'relkit-postgres-'))
  // It refuses to run as root.
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']))
  const user = process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined
  if (user) chownSync(folder, user.uid, user.gid)
  const options = { ...user, cwd: folder }

  // A locale with an order of its own, to show that results do not depend on it.
  const locale = ['--locale=C', '--locale-provider=icu', '--icu-locale=en', '--encoding=UTF8']
  const setup = ['-D', folder, '-U', 'relkit', '-A', 'trust', '--no-sync', ...locale]
  execFileSync(join(bin, 'initdb'), setup, options)
  const port = await freePort()
  const flags = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', folder]
  let server
  const start = () => {
    server = launch(join(bin, 'postgres'), flags, options)
    return server.until(() => server.output.stderr.includes('ready to accept connections'))
  }
  await start()

  return {
    urlOf: (database, role = 'relkit') => `postgres://${role}@127.0.0.1:${port}/${database}`,
    /** Ends every connection: with a word for SIGINT, and as in a crash for SIGQUIT. */
    async restart(signal) {
      await server.stop(signal)
      await start()
    },
    async stop() {
      await server.stop()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
