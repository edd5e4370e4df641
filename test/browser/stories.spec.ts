import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { AxeBuilder } from '@axe-core/playwright'
import { ROOT, scratchFolder } from '../../scripts/project.js'
import { launch } from '../support/process.js'
import { expect, test } from './fixtures.js'
import { fileResponse } from './support/site.js'

// A story is a part of a page, which is for its host to give a main landmark and a heading.
const PAGE_RULES = ['landmark-one-main', 'page-has-heading-one', 'region']

let folder
let stories

test.beforeAll(async () => {
  test.setTimeout(600_000)
  folder = scratchFolder('storybook')
  const args = ['run', 'storybook:build', '--', '--output-dir', folder]
  const { code, stdout, stderr } = await launch('npm', args, { cwd: ROOT }).ended
  expect(code, stdout + stderr).toBe(0)

  const { entries } = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8'))
  // STORIES=formats checks only those with that in their id.
  stories = Object.values(entries).filter(
    ({ type, id }) => type === 'story' && id.includes(process.env.STORIES ?? ''),
  )
})

test.afterAll(() => rmSync(folder, { recursive: true }))

function serveStorybook(request) {
  const file = join(folder, new URL(request.url).pathname)
  return existsSync(file)
    ? fileResponse(file, readFileSync(file))
    : new Response(null, { status: 404 })
}

/** Resolves once the story has played and its page has stopped changing. */
async function open(page, url) {
  await page.goto(url)
  await page.waitForFunction(
    () =>
      document.body.classList.contains('sb-show-errordisplay') ||
      window.__STORYBOOK_PREVIEW__?.currentRender?.phase === 'finished',
  )
  await page.evaluate(async () => {
    const pause = () => new Promise((resolve) => setTimeout(resolve, 150))
    let before
    for (let tries = 0; tries < 30 && before !== document.body.innerHTML; tries++) {
      before = document.body.innerHTML
      await pause()
    }
  })
}

async function faultsOf(page) {
  if (await page.locator('.sb-show-errordisplay').count()) {
    return [`throws: ${await page.locator('#error-message').textContent()}`]
  }
  const { violations } = await new AxeBuilder({ page })
    .disableRules(PAGE_RULES)
    .setLegacyMode()
    .analyze()
  return violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 3).map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
  )
}

for (const theme of ['light', 'dark']) {
  test(`every story renders and passes axe in the ${theme} theme`, async ({ page, serve }) => {
    expect(stories.length).toBeGreaterThan(0)
    test.setTimeout(stories.length * 60_000)
    const { origin } = await serve(serveStorybook)
    const faults = []
    const thrown = []
    page.on('pageerror', (error) => thrown.push(`throws: ${error.message}`))
    // Storybook catches what a play function throws.
    await page.exposeFunction('reportThrow', (message) => thrown.push(`throws: ${message}`))
    await page.addInitScript(() => {
      addEventListener('DOMContentLoaded', () => {
        for (const event of ['playFunctionThrewException', 'storyThrewException']) {
          window.__STORYBOOK_ADDONS_CHANNEL__.on(event, ({ message }) =>
            window.reportThrow(message),
          )
        }
      })
    })

    for (const { id } of stories) {
      // The add-on's own run of axe would collide with this one.
      await open(page, `${origin}/iframe.html?id=${id}&globals=theme:${theme};a11y.manual:!true`)
      const found = [...(await faultsOf(page)), ...thrown.splice(0)]
      if (found.length === 0)
        await expect(page.locator('html')).toHaveAttribute('data-theme', theme)
      faults.push(...found.map((fault) => `${id}: ${fault}`))
    }
    expect(faults).toEqual([])

    // A build that lost the theme's colours would leave black on white, which axe passes.
    const surface = await page.evaluate(() =>
      getComputedStyle(document.documentElement).getPropertyValue('--relkit-surface'),
    )
    expect(surface).toMatch(/^light-dark/)
  })
}
