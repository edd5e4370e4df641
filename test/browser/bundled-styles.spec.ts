import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { buildLibrary } from '../../scripts/build/library.js'
import { scratchFolder } from '../../scripts/project.js'
import { expect, test } from './fixtures.js'

test("the theme keeps its colours through an application's default build", async ({ page }) => {
  const folder = scratchFolder('styles')
  const { output } = await buildLibrary(folder)
    .then(() =>
      build({
        configFile: false,
        logLevel: 'error',
        build: { write: false, rolldownOptions: { input: join(folder, 'styles.css') } },
      }),
    )
    .finally(() => rmSync(folder, { recursive: true }))

  await page.setContent(`
    <p data-relkit="part"></p>
    <div data-theme="dark"><p data-relkit="part"></p></div>`)
  await page.addStyleTag({
    content: output.find(({ fileName }) => fileName.endsWith('.css')).source,
  })
  await page.addStyleTag({ content: 'p { background: var(--relkit-surface) }' })
  await expect(page.locator('p').first()).toHaveCSS('background-color', 'rgb(255, 255, 255)')
  await expect(page.locator('p').last()).toHaveCSS('background-color', /^rgb\(\d\d, \d\d, \d\d\)$/)
})
