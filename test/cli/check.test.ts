import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { freePort } from '../support/process.js'
import { empty, hal, json, listen, serve } from '../support/serve.js'
import { setUpCommand } from './support.js'

const relkit = setUpCommand()

const linking = (links, rest) => ({
  _links: Object.fromEntries(
    Object.entries(links).map(([rel, href]) => [rel, { href, templated: href.includes('{') }]),
  ),
  ...rest,
})

async function check(answers, ...args) {
  const api = await serve(answers)
  const { code, stdout } = await relkit.run(['check', api.root, '--json', ...args])
  return { api, code, ...JSON.parse(stdout.replaceAll(api.origin, '')) }
}

test('a sound API with cycles passes, and each URL is read once', async () => {
  const { api, ...report } = await check({
    '/': linking({ self: '/', books: '/books{?page}', book: '/books/{id}', me: '/me' }),
    '/books': linking(
      { self: '/books', next: '/books' },
      { _embedded: { books: [linking({ self: '/books/1' }, { title: 'A' })] } },
    ),
    '/books/1': linking(
      { self: '/books/1', up: '/books#top' },
      { title: 'A', views: 1, year: 1990 },
    ),
    '/me': linking({ self: '/books/1' }, { title: 'A', views: 2, year: 1990 }),
  })
  expect(report).toEqual({
    code: 0,
    root: '/',
    visited: 4,
    complete: true,
    faults: [],
    skipped: [],
  })
  expect(api.log().sort()).toEqual(['GET /', 'GET /books', 'GET /books/1', 'GET /me'])
})

const FAULTY = {
  '/': linking({ books: '/books' }),
  '/books': linking(
    { self: '/books', next: '/books?page=2' },
    { _embedded: { books: [linking({ self: '/books/1', author: '/gone' }, { title: 'A' })] } },
  ),
  '/books?page=2': linking(
    { self: '/books?page=2' },
    {
      _embedded: {
        books: [linking({ self: '/books/2' }), linking({ self: '/books/1' }, { title: 'C' })],
      },
    },
  ),
  '/books/1': linking({ self: '/books/1', describedby: '/schema' }, { title: 'A', year: 'late' }),
  '/books/2': linking({ self: '/books/1' }, { title: 'B' }),
  '/schema': { properties: { year: { type: 'integer' } }, examples: ['http://127.0.0.1/'] },
}

test('reports each kind of fault with the relations that led to it', async () => {
  const { code, faults } = await check(FAULTY)
  expect(code).toBe(1)
  expect(faults).toMatchObject([
    {
      kind: 'invalid-resource',
      url: '/books/1',
      path: ['books', 'books'],
      errors: [{ pointer: '/year' }],
    },
    {
      kind: 'broken-link',
      url: '/gone',
      path: ['books', 'books', 'author'],
      from: '/books',
      status: 404,
    },
    {
      kind: 'wrong-self',
      url: '/books/1',
      path: ['books', 'next', 'books'],
      from: '/books?page=2',
    },
    { kind: 'wrong-self', url: '/books/2', path: ['books', 'next', 'books'] },
  ])
})

test('a self link to another origin or to something unlike it is a fault', async () => {
  const { faults } = await check({
    '/': linking({ self: '/', proxied: '/proxied', bare: '/bare', bookmark: '/bookmark' }),
    '/proxied': linking({ self: 'http://inside.test/proxied' }),
    '/bare': linking({ self: '/' }, { count: 1 }),
    '/bookmark': { url: 'http://news.test/story' },
  })
  expect(faults).toMatchObject([
    { kind: 'wrong-self', path: ['proxied'] },
    { kind: 'wrong-self', path: ['bare'] },
  ])
})

test('prints the report for people, and its progress apart from it', async () => {
  const { root, origin } = await serve(FAULTY)
  const { stdout, stderr } = await relkit.run(['check', root])
  expect(stdout).toContain(`Broken link: ${origin}/gone`)
  expect(stdout).toContain('path: root → books → books → author')
  expect(stdout).toMatch(/Checked 7 URLs: 4 faults\.\n$/)
  expect(stderr).toContain('Visited 2 of')
})

test("a server's text cannot drive the terminal", async () => {
  const { root } = await serve({ '/': linking({ 'a\x1b[2J': '/gone' }) })
  expect((await relkit.run(['check', root])).stdout).toContain('root → a [2J')
})

test('never reads another origin or a risky link, by link, redirect or schema', async () => {
  const other = await serve(() => json({}))
  const { api, code, skipped } = await check({
    '/': linking({
      partner: other.root,
      moved: '/moved',
      bye: '/bye',
      logout: '/session/end',
      typed: '/typed',
    }),
    '/moved': empty(302, { location: other.root }),
    '/bye': empty(302, { location: '/sign-out' }),
    '/typed': linking({ describedby: `${other.root}schema` }),
  })
  expect(other.log()).toEqual([])
  expect(api.log().sort()).toEqual(['GET /', 'GET /bye', 'GET /moved', 'GET /typed'])
  expect(skipped.map(({ url }) => url)).toEqual(['/moved', '/bye', '/typed', '/session/end'])
  expect(code).toBe(0)
})

