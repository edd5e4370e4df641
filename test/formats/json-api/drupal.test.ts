import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, json, serve } from '../../support/serve.js'

test('a record is written at its own URL, and not at that of its revision', async () => {
  const pinned = '/articles/a?resourceVersion=id%3A7'
  const article = {
    type: 'node--article',
    id: 'a',
    attributes: { title: 'One' },
    links: { self: { href: pinned } },
  }
  const document = (data) => json({ data }, { type: 'application/vnd.api+json' })
  const write = ({ url }) => empty(url.includes('resourceVersion') ? 400 : 204)
  const api = await serve({
    '/articles': document([article]),
    '/articles/a': document(article),
    'PATCH /articles/a': write,
    'DELETE /articles/a': write,
  })
  const client = createClient({ root: api.root })
  expect((await client.get(pinned)).url).toBe(api.origin + pinned)

  const [item] = (await client.get('/articles')).items
  expect(item.link('self').href).toBe(api.origin + pinned)
  await client.save(item, { ...item.data, title: 'Two' })
  await client.delete(await client.get('/articles/a'))
  expect(api.log().filter((line) => /^(PATCH|DELETE)/.test(line))).toEqual([
    'PATCH /articles/a',
    'DELETE /articles/a',
  ])
})
