import AxeBuilder from '@axe-core/playwright'
import { expect, test } from './fixtures.js'

const LOOKS = {
  light: { colorScheme: 'light', viewport: { width: 1280, height: 800 } },
  dark: { colorScheme: 'dark', viewport: { width: 1280, height: 800 } },
  narrow: { colorScheme: 'light', viewport: { width: 375, height: 740 } },
}

// Set RELKIT_SCREENSHOTS to a folder to keep a picture of each screen.
const folder = process.env.RELKIT_SCREENSHOTS

for (const api of ['demo', 'drf', 'wordpress']) {
  test(`every screen on ${api} is accessible and fits, in each look`, async ({
    page,
    startServer,
    openAdmin,
  }) => {
    test.setTimeout(900_000)
    const server = api === 'demo' ? undefined : await startServer(api)
    const { url } = await openAdmin(server?.root)
    const button = (name) => page.getByRole('button', { name, exact: true })
    const link = (name) => page.getByRole('main').getByRole('link', { name, exact: true }).last()
    const dialog = page.getByRole('dialog')

    async function check(screen) {
      await expect(
        page.locator('[data-relkit=skeleton], [aria-busy=true], [data-state=busy]'),
      ).toHaveCount(0)
      await page.waitForLoadState('networkidle')
      for (const [look, { colorScheme, viewport }] of Object.entries(LOOKS)) {
        await page.emulateMedia({ colorScheme })
        await page.setViewportSize(viewport)
        if (folder) await page.screenshot({ path: `${folder}/${api}-${screen}-${look}.png` })
        const { violations } = await new AxeBuilder({ page }).analyze()
        const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
        expect.soft(found, `${screen}, ${look}`).toEqual([])
        const width = await page.evaluate(() => document.documentElement.scrollWidth)
        expect.soft(width, `${screen}, ${look}`).toBeLessThanOrEqual(viewport.width)
      }
      await page.setViewportSize(LOOKS.light.viewport)
    }

    await expect(link('Books')).toBeVisible()
    await check('home')
    await button('Sign in').click()
    await check('sign-in')
    if (server?.credentials) {
      await dialog.getByLabel('User name', { exact: true }).fill(server.credentials.user)
      await dialog.getByLabel('Password', { exact: true }).fill(server.credentials.password)
    }
    await dialog.getByRole('button', { name: server?.credentials ? 'Sign in' : 'Cancel' }).click()
    await expect(dialog).toBeHidden()

    await link('Books').click()
    await expect(link(/^(Create|New book)$/)).toBeVisible()
    await check('list')
    await page.getByRole('checkbox').nth(1).check()
    await expect(button('Delete selected')).toBeVisible()
    await button('Columns').click()
    await check('selection')
    await button('Clear selection').click()
    await button('Export').click()
    await expect(dialog).toBeVisible()
    await check('export')
    await page.keyboard.press('Escape')

    await link(/^(Create|New book)$/).click()
    await expect(button('Create')).toBeVisible()
    if (api !== 'wordpress') await button('Create').click()
    await check('create')
    await button('Cancel').click()

    await page.locator('[data-column=title] a').first().click()
    await expect(link('Edit')).toBeVisible()
    await check('record')
    await button('Inspect').click()
    await expect(button('Copy as curl')).toBeVisible()
    await check('inspector')
    await button('Close').click()
    await button('Delete').click()
    await check('delete')
    await page.keyboard.press('Escape')
    await link('Edit').click()
    await expect(button('Save')).toBeVisible()
    await check('edit')

    await page.getByRole('link', { name: 'API map' }).click()
    await expect(page.getByText(/^Drawn from/)).toBeVisible({ timeout: 120_000 })
    await check('map')
    await page.goto(`${url}#${new URL(server?.root ?? url).pathname}nothing-here/`)
    await expect(page.getByRole('alert')).toBeVisible()
    await check('error')
  })
}
