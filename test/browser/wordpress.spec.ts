import { wordpressData } from '../interop/wordpress-data.js'
import { expect, test } from './fixtures.js'

test.use({ timezoneId: 'America/Los_Angeles' })

test('the admin runs WordPress from its root and credentials alone', async ({
  page,
  startServer,
  openAdmin,
}, info) => {
  test.slow()
  const server = await startServer('wordpress')
  const site = wordpressData(server)
  const shoot = (name) => page.screenshot({ path: info.outputPath(`${name}.png`) })
  const heading = page.getByRole('heading', { level: 1 })
  const open = (name) =>
    page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name, exact: true }).click()
  const table = page.getByRole('table')
  const titles = table.getByRole('link', { name: /^Book \d+$/ })
  const field = (name) => page.getByRole('textbox', { name, exact: true })
  const remove = async () => {
    await page.getByRole('button', { name: 'Delete' }).click()
    await shoot('delete')
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()
  }

  const [{ id }] = await site.list('books?slug=book-5')
  const content = "It's raw -- [gallery]\r\n\r\nSecond paragraph"
  await site.create(`books/${id}`, { content, date: '2020-01-06T00:00:07' })
  await openAdmin(server.root, ['--header', `Authorization: ${site.authorization}`])

  await test.step('pages through all 60 books, with their authors by name', async () => {
    await open('Books')
    for (const first of [60, 50, 40, 30, 20, 10]) {
      await expect(titles).toHaveText(Array.from({ length: 10 }, (_, row) => `Book ${first - row}`))
      if (first > 10) await page.getByRole('button', { name: 'Next' }).click()
    }
    await expect(table.getByRole('link', { name: /^Author \d$/ })).toHaveCount(10)
    await shoot('list')
  })

  await test.step('shows a book as it is rendered', async () => {
    await page.getByRole('link', { name: 'Book 5', exact: true }).click()
    await expect(heading).toHaveText('Book 5')
    await expect(page.getByText('It’s raw —')).toBeVisible()
    await expect(page.getByRole('link', { name: 'Author 5' })).toBeVisible()
    await shoot('record')
  })

  await test.step('edits its title, and leaves the raw text and the dates as they are', async () => {
    const before = await site.values(`books/${id}`)
    await page.getByRole('link', { name: 'Edit' }).click()
    await expect(field('Content')).toHaveValue(content.replaceAll('\r', ''))
    await field('Title').fill('The Long Field')
    await shoot('edit')
    await page.getByRole('button', { name: 'Save' }).click()
    await expect(heading).toHaveText('The Long Field')
    expect(await site.values(`books/${id}`)).toEqual({
      ...before,
      content,
      title: 'The Long Field',
    })
  })

  await test.step('clears a custom field', async () => {
    const before = await site.values(`books/${id}`)
    await page.getByRole('link', { name: 'Edit' }).click()
    await page.getByLabel('Year').clear()
    await page.getByRole('button', { name: 'Save' }).click()
    await expect(heading).toHaveText('The Long Field')
    expect(await site.values(`books/${id}`)).toEqual({ ...before, meta: { year: 0 } })
  })

  await test.step('sorts and searches on the server', async () => {
    await open('Books')
    await table.getByRole('button', { name: 'Title' }).click()
    await expect(titles.first()).toHaveText('Book 1')
    await page.getByRole('searchbox').fill('"Book 17"')
    await page.getByRole('searchbox').press('Enter')
    await expect(titles).toHaveText(['Book 17'])
  })

  await test.step('creates a book and moves it to the trash', async () => {
    await page.getByRole('link', { name: 'Create' }).click()
    await field('Title').fill('Salt Roads')
    await field('Content').fill('One & two')
    await page.getByRole('combobox', { name: 'Author' }).click()
    await page.getByRole('option', { name: 'Author 2' }).click()
    await page.getByLabel('Year').fill('1999')
    await shoot('create')
    await page.getByRole('button', { name: 'Create' }).click()
    await expect(heading).toHaveText('Salt Roads')
    const [book] = await site.list('books?status=draft')
    const values = { title: 'Salt Roads', content: 'One & two', author: 3, meta: { year: 1999 } }
    expect(await site.values(`books/${book.id}`)).toMatchObject(values)
    await remove()
    await expect(heading).toHaveText('Books')
    expect((await site.values(`books/${book.id}`)).status).toBe('trash')
  })

  await test.step('creates and deletes a tag, which has no trash', async () => {
    await open('Tags')
    await page.getByRole('link', { name: 'Create' }).first().click()
    await page.getByLabel('Name').fill('Verse')
    await page.getByRole('button', { name: 'Create' }).click()
    await expect(heading).toHaveText('Verse')
    expect(await site.list('tags')).toMatchObject([{ name: 'Verse' }])
    await remove()
    await expect(heading).toHaveText('Tags')
    expect(await site.list('tags')).toEqual([])
  })
})
