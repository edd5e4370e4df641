import { gzipSync } from 'node:zlib'
import { empty, hal, json, routes } from '../support/serve.js'
import { expect, test } from './fixtures.js'

const heading = (page) => page.getByRole('heading', { level: 1 })
const named = (title, links = {}) => hal({ title, _links: links })
const main = (page) => page.getByRole('main')

test('references resolve against the URL that a redirect ends at', async ({
  page,
  serve,
  openAdmin,
}) => {
  const moved = gzipSync(
    JSON.stringify({ title: 'Moved', _links: { sibling: { href: 'sibling' } } }),
  )
  const api = await serve(
    routes({
      '/': named('Home', { old: { href: '/old' } }),
      '/old': empty(302, { location: '/new/place' }),
      '/new/place': new Response(moved, {
        headers: { 'content-type': 'application/hal+json', 'content-encoding': 'gzip' },
      }),
      '/new/sibling': named('Found'),
    }),
  )
  const { url } = await openAdmin(api.root)
  await page.goto(`${url}#/old`)
  await main(page).getByRole('link', { name: 'Sibling' }).click()
  await expect(heading(page)).toHaveText('Found')
})

test('--header goes to no other origin, even by redirect', async ({ page, serve, openAdmin }) => {
  const other = await serve(() =>
    hal({ title: 'Elsewhere' }, { headers: { 'access-control-allow-origin': '*' } }),
  )
  const api = await serve(
    routes({ '/': named('Home'), '/away': empty(302, { location: other.root }) }),
  )
  const { url } = await openAdmin(api.root, ['--header', 'X-Key: s3cret'])
  await page.goto(`${url}#/away`)
  await expect(heading(page)).toHaveText('Elsewhere')
  expect(api.requests.at(0).headers['x-key']).toBe('s3cret')
  expect(JSON.stringify(other.requests)).not.toContain('s3cret')
})

test("a 401 brings the admin's prompt, whose credentials pass through", async ({
  page,
  serve,
  openAdmin,
}) => {
  const api = await serve(({ headers }) =>
    headers.get('authorization') === `Basic ${btoa('ada:secret')}`
      ? named('Private')
      : empty(401, { 'www-authenticate': 'Basic realm="api"' }),
  )
  const challenges = []
  const devtools = await page.context().newCDPSession(page)
  devtools.on('Fetch.requestPaused', ({ requestId }) =>
    devtools.send('Fetch.continueRequest', { requestId }).catch(() => {}),
  )
  devtools.on('Fetch.authRequired', (event) => challenges.push(event))
  await devtools.send('Fetch.enable', { handleAuthRequests: true })

  await openAdmin(api.root)
  await page.getByLabel(/user ?name/i).fill('ada')
  await page.getByLabel('Password', { exact: true }).fill('secret')
  await page.keyboard.press('Enter')
  await expect(heading(page)).toHaveText('Private')
  expect(challenges).toEqual([])
})

test("a session from the server's own form lives outside the browser", async ({
  page,
  serve,
  openAdmin,
}) => {
  const properties = [{ name: 'password', type: 'password', prompt: 'Password' }]
  const form = { _templates: { default: { method: 'POST', target: '/login', properties } } }
  const api = await serve(({ method, headers }) => {
    if (method === 'POST')
      return empty(303, { location: '/', 'set-cookie': 'session=open; HttpOnly' })
    if (headers.get('cookie') === 'session=open') return named('Private')
    return json(form, { status: 401, type: 'application/prs.hal-forms+json' })
  })
  await openAdmin(api.root)
  await page.getByLabel('Password', { exact: true }).fill('secret')
  await page.keyboard.press('Enter')
  await expect(heading(page)).toHaveText('Private')
  expect(await page.context().cookies()).toEqual([])

  await page.getByRole('button', { name: 'Sign out' }).click()
  await expect(page.getByLabel('Password', { exact: true })).toBeVisible()
})

test("the API's HTML is not a page of the admin's origin", async ({ page, serve, openAdmin }) => {
  const api = await serve(() =>
    json('<script>localStorage.ran = 1</script>', { type: 'text/html' }),
  )
  const { url } = await openAdmin(api.root)
  expect((await page.goto(`${url}proxy/`)).status()).toBe(403)
  await page.goto(url)
  expect(await page.evaluate(() => localStorage.ran)).toBeUndefined()
})

test('an API that goes away is named, with no word of CORS', async ({ page, serve, openAdmin }) => {
  const api = await serve(() => named('Home'))
  const { url } = await openAdmin(api.root)
  await expect(heading(page)).toHaveText('Home')
  api.stop()
  await page.goto(`${url}#/books`)
  await expect(main(page).getByRole('alert')).toContainText(
    `${api.root}books failed: nothing is listening there`,
  )
  await expect(page.getByText('CORS')).toHaveCount(0)
})
