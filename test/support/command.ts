import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { buildCommand } from '../../scripts/build/command.js'
import { scratchFolder } from '../../scripts/project.js'
import { launch } from './process.js'

/** Builds the `relkit` command from today's source, in a folder of its own. */
export async function createCommand() {
  const folder = scratchFolder('command')
  const remove = () => rmSync(folder, { recursive: true, force: true })
  const bin = await buildCommand(folder).catch((error) => {
    remove()
    throw error
  })
  let runs = 0

  /** Each run has new demo data, unless `args` or `env` name a folder. */
  function run(args, env) {
    const RELKIT_DATA = join(folder, `data-${runs++}`)
    return launch(process.execPath, [bin, ...args], {
      env: { ...process.env, RELKIT_DATA, ...env },
    })
  }

  async function start(args = [], env = {}) {
    const running = run(['--no-open', '--port', '0', ...args], env)
    return { ...running, ...(await addressesOf(running)) }
  }

  return { run, start, remove }
}

/** Waits for the command to print the admin's address (`url`) and its API's (`root`). */
export async function addressesOf({ until, output }) {
  const [, url, root] = await until(() => /^Admin +(\S+)\n.*API +(\S+)\n/m.exec(output.stdout))
  return { url, root }
}
