import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { publint } from 'publint'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { manifest, ROOT } from '../../scripts/project.js'
import { addressesOf } from '../support/command.js'
import { launch } from '../support/process.js'

// Outside the checkout, so that nothing resolves from its node_modules.
const scratch = mkdtempSync(join(tmpdir(), 'relkit-install-'))
afterAll(() => rmSync(scratch, { recursive: true }))

// Without what npm and Vitest set, as in a user's own shell.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV|npm_config_local_prefix)$/.test(name),
    ),
  ),
  RELKIT_DATA: join(scratch, 'data'),
}

async function run(cwd, command, ...args) {
  const { code, stdout, stderr } = await launch(command, args, { cwd, env }).ended
  expect(code, stdout + stderr).toBe(0)
  return stdout.trim()
}

async function createApp(...installArgs) {
  const app = mkdtempSync(join(scratch, 'app-'))
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }')
  await run(app, 'npm', 'install', '--no-audit', '--no-fund', ...installArgs)
  return app
}

const evaluate = (app, code) => run(app, process.execPath, '--input-type=module', '--eval', code)

async function expectWorkingDemo(cwd, command, ...args) {
  const running = launch(command, [...args, '--no-open', '--port', '0'], { cwd, env })
  onTestFinished(() => running.stop())
  const { url, root } = await addressesOf(running)
  const [script] = /\/assets\/[^"]+\.js/.exec(await (await fetch(url)).text())
  expect((await fetch(new URL(script, url))).status).toBe(200)
  expect(await (await fetch(`${url}proxy/`)).text()).toContain('books')
  return root
}

let tarball
beforeAll(async () => {
  await run(ROOT, 'npm', 'pack', '--pack-destination', scratch)
  tarball = join(scratch, `relkit-${manifest.version}.tgz`)
})

test('publint has nothing to say', async () => {
  const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer }
  expect((await publint({ pack, strict: true })).messages).toEqual([])
})

test('a fresh clone starts the demo with npm ci && npm start', async () => {
  await run(scratch, 'git', 'clone', '--quiet', ROOT, 'clone')
  const clone = join(scratch, 'clone')
  await run(clone, 'npm', 'ci', '--no-audit', '--no-fund')
  await expectWorkingDemo(clone, 'npm', 'start', '--')
})

describe.each([
  ['the tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(ROOT)}`],
])('installed from %s', (_, origin) => {
  let app
  beforeAll(async () => {
    app = await createApp(origin(), '@types/react')
  })

  test('the command serves the demo', async () => {
    const bin = join(app, 'node_modules/.bin/relkit')
    expect(await run(app, bin, '--version')).toBe(manifest.version)
    await expectWorkingDemo(app, bin)
  })

  test('the admin renders on a server, and the styles resolve', async () => {
    const code = `
      import { readFileSync } from 'node:fs'
      import { createElement } from 'react'
      import { renderToString } from 'react-dom/server'
      import { HypermediaAdmin } from 'relkit/admin'
      console.log(renderToString(createElement(HypermediaAdmin, { root: 'http://api.test/' })))
      console.log(readFileSync(new URL(import.meta.resolve('relkit/styles.css')), 'utf8'))`
    expect(await evaluate(app, code)).toMatch(/data-relkit=.*light-dark\(/s)
  })

  test("only the React entries say 'use client'", () => {
    const isClient = (entry) => {
      const file = join(app, 'node_modules/relkit', manifest.exports[entry].default)
      return /^['"]use client['"]/.test(readFileSync(file, 'utf8'))
    }
    expect(['.', './admin', './core', './store'].filter(isClient)).toEqual(['.', './admin'])
  })

  test.each(['NodeNext', 'Preserve'])('its types hold, with module %s', async (module) => {
    const code = `
      import { useResource } from 'relkit'
      export * as admin from 'relkit/admin'
      export * as core from 'relkit/core'
      export * as store from 'relkit/store'
      // @ts-expect-error A title is no number.
      export const useTitle = (): number | undefined => useResource<{ title: string }>().data?.title`
    writeFileSync(join(app, 'app.ts'), code)
    const tsc = join(ROOT, 'node_modules/.bin/tsc')
    await run(app, tsc, '--noEmit', '--strict', '--module', module, 'app.ts')
  })
})

test('the command, relkit/core and relkit/store run without the peers', async () => {
  const app = await createApp('--legacy-peer-deps', tarball)
  expect(existsSync(join(app, 'node_modules/react'))).toBe(false)

  const bin = join(app, 'node_modules/.bin/relkit')
  const root = await expectWorkingDemo(app, bin)
  expect(await run(app, bin, 'check', root, '--limit', '20')).toContain('no faults')
  const code = `
    import { createClient } from 'relkit/core'
    import 'relkit/store'
    console.log((await createClient({ root: '${root}' }).get()).url)`
  expect(await evaluate(app, code)).toBe(root)
})

describe.each([
  ['the oldest', manifest.peerDependencies['@tanstack/react-query'].replace('^', '')],
  ['a later', '5.90.2'],
])('under pnpm, beside %s TanStack Query', (_, version) => {
  let app
  beforeAll(async () => {
    const pnpm = join(await createApp('pnpm@10.34.9'), 'node_modules/.bin/pnpm')
    app = mkdtempSync(join(scratch, 'app-'))
    // As in an application that locked its own version before Relkit got the newest.
    const overrides = {
      'relkit>@tanstack/query-core': manifest.devDependencies['@tanstack/react-query'],
    }
    writeFileSync(
      join(app, 'package.json'),
      JSON.stringify({ type: 'module', pnpm: { overrides } }),
    )
    const peers = ['react', 'react-dom', `@tanstack/react-query@${version}`]
    const jsdom = `jsdom@${manifest.devDependencies.jsdom}`
    await run(app, pnpm, 'add', '--store-dir', join(scratch, 'store'), tarball, jsdom, ...peers)
    copyFileSync(join(import.meta.dirname, 'host-application.js'), join(app, 'app.js'))
  })

  test('there are two copies of its core', () => {
    const folders = readdirSync(join(app, 'node_modules/.pnpm'))
    expect(folders.filter((name) => name.startsWith('@tanstack+query-core@'))).toHaveLength(2)
  })

  test.each(['shared', 'own', 'early'])(
    'hooks follow a write, on a QueryClient that is %s',
    async (setup) => {
      expect(await run(app, process.execPath, 'app.js', setup)).toBe('Ada\nBen')
    },
  )
})
