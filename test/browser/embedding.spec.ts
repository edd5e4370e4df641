import { expect, test } from './fixtures.js'

const PAGE = 'pages/embedded.tsx'

test('the theme changes nothing in the page around it', async ({ page, openPage }) => {
  await openPage(PAGE, { api: () => Response.json({ name: 'Ada' }) })
  await expect(page.getByRole('heading', { name: 'Ada' })).toBeVisible()
  const [themed, bare, ownThemed, ownBare] = await page.evaluate(() => {
    const markup =
      '<h2>a</h2><p><a href="#">b</a></p><button>c</button><input><select></select><table><tr><th>d<td>e</table><dl><dt>f<dd>g</dl>'
    const host = Object.assign(document.createElement('main'), { innerHTML: markup })
    document.body.prepend(host)
    const looksOf = (elements) =>
      elements.map((element) => {
        const style = getComputedStyle(element)
        return [...style]
          .filter((name) => /^(color|background|font|margin|padding|border|display|box)/.test(name))
          .map((name) => style.getPropertyValue(name))
      })
    const outside = [document.documentElement, document.body, host, ...host.querySelectorAll('*')]
    const inside = [document.querySelector('[data-relkit]')]
    const before = [looksOf(outside), looksOf(inside)]
    for (const sheet of document.styleSheets) sheet.disabled = true
    return [before[0], looksOf(outside), before[1], looksOf(inside)]
  })
  expect(themed).toEqual(bare)
  expect(ownThemed).not.toEqual(ownBare)
})

test('a list of 10,000 rows scrolls to its end with few of them in the page', async ({
  page,
  openPage,
}) => {
  const rows = Array.from({ length: 10_000 }, (_, index) => ({ name: `Row ${index + 1}` }))
  await openPage(PAGE, { search: '?admin', api: () => Response.json(rows) })
  await expect(page.getByText('Row 1', { exact: true })).toBeInViewport()
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight / 2))
  await expect(page.getByText('Row 5005', { exact: true })).toBeInViewport()
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight))
  await expect(page.getByText('Row 10000')).toBeInViewport()
  expect(await page.locator('tbody tr').count()).toBeLessThan(150)
})

test("the admin finds the document of an API on the page's own origin", async ({
  page,
  openPage,
}) => {
  const schema = { type: 'array', items: { type: 'object' } }
  const get = { responses: { 200: { content: { 'application/json': { schema } } } } }
  const answers = {
    '/api/': { message: 'Hello' },
    '/api/openapi.json': { openapi: '3.1.0', paths: { '/trees': { get } } },
    '/api/trees': [{ name: 'Beech' }],
  }
  const api = ({ url }) => {
    const answer = answers[new URL(url).pathname]
    return Response.json(answer ?? {}, { status: answer ? 200 : 404 })
  }
  await openPage(PAGE, { search: '?admin', api })
  await page.getByRole('link', { name: 'Trees' }).first().click()
  await expect(page.getByRole('cell', { name: 'Beech' })).toBeVisible()
})

test.describe('west of UTC', () => {
  test.use({ timezoneId: 'America/Los_Angeles' })

  test('a calendar date stays, and an instant moves', async ({ page, openPage }) => {
    await openPage(PAGE, {
      api: () =>
        Response.json({
          day: '2024-03-01',
          instant: '2024-03-01T00:30:00Z',
          clock: '2024-03-01T00:30:00',
        }),
    })
    await expect(page.locator('time')).toHaveText([
      'Mar 1, 2024',
      'Feb 29, 2024, 4:30 PM',
      'Mar 1, 2024, 12:30 AM',
    ])
  })
})

test('when CORS blocks a request, the message names the setting', async ({
  page,
  serve,
  openPage,
}) => {
  const api = await serve(() => Response.json({}))
  await openPage(PAGE, { search: `?root=${api.root}` })
  await expect(page.getByRole('alert')).toContainText('Access-Control-Allow-Origin')
})
