import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createClient } from 'relkit/core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { manifest } from '../../scripts/project.js'
import { freePort } from '../support/process.js'
import { empty, serve } from '../support/serve.js'
import { send, setUpCommand } from './support.js'

const relkit = setUpCommand()

function expectOneLine({ code, stdout, stderr }, words) {
  expect(stderr).toMatch(/^relkit: .*\n$/)
  expect(stderr).toContain(words)
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' })
}

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'relkit-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

test('--version and --help print and succeed', async () => {
  expect(await relkit.run(['--version'])).toEqual({
    code: 0,
    stdout: `${manifest.version}\n`,
    stderr: '',
  })
  expect(await relkit.run(['check', '--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('relkit check URL'),
  })
})

test.each([
  [['--bogus'], "Unknown option '--bogus'"],
  [['--port'], '--port'],
  [['--port', 'abc'], 'from 0 to 65535, not "abc"'],
  [['--port', '70000'], 'from 0 to 65535'],
  [['localhost:8000'], 'starts with http:// or https://'],
  [['--header', 'no colon'], "--header takes 'Name: value'"],
  [['--header', 'A: one\r\nB: two'], "--header takes 'Name: value'"],
  [['--header', 'A: \x01'], "--header takes 'Name: value'"],
  [['--json'], '--json does not apply'],
  [['check'], 'needs the URL'],
])('%j gets one clear line', async (args, words) => {
  expectOneLine(await relkit.run(args), words)
})

test('an unreachable API gets one clear line', async () => {
  const root = `http://127.0.0.1:${await freePort()}/`
  expectOneLine(
    await relkit.run([root, '--port', '0']),
    `Cannot reach ${root}: nothing is listening`,
  )
})

test('a busy port gets one clear line', async () => {
  const { root } = await serve({ '/': {} })
  const { port } = new URL(root)
  expectOneLine(await relkit.run([root, '--port', port]), `Port ${port} is already in use`)
})

test('it listens on the port that it is given, even if the API answers with an error', async () => {
  const [{ root }, port] = [await serve(() => empty(401)), await freePort()]
  const { url } = await relkit.start([root, '--port', String(port)])
  expect(url).toBe(`http://127.0.0.1:${port}/`)
})

test('a root that redirects to another origin is named, and not followed', async () => {
  const other = await serve({})
  const { root } = await serve(() => empty(301, { location: other.root }))
  const { stop } = await relkit.start([root])
  expect((await stop()).stderr).toContain(`run relkit ${other.root}`)
  expect(other.log()).toEqual([])
})

test('the page has a strict policy, and nothing else is served from disk', async () => {
  const { root } = await serve({ '/': {} })
  const { url } = await relkit.start([`${root}?a=$&b=1`])
  const page = await send(url, '/')
  expect(page.text).toContain(`data-root="${root}?a=$&#38;b=1"`)
  expect(page.headers['content-security-policy']).toContain("script-src 'self';")
  for (const path of ['/assets/../../bin.js', '/../bin.js', '/assets/']) {
    expect((await send(url, path)).status).toBe(404)
  }
})

describe('the demo', () => {
  const countLoans = async (root) => (await createClient({ root }).follow(undefined, 'loans')).total

  test('keeps its data across restarts, until --reset', async () => {
    const args = ['--data', temporaryFolder()]
    const first = await relkit.start(args)
    const total = await countLoans(first.root)
    const client = createClient({ root: first.root })
    for await (const loan of client.collection('/loans')) {
      if (loan.data.status === 'Open') continue
      await client.delete(loan)
      break
    }
    await first.stop()

    const second = await relkit.start(args)
    expect(await countLoans(second.root)).toBe(total - 1)
    await second.stop('SIGKILL')

    expect(await countLoans((await relkit.start([...args, '--reset'])).root)).toBe(total)
  })

  test('a second one on the same folder gets one clear line', async () => {
    const env = { RELKIT_DATA: temporaryFolder() }
    await relkit.start([], env)
    expectOneLine(await relkit.run(['--no-open', '--port', '0', '--reset'], env), 'Another relkit')
  })

  test('a folder that cannot be made gets one clear line', async () => {
    const file = join(temporaryFolder(), 'file')
    writeFileSync(file, '')
    expectOneLine(
      await relkit.run(['--port', '0', '--data', file]),
      `Cannot open the demo's data in ${file}`,
    )
  })

  test.runIf(process.platform === 'linux')("lives in the user's data folder", async () => {
    const home = temporaryFolder()
    await relkit.start([], { RELKIT_DATA: '', XDG_DATA_HOME: home })
    expect(existsSync(join(home, 'relkit/demo'))).toBe(true)
  })

  test('lets in the origin of --allow-origin, and names the flag to any other', async () => {
    const origin = 'http://localhost:5173'
    const { url, root } = await relkit.start(['--allow-origin', `${origin}/`])
    const statusFor = async (headers, to = root) => (await send(to, '/', { headers })).status
    expect(await statusFor({ origin })).toBe(200)
    expect(await statusFor({ host: 'localhost:5173' })).toBe(200)
    expect(await statusFor({ host: 'localhost:5173', origin: 'http://other.test' })).toBe(403)
    expect(await statusFor({ host: 'localhost:5173', 'sec-fetch-site': 'cross-site' })).toBe(403)
    expect(await statusFor({ origin }, url)).toBe(403)
    const refusal = await fetch(root, { headers: { origin: 'http://localhost:5174' } })
    expect(await refusal.text()).toContain('--allow-origin http://localhost:5174')
    expectOneLine(await relkit.run(['--allow-origin', '*']), '--allow-origin takes one origin')
  })

  test('refuses a foreign Host or Origin', async () => {
    const { root } = await relkit.start()
    expect((await send(root, '/')).status).toBe(200)
    expect((await send(root, '/', { headers: { host: 'other.test' } })).status).toBe(403)
    expect((await send(root, '/', { headers: { origin: 'http://other.test' } })).status).toBe(403)
  })
})
