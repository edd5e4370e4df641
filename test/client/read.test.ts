import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, hal, serve } from '../support/serve.js'

test('reads, follows, saves and deletes', async () => {
  const book = { _links: { self: { href: '/books/1' } }, title: 'Dune' }
  const api = await serve({
    '/': hal({ _links: { books: { href: '/books{?q}', templated: true } } }),
    '/books': hal({ _embedded: { book: [book] } }),
    '/books/1': hal({ ...book, pages: 1 }, { headers: { etag: '"1"', allow: 'GET,PUT' } }),
    'PUT /books/1': empty(),
    'DELETE /books/1': empty(),
  })
  const client = createClient({ root: api.root })
  const [dune] = await client.traverse(['books', 'book'])
  await client.save(dune, { title: 'Emma' })
  expect(api.requests.at(-1)).toMatchObject({
    body: '{"title":"Emma","pages":1}',
    headers: { 'if-match': '"1"' },
  })
  expect((await client.describe(await client.get(dune))).form('edit').fields).toHaveLength(2)
  await client.delete(dune)
})
