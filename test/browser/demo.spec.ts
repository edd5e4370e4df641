import { readFileSync } from 'node:fs'
import { expect, test } from './fixtures.js'

const stored = (url) => fetch(url, { headers: { accept: 'application/hal+json' } })
const storedJson = async (url) => (await stored(url)).json()

test('a book is created, edited and deleted by keyboard alone', async ({ page, openAdmin }) => {
  const { root } = await openAdmin()
  const book = `${root}books/9781234567897`
  const heading = page.getByRole('heading', { level: 1 })
  const { keyboard } = page
  const [{ isbn: taken }] = (await storedJson(`${root}books`))._embedded.item

  async function tabTo(target, key = 'Tab') {
    await expect(target).toBeVisible()
    for (let presses = 0; presses < 80; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return
      await keyboard.press(key)
    }
    throw new Error(`The keyboard does not reach ${target}`)
  }
  const press = async (target, key) => (await tabTo(target, key), keyboard.press('Enter'))
  const type = async (label, text) => {
    await tabTo(page.getByLabel(label).first())
    await keyboard.press('ControlOrMeta+a')
    await keyboard.type(text)
  }

  await press(page.getByRole('link', { name: 'Books' }).first())
  await press(page.getByRole('link', { name: 'New book' }))
  await type('Title', 'Salt Roads')
  await type('Author', 'Yuna')
  await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(1)
  await keyboard.press('ArrowDown')
  await keyboard.press('Enter')
  await type('ISBN', taken)
  await keyboard.press('Enter')
  await expect(page.getByLabel('ISBN')).toHaveAttribute('aria-invalid', 'true')
  await type('ISBN', '9781234567897')
  await keyboard.press('Enter')
  await expect(heading).toHaveText('Salt Roads')
  expect((await storedJson(book))._links.author.title).toMatch(/^Yuna/)

  await press(page.getByRole('link', { name: 'Edit' }))
  await type('Title', 'Salt Ways')
  await keyboard.press('Enter')
  await expect(heading).toHaveText('Salt Ways')
  expect((await storedJson(book)).title).toBe('Salt Ways')

  await press(page.getByRole('button', { name: 'Delete' }))
  await expect(page.getByRole('button', { name: 'Cancel' })).toBeFocused()
  await press(page.getByRole('dialog').getByRole('button', { name: 'Delete' }), 'Shift+Tab')
  await expect(page.getByRole('status').filter({ hasText: 'Deleted Salt Ways' })).toBeVisible()
  expect((await stored(book)).status).toBe(404)
})

test('a book is borrowed or returned, never both', async ({ page, openAdmin }) => {
  const { root } = await openAdmin()
  const [{ title, _links }] = (await storedJson(`${root}books`))._embedded.item
  const status = async () => (await storedJson(new URL(_links.self.href, root))).status
  const [borrow, giveBack] = [
    page.getByRole('link', { name: 'Borrow', exact: true }),
    page.getByRole('button', { name: 'Return' }),
  ]
  await page.getByRole('link', { name: 'Books' }).first().click()
  await page.getByRole('link', { name: title, exact: true }).click()
  await expect(borrow).toBeVisible()
  await expect(giveBack).toBeHidden()

  await borrow.click()
  await page.getByRole('combobox', { name: /Member|Borrower/ }).click()
  await page.getByRole('listbox').getByRole('option').first().click()
  await page.getByRole('button', { name: 'Borrow' }).click()
  await expect(giveBack).toBeVisible()
  await expect(borrow).toBeHidden()
  expect(await status()).toBe('On loan')

  await giveBack.click()
  await page.getByRole('dialog').getByRole('button', { name: 'Return' }).click()
  await expect(borrow).toBeVisible()
  expect(await status()).toBe('Available')
})

test("search, filter, sort and page are the server's, and survive a reload", async ({
  page,
  openAdmin,
}) => {
  const { root } = await openAdmin()
  const titles = page.locator('[data-column=title]')
  const expectPage = async (query) => {
    const { _embedded } = await storedJson(`${root}books?${query}`)
    await expect(titles).toHaveText(_embedded.item.map(({ title }) => title))
  }
  await page.getByRole('link', { name: 'Books' }).first().click()
  await page.getByRole('button', { name: 'Title' }).click()
  await expectPage('sort=title')
  await page.getByRole('button', { name: 'Next' }).click()
  await expectPage('sort=title&page=2')
  await page.getByRole('searchbox').fill('the')
  await expectPage('sort=title&q=the')
  await page.getByLabel('Genre').selectOption('Mystery')
  await expectPage('sort=title&q=the&genre=Mystery')
  await page.reload()
  await expectPage('sort=title&q=the&genre=Mystery')
  await expect(page.getByRole('searchbox')).toHaveValue('the')
  await page.goBack()
  await expectPage('sort=title&q=the')
  await page.getByLabel('Genre').selectOption('Mystery')
  await page.getByLabel('Genre').selectOption('')
  await expectPage('sort=title&q=the')
})

test.describe('export', () => {
  const pageOf = (body, link) =>
    new Response(body, { headers: { 'content-type': 'application/json', link } })
  const api = (request) =>
    request.url.endsWith('page=2')
      ? pageOf('[{"name":"@SUM(A1)","id":12345678901234567890,"price":-1.5}]', '</list>; rel=prev')
      : pageOf('[{"name":"=1+1","note":"a \\"b\\",\\nc"}]', '</list?page=2>; rel=next')

  async function download(page, button) {
    const started = page.waitForEvent('download')
    await page.getByRole('button', { name: button }).click()
    return readFileSync(await (await started).path(), 'utf8')
  }

  test('has every page, every digit and no formula', async ({ page, serve, openAdmin }) => {
    await openAdmin(`${(await serve(api)).origin}/list?page=2`)
    await page.getByRole('button', { name: 'Export' }).click()
    expect(await download(page, 'Export as CSV')).toBe(
      `\uFEFFname,note,id,price\r\n'=1+1,"a ""b"",\nc",,\r\n'@SUM(A1),,12345678901234567890,-1.5\r\n`,
    )
    await page.getByRole('button', { name: 'Export' }).click()
    expect(await download(page, 'Export as JSON')).toMatch(/"=1\+1".*"id": 12345678901234567890,/s)
  })

  test('reports a page that fails, and offers the rest', async ({ page, serve, openAdmin }) => {
    const failing = (request) =>
      request.url.endsWith('page=2') ? new Response(null, { status: 500 }) : api(request)
    await openAdmin(`${(await serve(failing)).origin}/list`)
    await page.getByRole('button', { name: 'Export' }).click()
    await page.getByRole('button', { name: 'Export as JSON' }).click()
    await expect(page.getByRole('alert')).toContainText('page=2 failed with status 500')
    expect(JSON.parse(await download(page, 'Download the 1 that loaded'))).toHaveLength(1)
  })
})
