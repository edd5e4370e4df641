import { createHyperSchemaApi } from '../../stories/formats/servers/hyper-schema.js'
import { createLinkHeaderApi } from '../../stories/formats/servers/link-header.js'
import { expect, test } from './fixtures.js'

for (const [name, createApi] of Object.entries({
  'Hyper-Schema': createHyperSchemaApi,
  'Link-header': createLinkHeaderApi,
})) {
  test(`the admin browses and edits a ${name} API`, async ({ page, serve, openAdmin }) => {
    const { root } = await serve(createApi())
    const stored = async (path) => (await fetch(root + path)).json()
    const heading = page.getByRole('heading', { level: 1 })
    const openBooks = () =>
      page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Books' }).click()
    await openAdmin(root)

    await openBooks()
    await page.getByRole('button', { name: 'Next' }).click()
    await page.getByRole('link', { name: 'The Lantern Almanac' }).click()
    await expect(heading).toHaveText('The Lantern Almanac')

    const before = await stored('books/11')
    await page.getByRole('link', { name: 'Edit' }).click()
    await page.getByLabel('Title').fill('The Long Field')
    await page.getByRole('button', { name: 'Save' }).click()
    await expect(heading).toHaveText('The Long Field')
    expect(await stored('books/11')).toEqual({ ...before, title: 'The Long Field' })

    await openBooks()
    await page.getByRole('link', { name: 'Create' }).click()
    await page.getByLabel('Title').fill('Salt Letters')
    await page.getByLabel('Author').fill('2')
    await page.getByRole('button', { name: 'Create' }).click()
    await expect(heading).toHaveText('Salt Letters')
    expect(await stored('books/25')).toMatchObject({ title: 'Salt Letters', author: 2 })

    await page.getByRole('button', { name: 'Delete' }).click()
    await page.locator('dialog').getByRole('button', { name: 'Delete' }).click()
    await expect.poll(async () => (await fetch(`${root}books/25`)).status).toBe(404)
  })
}

for (const [policy, usesAjv] of [
  ["script-src 'self' 'unsafe-eval'", true],
  ["script-src 'self'", false],
] as const) {
  test(`validation under ${policy}`, async ({ page, openPage }) => {
    const { log } = await openPage('pages/validate.ts', {
      headers: { 'content-security-policy': policy },
    })
    await expect(page.locator('#root')).toHaveText(
      /^Title is required\. Tax must be a multiple of 0\.01\. .*a folder only in Node/,
    )
    expect(log().some((line) => line.includes('/ajv'))).toBe(usesAjv)
  })
}
