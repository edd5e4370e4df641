import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, json, serve } from '../support/serve.js'

const html = (body) => json(`<!doctype html><title>Shop</title>${body}`, { type: 'text/html' })
const SHELL = '<div id="root">Loading</div><script type="module" src="/main.js"></script>'

test.each([
  ['/books/1', 'It is outside the root'],
  ['/api/books/1', 'a proxy passes'],
])('the page that a server gives for any path is an error at %s', async (target, advice) => {
  const app = await serve(() => html(`${SHELL}<script nonce="${Math.random()}"></script>`))
  await expect(createClient({ root: `${app.root}api` }).get(target)).rejects.toThrow(advice)
})

test('a page that is made by its scripts is read, if it is at that path alone', async () => {
  const api = await serve(({ url }) => (url.endsWith('/docs') ? html(SHELL) : empty(404)))
  expect((await createClient({ root: `${api.root}api` }).get('/docs')).title).toBe('Shop')
})

test("an HTML API's page costs no second request", async () => {
  const api = await serve(() => html(`<a rel="next" href="2">Next</a>${SHELL}`))
  expect((await createClient({ root: api.root }).get('/books/1')).link('next')).toBeDefined()
  expect(api.log()).toEqual(['GET /books/1'])
})
