import { createHydraApi } from '../../stories/formats/servers/hydra.js'
import { createShelf } from '../../stories/formats/servers/shelf.js'
import { expect, test } from './fixtures.js'

test('the admin runs a Hydra API that updates only by PUT', async ({
  page,
  serve,
  openAdmin,
}, info) => {
  const shelf = createShelf()
  const { root } = await serve(createHydraApi(2, shelf))
  const heading = page.getByRole('heading', { level: 1 })
  const titles = page.getByRole('table').getByRole('link', { name: /^The / })
  await openAdmin(root)

  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Books' }).click()
  await page.getByRole('table').getByRole('button', { name: 'Title' }).click()
  await expect(titles.first()).toHaveText('The Copper Almanac')
  await page.screenshot({ path: info.outputPath('list.png') })
  await page.getByRole('searchbox').fill('winter roads')
  await expect(titles).toHaveText(['The Winter Roads'])
  await titles.click()

  const before = shelf.books[1]
  await page.getByRole('link', { name: 'Edit' }).click()
  await expect(page.getByRole('combobox', { name: 'Author' })).toHaveValue('Tobias Quill')
  await page.getByLabel('Pages').fill('0')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByLabel('Pages')).toHaveAccessibleDescription(/should be positive/)
  await page.getByLabel('Pages').fill('96')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(heading).toHaveText('The Winter Roads')
  expect(shelf.books[1]).toEqual({ ...before, pages: 96 })
  await page.screenshot({ path: info.outputPath('record.png') })

  await page.getByRole('button', { name: 'Delete' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()
  await expect(heading).toHaveText('Books')
  expect(shelf.books.map(({ id }) => id)).not.toContain(before.id)
})
