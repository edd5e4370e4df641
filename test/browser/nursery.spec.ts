import { createClient } from 'relkit/core'
import { collectionJsonView } from '../../stories/formats/nursery/collection-json.js'
import { htmlView } from '../../stories/formats/nursery/html.js'
import { createNursery } from '../../stories/formats/nursery/nursery.js'
import { sirenView } from '../../stories/formats/nursery/siren.js'
import { expect, test } from './fixtures.js'

const VIEWS = { HTML: htmlView, Siren: sirenView, 'Collection+JSON': collectionJsonView }

for (const [format, view] of Object.entries(VIEWS)) {
  test(`the admin browses and edits an API in ${format}`, async ({ page, serve, openAdmin }) => {
    const { root } = await serve(createNursery(view))
    const stored = async (path) => (await createClient({ root }).get(path)).data
    const heading = page.getByRole('heading', { level: 1 })
    const row = (name) => page.getByRole('table').getByRole('link', { name, exact: true })
    const openList = () =>
      page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Plants' }).click()
    await openAdmin(root)

    await test.step('pages and searches', async () => {
      await openList()
      await expect(row('Yarrow')).toBeVisible()
      await page.getByRole('button', { name: 'Next' }).click()
      await expect(row('Woodruff')).toBeVisible()
      await page.getByRole('searchbox').fill('fox')
      await page.keyboard.press('Enter')
      await expect(row('Woodruff')).toBeHidden()
      await row('Foxglove').click()
      await expect(heading).toHaveText('Foxglove')
    })

    await test.step('shows an error on its field, then saves one value', async () => {
      const before = await stored('/plants/3')
      await page.getByRole('link', { name: 'Edit' }).click()
      await page.getByLabel('Name').fill('Yarrow')
      await page.getByRole('button', { name: 'Save' }).click()
      await expect(page.getByLabel('Name')).toHaveAccessibleDescription(/already in the catalogue/)
      await page.getByLabel('Name').fill('Digitalis')
      await page.getByRole('button', { name: 'Save' }).click()
      await expect(heading).toHaveText('Digitalis')
      expect(await stored('/plants/3')).toEqual({ ...before, name: 'Digitalis' })
    })

    await test.step('creates and deletes', async () => {
      await openList()
      await page.getByRole('link', { name: 'Create' }).click()
      await page.getByLabel('Name').fill('Thrift')
      await page.getByLabel('Height').fill('15')
      await page.getByRole('button', { name: /Create|Save/ }).click()
      await expect(heading).toHaveText('Thrift')
      expect(await stored('/plants/13')).toMatchObject({ name: 'Thrift', height: 15 })
      await page.getByRole('button', { name: 'Delete' }).click()
      await page
        .getByRole('alertdialog')
        .or(page.getByRole('dialog'))
        .getByRole('button', { name: 'Delete' })
        .click()
      await expect(row('Digitalis')).toBeVisible()
      await expect(stored('/plants/13')).rejects.toMatchObject({ status: 404 })
    })
  })
}
