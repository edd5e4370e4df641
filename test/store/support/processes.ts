import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { bundle, isExternal } from '../../../scripts/build/bundle.js'
import { ALIASES, scratchFolder } from '../../../scripts/project.js'
import { launch } from '../../support/process.js'

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'relkit-store-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Builds `server.js` once for a test file, and gives ways to run it as a process of its own. */
export function serverProcesses() {
  let outDir
  beforeAll(async () => {
    outDir = scratchFolder('store')
    const entry = fileURLToPath(new URL('server.js', import.meta.url))
    await bundle({
      resolve: { alias: ALIASES },
      build: {
        outDir,
        lib: { entry, formats: ['es'], fileName: 'server' },
        rolldownOptions: { external: isExternal },
      },
    })
  })
  afterAll(() => rmSync(outDir, { recursive: true, force: true }))

  /** `fileBlocks` limits the size of the files that it writes, as a full disk would. */
  function run(place, { fileBlocks = undefined } = {}) {
    const limit =
      fileBlocks === undefined ? [] : ['sh', '-c', `ulimit -f ${fileBlocks}; exec "$@"`, '-']
    const [command, ...args] = [...limit, process.execPath, join(outDir, 'server.js'), place]
    const server = launch(command, args, {})
    onTestFinished(async () => void (await server.stop('SIGKILL')))
    return server
  }

  async function start(place, limits = {}) {
    const server = run(place, limits)
    const [origin] = await server.until(() => /^http\S+(?=\n)/.exec(server.output.stdout))
    return { ...server, origin }
  }

  return { run, start }
}
