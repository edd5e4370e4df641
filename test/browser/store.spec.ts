import { expect, test } from './fixtures.js'

test('the store and the demo run in a browser, in memory', async ({ page, openPage }) => {
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  await openPage('pages/store.ts')
  await expect(page.locator('#root')).toContainText(/^Made in a browser\. .*a folder needs Node/)
  expect(errors).toEqual([])
})
