import { readFileSync } from 'node:fs'
import { expect, test } from './fixtures.js'

// Served with no Content-Security-Policy, so that only the kit stands in a script's way.
const PAGE = 'pages/embedded.tsx'
const SCRIPT = 'top.ran=true'
const MARKUP = `<img src=x onerror="${SCRIPT}"><script>${SCRIPT}</script>`
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="${SCRIPT}"><script>${SCRIPT}</script></svg>`
const send = (body, type, status = 200) =>
  new Response(body, { status, headers: { 'content-type': type } })

const HTML = `<title>Page</title><dl><dt>Note<dd data-type="text/html">${MARKUP}${SVG}<b>kept</b>
  <style>body{display:none}</style><link rel=stylesheet href=/x.css><p style="position:fixed" class=x id=root data-relkit=admin>over</p>
  <form action=/x><input name=a><button>Go</button></form><iframe srcdoc="<script>${SCRIPT}</script>"></iframe>
  <a href="javascript:${SCRIPT}">bait</a></dl>`

function api(request) {
  const property = { name: 'a', prompt: MARKUP, options: { inline: [MARKUP] } }
  const link = (href, title) => ({ href, title })
  switch (new URL(request.url).pathname) {
    case '/api/record':
      return Response.json({
        title: MARKUP,
        [MARKUP]: MARKUP,
        _links: {
          a: link(`javascript:${SCRIPT}`, 'bait'),
          b: link(`data:text/html,${MARKUP}`, 'bait'),
          c: link('/api/', MARKUP),
        },
        _templates: {
          act: {
            title: 'Act',
            method: 'POST',
            target: `javascript:${SCRIPT}`,
            properties: [property],
          },
        },
      })
    case '/api/error':
      return send(JSON.stringify({ detail: MARKUP }), 'application/problem+json', 500)
    case '/api/page':
      return send(HTML, 'text/html')
    case '/api/image.svg':
      return send(SVG, 'image/svg+xml')
    default:
      return Response.json({})
  }
}

test("a server's text stays text", async ({ page, openPage }) => {
  const { root } = await openPage(PAGE, { search: '?admin', api })
  const main = page.getByRole('main')
  const visit = (path) => page.goto(`${root}?admin#/api/${path}`)
  const takeBait = async () => {
    await expect(main.getByText('bait').first()).toBeVisible()
    for (const bait of await main.getByText('bait').all()) await bait.click()
  }

  await visit('record')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(MARKUP)
  await takeBait()
  await page.getByRole('link', { name: 'Act' }).click()
  await page.getByRole('button', { name: 'Act' }).click()
  await expect(page.getByRole('alert')).toBeVisible()

  await visit('error')
  await expect(page.getByRole('alert')).toContainText(MARKUP)

  await visit('page')
  const note = main.locator('[data-relkit=html]')
  await expect(note.locator('b')).toHaveText('kept')
  await takeBait()
  await expect(
    note.locator(
      'script, style, link, form, input, button, iframe, svg, [style], [class], [id], [data-relkit], [onerror]',
    ),
  ).toHaveCount(0)

  await visit('image.svg')
  await expect(main.getByRole('img')).toHaveJSProperty('naturalWidth', 9)
  const started = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download image.svg' }).click()
  expect(readFileSync(await (await started).path(), 'utf8')).toBe(SVG)

  expect(await page.evaluate(() => window.ran)).toBeUndefined()
  expect(page.context().pages()).toHaveLength(1)
})

test('in a browser too, no credential follows a redirect to another origin', async ({
  page,
  serve,
  openPage,
}) => {
  const cors = {
    'access-control-allow-origin': '*',
    'access-control-allow-headers': 'authorization, x-key',
    'access-control-allow-methods': '*',
  }
  const other = await serve(() => Response.json({ at: 'other' }, { headers: cors }))
  const redirecting = ({ url, method, headers }) => {
    const location = { away: other.root, moved: 'here' }[url.split('/').at(-1)]
    if (location && method !== 'OPTIONS')
      return new Response(null, { status: 307, headers: { ...cors, location } })
    return Response.json(
      { at: headers.get('x-key') ?? headers.get('authorization') },
      { headers: cors },
    )
  }
  const crossOrigin = await serve(redirecting)
  const site = await openPage(PAGE, { api: redirecting })
  await page.waitForFunction(() => window.createClient)

  for (const root of [`${site.origin}/api/`, `${crossOrigin.origin}/api/`]) {
    const seen = await page.evaluate(async (root) => {
      const found = []
      for (const options of [
        { headers: { 'x-key': 'k' } },
        { auth: { authorization: () => 'a' } },
      ]) {
        const client = window.createClient({ root, ...options })
        found.push((await client.get('moved')).data.at, (await client.get('away')).data.at)
        await client.delete('away').catch(() => {})
      }
      return found
    }, root)
    expect(seen).toEqual(['k', 'other', 'a', 'other'])
  }
  expect(other.requests.filter(({ headers }) => headers.authorization ?? headers['x-key'])).toEqual(
    [],
  )
})
