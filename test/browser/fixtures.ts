import { dirname, resolve } from 'node:path'
import { test as base } from '@playwright/test'
import { startServer } from '../interop/servers.js'
import { createCommand } from '../support/command.js'
import { pageHandler, serveHandler } from './support/site.js'

export { expect } from '@playwright/test'

export const test = base.extend({
  command: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern.
    async ({}, provide) => {
      const command = await createCommand()
      await provide(command)
      command.remove()
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  /** Takes something that is starting, and stops it when the test ends. */
  // eslint-disable-next-line no-empty-pattern
  async own({}, provide) {
    const started = []
    await provide(async (starting) => {
      const running = await starting
      started.push(running)
      return running
    })
    await Promise.all(started.map((running) => running.stop()))
  },

  /** `startServer('drf')` gives `{ root, credentials }`. */
  startServer: ({ own }, provide) => provide((name) => own(startServer(name))),

  /** `serve(handler)` gives `{ origin, root, requests, log }`. */
  serve: ({ own }, provide) => provide((handler) => own(serveHandler(handler))),

  /** `openAdmin(root?, args?)` runs the command, on a new demo by default. Gives `{ url, root }`. */
  openAdmin: ({ command, own, page }, provide) =>
    provide(async (root, args = []) => {
      const admin = await own(command.start(root ? [root, ...args] : args))
      await page.goto(admin.url)
      return admin
    }),

  /**
   * `openPage('pages/mine.tsx', { headers, api, search })` bundles a module beside the spec and
   * opens it in a page with a `#root`. Gives what `serve` does.
   */
  openPage: ({ serve, page }, provide, { file }) =>
    provide(async (entry, { search = '', ...options } = {}) => {
      const site = await serve(await pageHandler(resolve(dirname(file), entry), options))
      await page.goto(site.root + search)
      return site
    }),
})
