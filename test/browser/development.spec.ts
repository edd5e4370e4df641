import { fileURLToPath } from 'node:url'
import { empty, hal, json } from '../support/serve.js'
import { expect, test as base } from './fixtures.js'
import { openDevServer } from './support/dev-server.js'

const PAGE = fileURLToPath(new URL('pages/development.tsx', import.meta.url))
const test = base.extend<{ dev }>({
  dev: async ({ own }, provide) => provide(await own(openDevServer(PAGE))),
})

const rewrite = (path) => path.replace(/^\/api/, '')
const PROXIES = {
  'the shorthand': (target) => target,
  'an object': (target) => ({ target }),
  'changeOrigin and rewrite': (target) => ({ target, changeOrigin: true, rewrite }),
  'rewrite alone': (target) => ({ target, rewrite }),
}
const stored = async (url) => (await fetch(url, { headers: { accept: 'application/json' } })).json()
/** Calls a method of the page's client. Gives the resource's data, or the error's message. */
const call = (page, method, target) =>
  page.evaluate(
    ([method, target]) =>
      window['client'][method](target).then(
        (its) => its?.data,
        (error) => error.message,
      ),
    [method, target],
  )

/** Gives a list that collects the requests which leave the page's origin. */
function strays(page, { origin }) {
  const urls = []
  page.on('request', (request) => request.url().startsWith(origin) || urls.push(request.url()))
  return urls
}

async function retitle(page, title) {
  await page.getByRole('textbox', { name: 'Title' }).fill(title)
  await page.getByRole('button', { name: 'Save' }).click()
}

for (const [name, proxy] of Object.entries(PROXIES)) {
  test(`the demo is read and written through ${name}`, async ({ page, dev, own, command }) => {
    const { root } = await own(command.start(['--allow-origin', dev.origin]))
    await dev.start({ proxy: { '/api': proxy(root.slice(0, -1)) } })
    const left = strays(page, dev)
    await page.goto(dev.origin)
    await retitle(page, 'A new title')
    await expect(page.getByRole('table').getByText('A new title')).toBeVisible()
    expect(JSON.stringify(await stored(`${root}books`))).toContain('A new title')
    expect(left).toEqual([])
  })
}

test('the demo refuses a write until it is told of the app', async ({
  page,
  dev,
  own,
  command,
}) => {
  const { root } = await own(command.start())
  await dev.start({ proxy: { '/api': root } })
  await page.goto(dev.origin)
  await retitle(page, 'A new title')
  await expect(page.getByRole('alert')).toContainText(`--allow-origin ${dev.origin}`)
})

test('an app that is let in can use the demo with no proxy', async ({
  page,
  dev,
  own,
  command,
}) => {
  const { root } = await own(command.start(['--allow-origin', dev.origin]))
  await dev.start({})
  await page.goto(`${dev.origin}/?root=${root}`)
  await retitle(page, 'A new title')
  await expect(page.getByRole('table').getByText('A new title')).toBeVisible()
})

for (const name of ['changeOrigin and rewrite', 'rewrite alone']) {
  test(`Django is read and written through ${name}`, async ({ page, dev, startServer }) => {
    const { root } = await startServer('drf')
    await dev.start({ cors: false, proxy: { '/api': PROXIES[name](root) } })
    const left = strays(page, dev)
    await page.goto(dev.origin)
    await expect(page.getByRole('table').getByText('Author 3').first()).toBeVisible()
    const searched = page.waitForRequest(/\/api\/authors\/\?search=5$/)
    await page.getByRole('combobox', { name: 'Author' }).fill('5')
    await searched
    await page.getByRole('option', { name: 'Author 5' }).click()
    await retitle(page, 'A new title')
    await expect(page.getByRole('table').getByText('A new title')).toBeVisible()
    await page.screenshot({ path: test.info().outputPath('books.png') })
    expect(await stored(`${root}books/1/`)).toMatchObject({
      title: 'A new title',
      author: `${root}authors/5/`,
    })

    await page.goto(`${dev.origin}/?screen=record&target=/api/books/2/`)
    await retitle(page, 'Opened directly')
    await expect.poll(async () => (await stored(`${root}books/2/`)).title).toBe('Opened directly')

    await page.goto(`${dev.origin}/?screen=admin`)
    await page
      .getByRole('navigation', { name: 'Main' })
      .getByRole('link', { name: 'Books' })
      .click()
    await page.getByRole('link', { name: 'Book 3', exact: true }).click()
    await page.reload()
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Book 3')
    expect(left).toEqual([])
  })
}

test('Django is written even where Vite answers OPTIONS itself', async ({
  page,
  dev,
  startServer,
}) => {
  const { root } = await startServer('drf')
  await dev.start({ proxy: { '/api': PROXIES['changeOrigin and rewrite'](root) } })
  const said = []
  page.on('console', (message) => said.push(message.text()))
  await page.goto(dev.origin)
  await retitle(page, 'A new title')
  await expect(page.getByRole('table').getByText('A new title')).toBeVisible()
  expect(said.filter((text) => text.includes('server.cors'))).toHaveLength(1)
})

