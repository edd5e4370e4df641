import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { chromium } from '@playwright/test'
import { bundlePage } from '../../scripts/build/bundle.js'
import { ROOT } from '../../scripts/project.js'
import { launchOptions } from '../browser/support/chromium.js'
import { buildApps, visit, VISITS } from '../browser/support/first-rows.js'
import { kB } from './measure.js'

const NAMES = { table: 'the table', form: 'the table and `useForm`', admin: 'the admin' }

const PEERS = {
  table: {
    name: 'Ketting and its hooks, with no table',
    code: `export { Client } from 'ketting'
      export { KettingProvider, useResource, useCollection } from 'react-ketting'`,
  },
  admin: {
    name: 'API Platform Admin',
    code: "export { HydraAdmin } from '@api-platform/admin'",
  },
}

export async function* sizeRows() {
  const apps = await buildApps()
  const browser = await chromium.launch(launchOptions)
  try {
    for (const { app, api, ...most } of VISITS) {
      const page = await browser.newPage()
      const { trips, bytes } = await visit(page, apps, { app, api }).finally(() => page.close())
      const peer = api === 'HAL-FORMS' ? PEERS[app] : undefined
      const beside = peer && (await staticSize(peer.code))
      yield {
        work: `First rows: ${NAMES[app]}, on ${api}`,
        relkit: `${kB(bytes)}, ${trips.length} trips`,
        beside: peer && `${peer.name}: ${kB(beside)}`,
        ratio: peer && `${(bytes / beside).toFixed(2)}×`,
        target: `at most ${kB(most.bytes)}, ${most.trips} trips`,
        isMet: bytes <= most.bytes && trips.length <= most.trips,
      }
    }
  } finally {
    await browser.close()
  }
}

/** The least that a peer loads: its entry and static imports, without React. */
async function staticSize(code) {
  // Here, where the peers are installed.
  const root = mkdtempSync(join(ROOT, 'test/bench/.tmp-'))
  const input = join(root, 'entry.js')
  writeFileSync(input, code)
  const { output } = await bundlePage({
    root,
    logLevel: 'error',
    build: {
      write: false,
      rolldownOptions: {
        input,
        external: /^react(-dom)?(\/|$)/,
        preserveEntrySignatures: 'allow-extension',
      },
    },
  }).finally(() => rmSync(root, { recursive: true }))
  const first = new Set(output.filter(({ isEntry }) => isEntry))
  for (const { imports } of first) {
    for (const chunk of output) if (imports.includes(chunk.fileName)) first.add(chunk)
  }
  return [...first].reduce((sum, chunk) => sum + gzipSync(chunk.code).length, 0)
}
