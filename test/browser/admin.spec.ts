import { expect, test } from './fixtures.js'

const halOf = (body) => Response.json(body, { headers: { 'content-type': 'application/hal+json' } })
const noteAt = (id) => ({
  _links: { self: { href: `/notes/${id}` } },
  title: `Note ${id}`,
  place: { shelf: 'B4' },
})

function notes({ url }) {
  const [, list, id] = new URL(url).pathname.split('/')
  if (!list) return halOf({ _links: { notes: { href: '/notes' } } })
  const item = Array.from({ length: 50 }, (_, id) => noteAt(id))
  return halOf(id ? noteAt(id) : { _links: {}, _embedded: { item } })
}

test('the back button returns to the place in a list, and a link to its top', async ({
  page,
  serve,
  openAdmin,
}) => {
  await openAdmin((await serve(notes)).root)
  const openList = () => page.getByRole('link', { name: 'Notes', exact: true }).first().click()
  const last = page.getByRole('link', { name: 'Note 49' })
  await openList()
  await last.scrollIntoViewIfNeeded()
  // A scroll is reported with the next frame.
  await page.evaluate(() => new Promise(requestAnimationFrame))
  await last.click()
  await expect(page.getByRole('heading', { name: 'Note 49' })).toBeInViewport()
  await page.goBack()
  await expect(last).toBeInViewport()
  await last.click()
  await openList()
  await expect(page.getByRole('link', { name: 'Note 0' })).toBeInViewport()
})

test('a nested value of one line is as high as any other', async ({ page, serve, openAdmin }) => {
  const { url } = await openAdmin((await serve(notes)).root)
  await page.goto(`${url}#/notes/1`)
  const heightOf = async (name) =>
    (await page.locator(`[data-name=${name}] > dd`).boundingBox()).height
  expect(await heightOf('place')).toBe(await heightOf('title'))
})
