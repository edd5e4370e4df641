import { expect, test } from './fixtures.js'

test('the admin runs a Django REST framework API from its root alone', async ({
  page,
  startServer,
  openAdmin,
}) => {
  const { root } = await startServer('drf')
  const stored = (path) => fetch(root + path, { headers: { accept: 'application/json' } })
  const storedJson = async (path) => (await stored(path)).json()
  const heading = page.getByRole('heading', { level: 1 })
  const titles = page.getByRole('table').getByRole('link', { name: /^Book \d+$/ })
  await openAdmin(root)

  await test.step('pages through all 60 books', async () => {
    await page
      .getByRole('navigation', { name: 'Main' })
      .getByRole('link', { name: 'Books' })
      .click()
    for (const first of [1, 21, 41]) {
      await expect(titles).toHaveText(Array.from({ length: 20 }, (_, row) => `Book ${first + row}`))
      if (first < 41) await page.getByRole('button', { name: 'Next' }).click()
    }
    await expect(page.getByRole('button', { name: 'Next' })).toBeDisabled()
    await page.reload()
    await expect(titles.first()).toHaveText('Book 41')
  })

  await test.step('opens a book and follows its author', async () => {
    await page.getByRole('link', { name: 'Book 45' }).click()
    await expect(heading).toHaveText('Book 45')
    await page.getByRole('link', { name: 'Author 3' }).click()
    await expect(heading).toHaveText('Author 3')
    await page.goBack()
    await expect(heading).toHaveText('Book 45')
  })

  await test.step('edits its title, and nothing else', async () => {
    const before = await storedJson('books/45/')
    await page.getByRole('link', { name: 'Edit' }).click()
    await page.getByLabel('Title').fill('The Long Field')
    await page.getByRole('button', { name: 'Save' }).click()
    await expect(heading).toHaveText('The Long Field')
    expect(await storedJson('books/45/')).toEqual({ ...before, title: 'The Long Field' })
  })

  await test.step('shows a duplicate ISBN under its field', async () => {
    await page
      .getByRole('navigation', { name: 'Main' })
      .getByRole('link', { name: 'Books' })
      .click()
    await page.getByRole('link', { name: 'Create' }).click()
    await page.getByLabel('Title').fill('Salt Roads')
    await page.getByLabel('ISBN').fill('9780000000001')
    await page.getByRole('combobox', { name: 'Author' }).click()
    await page.getByRole('option', { name: 'Author 2' }).click()
    await page.getByRole('button', { name: 'Create' }).click()
    await expect(page.getByLabel('ISBN')).toHaveAccessibleDescription(/already exists/)
    expect((await storedJson('books/')).count).toBe(60)
  })

  await test.step('creates the book', async () => {
    await page.getByLabel('ISBN').fill('9781234567897')
    await page.getByRole('button', { name: 'Create' }).click()
    await expect(heading).toHaveText('Salt Roads')
    expect(await storedJson('books/61/')).toMatchObject({
      title: 'Salt Roads',
      isbn: '9781234567897',
      author: `${root}authors/2/`,
    })
  })

  await test.step('deletes it, after asking', async () => {
    await page.getByRole('button', { name: 'Delete' }).click()
    expect((await stored('books/61/')).status).toBe(200)
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()
    await expect(heading).toHaveText('Books')
    await expect(page.getByText('Deleted Salt Roads')).toBeVisible()
    await expect(page.getByText('20 of 60')).toBeVisible()
    expect((await stored('books/61/')).status).toBe(404)
  })
})
