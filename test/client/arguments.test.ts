import { bearerAuth, createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { hal, serve } from '../support/serve.js'

const home = hal({
  _links: { books: { href: '/books' }, book: { href: '/books/{id}', templated: true } },
})

test.each([
  ['delete of a link that is not there', (c, r) => c.delete(r.link('no')), /delete needs/],
  ['delete of an empty URL', (c) => c.delete(''), /delete needs/],
  ['delete of an unfilled template', (c, r) => c.delete(r.link('book')), /\{id\}/],
  ['delete of an unfilled template as text', (c) => c.delete('/books/{id}'), /\{id\}/],
  ['submit of a form that is not there', (c, r) => c.submit(r.form('no'), {}), /submit needs/],
  ['submit of a name', (c) => c.submit('edit', {}), /submit needs/],
  ['follow with no relation', (c, r) => c.follow(r), /relation/],
  ['follow with a path', (c, r) => c.follow(r, ['books']), /relation/],
  ['get of a number', (c) => c.get(7), /a URL, a Link or a Resource/],
  ['get of plain data', (c) => c.get({ id: 7 }), /a URL, a Link or a Resource/],
  ['get of a member with no id', (c) => c.collection('/books').get(undefined), /id of a member/],
  ['save of a URL', (c) => c.save('/books/1', {}), /Expected a Resource/],
  ['save of nothing', (c) => c.save(undefined), /Expected a Resource/],
  ['patch of a URL', (c) => c.patch('/books/1', []), /Expected a Resource/],
  ['patch with no list', (c, r) => c.patch(r, { title: 'Salt' }), /list of operations/],
  ['describe of nothing', (c) => c.describe(undefined), /Expected a Resource/],
  ['validate of plain data', (c) => c.validate({ id: 7 }), /Expected a Resource/],
  ['prop of a URL', (c) => c.prop('/books/1', 'title'), /Expected a Resource/],
  ['parse of an object', (c) => c.parse({ id: 7 }), /parse needs/],
])('%s is refused by name, and sends nothing', async (_, call, message) => {
  const api = await serve({ '/': home })
  const client = createClient({ root: api.root })
  await expect(call(client, await client.get())).rejects.toThrow(message)
  expect(api.log()).toEqual(['GET /'])
})

test('a token that no header can hold is not repeated in the error', async () => {
  const api = await serve({ '/': home })
  const client = createClient({ root: api.root, auth: bearerAuth('top\nsecret') })
  const error = await client.get().catch((error) => error)
  expect(error.message).toMatch(/credentials/)
  expect(`${error.message} ${error.cause}`).not.toContain('secret')
})

test('a Content-Type among the headers of every request does not mislabel a patch', async () => {
  const api = await serve({ '/': home, 'PUT /': {}, 'PATCH /': {} })
  const headers = { 'Content-Type': 'application/vnd.library+json' }
  const client = createClient({ root: api.root, headers })
  const resource = await client.get()
  await client.save(resource, {})
  await client.patch(resource, [])
  expect(api.requests.slice(1).map(({ headers }) => headers['content-type'])).toEqual([
    'application/vnd.library+json',
    'application/json-patch+json',
  ])
})

test('JSON in a query is not taken for a template, as it is typed or as it comes back', async () => {
  const api = await serve({ '/': home })
  const client = createClient({ root: api.root })
  const { url } = await client.get('/?where={"year":1999}')
  expect((await client.get(url)).url).toBe(`${api.root}?where={%22year%22:1999}`)
})