test("Django's lists are reached when no record has a URL", async ({ page, dev, serve }) => {
  const api = await serve(({ url }) => {
    const { origin, pathname, search } = new URL(url)
    if (pathname === '/api') return json({ books: `${origin}/api/books/${search}` })
    const book = { id: 1, title: 'Emma' }
    return json(pathname === '/api/books/' ? [book] : book)
  })
  await dev.start({ proxy: { '/api': api.origin } })
  const left = strays(page, dev)
  await page.goto(dev.origin)
  await expect(page.getByRole('table').getByText('Emma')).toBeVisible()
  expect(left).toEqual([])

  await page.goto(`${dev.origin}/?screen=none`)
  const [before, after] = await page.evaluate(async () => {
    const urlOf = async (target) => (await window['client'].get(target, { fresh: true })).url
    const first = await urlOf('/api/books/1/')
    await urlOf('/api')
    return [first, await urlOf('/api/books/1/')]
  })
  expect(after).toBe(before)
})

test("a copy of another server's root draws no write to itself", async ({ page, dev, serve }) => {
  const other = await serve(() => json({}))
  const _links = {
    self: { href: `${other.origin}/api` },
    books: { href: `${other.origin}/api/books` },
  }
  const own = await serve(({ url }) => (url.endsWith('/api') ? hal({ _links }) : empty(404)))
  await dev.start({ proxy: { '/api': own.origin } })
  await page.goto(`${dev.origin}/?screen=none`)
  expect(await call(page, 'delete', `${other.origin}/api/users/1`)).toContain('CORS')
  expect(own.log().filter((line) => line.includes('users'))).toEqual([])
})

test("the app's own page is no answer", async ({ page, dev, serve }) => {
  const api = await serve(() => hal({ _links: { self: { href: '/api' } } }))
  await dev.start({ proxy: { '/api': api.origin } })
  await page.goto(`${dev.origin}/?screen=none`)
  expect(await call(page, 'get', '/books/1')).toMatch(/application's own page.*outside the root/)
  await page.goto(`${dev.origin}/?root=/unproxied`)
  await expect(page.getByRole('alert')).toContainText('that a proxy passes')
})

/** A list of one record, in plain JSON. */
const listAt = (url) => json({ count: 1, next: null, results: [{ url: `${url}1/` }] })

for (const [name, answer] of Object.entries({
  'has nothing at that path': () => empty(404),
  'has records of its own there': (url) => (url.endsWith('/1/') ? json({ url }) : listAt(url)),
  "only lists that service's records": (url, theirs) =>
    url.endsWith('/1/') ? empty(404) : listAt(theirs),
  'has an empty list there': () => json({ count: 0, next: null, results: [] }),
})) {
  test(`a root that links to another service, and ${name}, is not taken for it`, async ({
    page,
    dev,
    serve,
  }) => {
    const other = await serve(() => json({}))
    const books = `${other.origin}/api/books/`
    const gateway = await serve(({ url }) =>
      url.endsWith('/api') ? json({ books }) : answer(url, books),
    )
    await dev.start({ proxy: { '/api': gateway.origin } })
    await page.goto(dev.origin)
    await expect(page.getByRole('alert')).toContainText('rewriteUrl')
    expect(await call(page, 'delete', `${books}1/`)).toContain('CORS')
    expect(gateway.log().filter((line) => !line.startsWith('GET'))).toEqual([])
    expect(JSON.stringify(other.requests)).not.toContain('s3cret')
  })
}

test('a gateway is used only for the sections that it passes on', async ({ page, dev, serve }) => {
  const service = await serve(({ url, method }) => {
    const { origin } = new URL(url)
    if (method === 'DELETE') return empty()
    if (url.endsWith('/api'))
      return json({ books: `${origin}/api/books/`, users: `${origin}/api/users/` })
    return url.endsWith('/1/') ? json({ url }) : listAt(url)
  })
  let isSignedIn = false
  const accounts = await serve(({ url }) => (isSignedIn ? listAt(url) : empty(401)))
  await dev.start({ proxy: { '/api/users': accounts.origin, '/api': service.origin } })
  await page.goto(`${dev.origin}/?screen=none`)
  await call(page, 'delete', `${service.origin}/api/books/1/`)
  expect(service.requests.find(({ method }) => method === 'DELETE')).toMatchObject({
    path: '/api/books/1/',
    headers: { 'x-key': 's3cret' },
  })
  expect(await call(page, 'get', `${service.origin}/api/users/`)).toContain('401')
  isSignedIn = true
  expect(await call(page, 'delete', `${service.origin}/api/users/1/`)).toContain('CORS')
  expect(new Set(accounts.log())).toEqual(new Set(['GET /api/users/']))
})
