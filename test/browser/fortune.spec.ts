import { expect, test } from './fixtures.js'

test('the admin runs a JSON:API server from its root alone', async ({
  page,
  startServer,
  openAdmin,
}, info) => {
  const { root } = await startServer('fortune')
  const stored = async (path) => (await (await fetch(root + path)).json()).data
  const shoot = (name) => page.screenshot({ path: info.outputPath(`${name}.png`) })
  const heading = page.getByRole('heading', { level: 1 })
  const books = page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Books' })
  const table = page.getByRole('table')
  await openAdmin(root)

  await test.step('pages through all 60 books, with their authors by name', async () => {
    await books.click()
    for (const first of [1, 21, 41]) {
      const titles = Array.from({ length: 20 }, (_, row) => `Book ${first + row}`)
      await expect(table.getByRole('link', { name: /^Book \d+$/ })).toHaveText(titles)
      await expect(table.getByRole('link', { name: /^Author \d$/ })).toHaveCount(20)
      if (first < 41) await page.getByRole('button', { name: 'Next' }).click()
    }
    await shoot('list')
  })

  await test.step('opens a book and follows its author', async () => {
    await page.getByRole('link', { name: 'Book 45' }).click()
    await expect(heading).toHaveText('Book 45')
    await page.getByRole('link', { name: 'Author 3' }).click()
    await expect(heading).toHaveText('Author 3')
    await expect(page.getByRole('link', { name: 'Book 57' })).toBeVisible()
    await shoot('author')
    await page.goBack()
    await expect(heading).toHaveText('Book 45')
  })

  await test.step('edits its title and its author, and nothing else', async () => {
    const { attributes } = await stored('books/45')
    await page.getByRole('link', { name: 'Edit' }).click()
    await page.getByLabel('Title').fill('The Long Field')
    await page.getByRole('combobox', { name: 'Author' }).click()
    await page.getByRole('option', { name: 'Author 5' }).click()
    await shoot('edit')
    await page.getByRole('button', { name: 'Save' }).click()
    await expect(heading).toHaveText('The Long Field')
    await expect(page.getByRole('link', { name: 'Author 5' })).toBeVisible()
    await shoot('record')
    const after = await stored('books/45')
    expect(after.attributes).toEqual({ ...attributes, title: 'The Long Field' })
    expect(after.relationships.author.data).toEqual({ type: 'authors', id: '5' })
  })

  await test.step("shows the server's refusal, then creates a book", async () => {
    await books.click()
    await page.getByRole('link', { name: 'Create' }).click()
    await page.getByLabel('Page count').fill('212')
    await page.getByRole('combobox', { name: 'Author' }).click()
    await page.getByRole('option', { name: 'Author 2' }).click()
    await page.getByRole('button', { name: 'Create' }).click()
    await expect(page.getByRole('alert').filter({ hasText: 'title is required' })).toBeVisible()
    await page.getByLabel('Title').fill('Salt Roads')
    await page.getByRole('button', { name: 'Create' }).click()
    await expect(heading).toHaveText('Salt Roads')
    expect(await stored('books?filter[title]=Salt Roads')).toMatchObject([
      { attributes: { 'page-count': 212 }, relationships: { author: { data: { id: '2' } } } },
    ])
  })

  await test.step('deletes it', async () => {
    await page.getByRole('button', { name: 'Delete' }).click()
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()
    await expect(heading).toHaveText('Books')
    expect(await stored('books?filter[title]=Salt Roads')).toEqual([])
  })
})
