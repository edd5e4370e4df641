import { AxeBuilder } from '@axe-core/playwright'
import { expect, test } from './fixtures.js'

async function openMap(page) {
  await page.getByRole('link', { name: 'API map' }).first().click()
  return page.getByRole('list', { name: /kinds of resource/i }).getByRole('link')
}

test("the demo's map passes axe, and a node opens by keyboard", async ({ page, openAdmin }) => {
  await openAdmin()
  const nodes = await openMap(page)
  await expect(nodes).toHaveText(['Larkfield Library', 'Books', 'Authors', 'Members', 'Loans'])
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([])
  }

  await nodes.first().focus()
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Books')
})

for (const name of ['drf', 'fortune']) {
  test(`the map of ${name} shows its two kinds`, async ({ page, openAdmin, startServer }) => {
    await openAdmin((await startServer(name)).root)
    await expect(await openMap(page)).toHaveText(['API root', 'Authors', 'Books'])
    await expect(page.locator('[data-relkit=api-map] svg text')).toHaveText(['Books', 'Author'])

    await page.setViewportSize({ width: 375, height: 700 })
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)
  })
}
