import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { launch } from '../support/process.js'

const SOURCE = fileURLToPath(new URL('servers/ferretdb', import.meta.url))

/** Builds FerretDB, which takes minutes the first time, and starts it with data of its own. */
export async function startFerretdb() {
  const cwd = mkdtempSync(join(tmpdir(), 'relkit-ferretdb-'))
  const program = join(cwd, 'ferretdb')
  const remove = () => rmSync(cwd, { recursive: true, force: true })
  try {
    await promisify(execFile)('go', ['build', '-o', program, '.'], { cwd: SOURCE })
  } catch (cause) {
    remove()
    throw new Error('FerretDB could not be built. Is Go 1.24 or later installed?', { cause })
  }
  const server = launch(program, [], { cwd })
  const [url] = await server.until(() => /^mongodb:\S+(?=\n)/.exec(server.output.stdout))

  return {
    url,
    async stop() {
      await server.stop()
      remove()
    },
  }
}