test('a refusal that says nothing against a link is skipped, unless it is the root', async () => {
  const links = { staff: '/401', action: '/405', search: '/400{?q}', crash: '/500{?q}' }
  const answers = ({ url }) =>
    url.endsWith('/') ? hal(linking(links)) : empty(Number(url.slice(-3)))
  expect(await check(answers)).toMatchObject({
    skipped: [{ url: '/401' }, { url: '/405' }, { url: '/400' }],
    faults: [{ url: '/500' }],
  })
  expect(await check(() => empty(401))).toMatchObject({
    code: 1,
    faults: [{ url: '/', status: 401 }],
  })
})

test('keeps to its limits on an endless API, and sends --header', async () => {
  let [active, peak] = [0, 0]
  const endless = async ({ url }) => {
    peak = Math.max(peak, ++active)
    await sleep(20)
    active--
    return hal(linking({ a: `${url}a`, b: `${url}b`, c: `${url}c` }))
  }
  const { api, ...report } = await check(
    endless,
    '--limit',
    '25',
    '--concurrency',
    '2',
    '-H',
    'X-Key: k',
  )
  expect(report).toMatchObject({ code: 0, visited: 25, complete: false })
  expect(api.requests.map(({ headers }) => headers['x-key'])).toEqual(Array(25).fill('k'))
  expect(peak).toBeLessThanOrEqual(2)
})

test('a link that stalls is a fault, once --timeout has passed', async () => {
  const { faults } = await check(() => new Promise(() => {}), '--timeout', '200')
  expect(faults).toMatchObject([{ kind: 'broken-link', message: expect.stringContaining('200') }])
})

test('an unreachable API gets one clear line', async () => {
  const { code, stderr } = await relkit.run(['check', `http://127.0.0.1:${await freePort()}/`])
  expect(code).toBe(1)
  expect(stderr).toMatch(/^relkit: .*ECONNREFUSED.*\n$/)
})

test('the demo has no faults', { timeout: 180_000 }, async () => {
  const { root } = await relkit.start()
  const report = JSON.parse((await relkit.run(['check', root, '--json'])).stdout)
  expect(report).toMatchObject({ complete: true, faults: [] })
  expect(report.visited).toBeGreaterThan(200)
})

test('a stream that answers is skipped, and one that fails is a broken link', async () => {
  const types = { '/feed': 'text/event-stream; charset=utf-8', '/log': 'application/x-ndjson' }
  const origin = await listen(({ url }, response) => {
    const type = url === '/' ? 'application/hal+json' : (types[url] ?? 'text/event-stream')
    response.writeHead(url === '/down' ? 503 : 200, { 'content-type': type })
    if (types[url]) response.flushHeaders()
    else response.end(JSON.stringify(linking({ feed: '/feed', log: '/log', down: '/down' })))
  })
  const { stdout } = await relkit.run(['check', origin, '--json'])
  const { faults, skipped } = JSON.parse(stdout.replaceAll(origin, ''))
  expect(faults).toMatchObject([{ url: '/down', status: 503 }])
  expect(skipped.map(({ url }) => url).sort()).toEqual(['/feed', '/log'])
})

test('a stream is skipped under its rarer names, and where it has to be asked for', async () => {
  const types = { '/lines': 'application/jsonlines', '/radio': 'audio/ogg' }
  const paths = [...Object.keys(types), '/picky', '/socket', '/never']
  const origin = await listen(({ url, headers: { accept } }, response) => {
    const type = url === '/picky' && accept === 'text/event-stream' ? accept : types[url]
    if (type) return response.writeHead(200, { 'content-type': type }).flushHeaders()
    if (url !== '/') return response.writeHead(url === '/socket' ? 426 : 406).end()
    const links = Object.fromEntries(paths.map((path) => [path.slice(1), path]))
    response.setHeader('content-type', 'application/hal+json').end(JSON.stringify(linking(links)))
  })
  const { stdout } = await relkit.run(['check', origin, '--json'])
  const { faults, skipped } = JSON.parse(stdout.replaceAll(origin, ''))
  expect(faults).toMatchObject([{ url: '/never', status: 406 }])
  expect(skipped).toHaveLength(4)
})

test('a pattern that RegExp would never finish does not hold up the check', async () => {
  const { faults } = await check({
    '/': json({ word: `${'a'.repeat(200)}!` }, { type: 'application/json; profile="/schema"' }),
    '/schema': { properties: { word: { pattern: '^(a|aa)+$' } } },
  })
  expect(faults).toMatchObject([{ kind: 'invalid-resource', errors: [{ pointer: '/word' }] }])
})
