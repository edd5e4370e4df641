import { mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, scratchFolder } from '../../scripts/project.js'
import { BUDGETS, firstLoad, IMPORTS, installLibrary } from '../package/first-load.js'
import { kB } from './measure.js'

const HOOKS = {
  work: 'First load: the provider and three hooks',
  peer: 'Ketting with its React bindings',
  code: `export { Client } from 'ketting'
      export { KettingProvider, useResource, useCollection } from 'react-ketting'`,
}

const ROWS = {
  hooks: HOOKS,
  reading: { ...HOOKS, work: 'The same, with the code that reads a HAL response' },
  admin: {
    work: 'First load: `<HypermediaAdmin>`',
    peer: 'API Platform Admin',
    code: "export { HydraAdmin } from '@api-platform/admin'",
  },
}

export async function* sizeRows() {
  const own = scratchFolder('bench')
  // Here, where the peers are installed.
  const theirs = mkdtempSync(join(ROOT, 'test/bench/.tmp-'))
  try {
    await installLibrary(own)
    for (const [name, { work, peer, code }] of Object.entries(ROWS)) {
      const { bytes } = await firstLoad(own, IMPORTS[name])
      const beside = await firstLoad(theirs, code)
      yield {
        work,
        relkit: kB(bytes),
        beside: `${peer}: ${kB(beside.bytes)}`,
        ratio: `${(bytes / beside.bytes).toFixed(2)}×`,
        target: `at most ${kB(BUDGETS[name])}`,
        isMet: bytes <= BUDGETS[name],
      }
    }
  } finally {
    for (const folder of [own, theirs]) rmSync(folder, { recursive: true })
  }
}
