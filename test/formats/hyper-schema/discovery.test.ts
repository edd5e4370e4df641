import { HttpError } from 'relkit/core'
import { expect, test } from 'vitest'
import { clientOf, profiled, ROOT } from '../../schema/support.js'
import { empty, hal, json } from '../../support/serve.js'

const schema = { links: [{ rel: 'author', href: '/authors/{by}' }] }
const book = { by: 7 }
const describedBy = (more = '') => ({ headers: { link: `</schema>; rel="describedby"${more}` } })
const gets = (log) => log().filter((line) => line.startsWith('GET'))

test.each([
  ['a profile', profiled(book)],
  ['a bare profile', json(book, { type: `application/json;profile=${ROOT}schema#` })],
  ['one of several profiles', profiled(book, 'urn:other /schema')],
  ['a Link header', json(book, describedBy())],
  ['a link in the body', hal({ ...book, _links: { describedby: { href: '/schema' } } })],
])('the schema comes from %s', async (_, response) => {
  const { client } = clientOf({ '/': response, '/schema': schema, '/authors/7': { name: 'Ada' } })
  expect((await client.follow(undefined, 'author')).data).toEqual({ name: 'Ada' })
})

test('it is fetched only when needed, and once', async () => {
  const { client, log } = clientOf({
    '/1': profiled(book),
    '/2': profiled(book),
    '/schema': json(schema, { headers: { 'cache-control': 'no-cache' } }),
  })
  const books = await Promise.all([client.get('/1'), client.get('/2')])
  expect(log()).toEqual(['GET /1', 'GET /2'])
  await Promise.all(books.map((its) => client.describe(its)))
  await client.validate(books[0])
  expect(gets(log)).toEqual(['GET /1', 'GET /2', 'GET /schema'])
})

test.each([
  [
    'an ALPS profile of HAL',
    hal({ ...book, _links: {} }, { type: 'application/hal+json; profile="/alps"' }),
  ],
  ['a page by its type', json(book, describedBy('; type="text/html"'))],
  ['a profile that is only a name', profiled(book, 'urn:example:book')],
])('%s is not asked for', async (_, response) => {
  const { client, log } = clientOf({ '/': response })
  const resource = await client.describe(await client.get())
  expect([resource.schema, resource.describeError]).toEqual([undefined, undefined])
  expect(gets(log)).toEqual(['GET /'])
})

test.each([
  ['a page', json('<h1>Books</h1>', { type: 'text/html' })],
  ['ALPS', json({ alps: { descriptor: [] } })],
  ['OpenAPI', json({ openapi: '3.1.0' })],
])('%s is not taken for a schema', async (_, document) => {
  const { client } = clientOf({ '/': json(book, describedBy()), '/schema': document })
  const resource = await client.describe(await client.get())
  expect([resource.schema, resource.describeError]).toEqual([undefined, undefined])
})

test('a schema that fails leaves the data, says why, and is tried again', async () => {
  let isSignedIn = false
  const { client } = clientOf({
    '/': profiled(book),
    '/schema': () => (isSignedIn ? schema : empty(401)),
  })
  const resource = await client.describe(await client.get())
  expect(resource.data).toEqual(book)
  expect(resource.describeError).toBeInstanceOf(HttpError)
  await expect(client.follow(resource, 'author')).rejects.toThrow(/schema failed with status 401/)
  isSignedIn = true
  expect((await client.describe(resource)).link('author').href).toBe(`${ROOT}authors/7`)
})

test('after client.clear, a schema that has changed is read anew', async () => {
  let title = 'Old'
  const { client } = clientOf({
    '/': profiled(book),
    '/schema': { $ref: 'part' },
    '/part': () => ({ title }),
  })
  const titleNow = async () => (await client.describe(await client.get())).schema.keywords.title
  expect(await titleNow()).toBe('Old')
  title = 'New'
  await client.clear()
  expect(await titleNow()).toBe('New')
})

test("an item of a page that was never described takes its part of the page's schema", async () => {
  const { client } = clientOf({
    '/': profiled({ results: [book, { by: 'x' }] }),
    '/schema': {
      required: ['results'],
      properties: { results: { items: { ...schema, properties: { by: { type: 'integer' } } } } },
    },
  })
  const [first, second] = (await client.get()).items
  expect((await client.describe(first)).link('author').href).toBe(`${ROOT}authors/7`)
  expect((await client.validate(first)).valid).toBe(true)
  expect((await client.validate(second)).errors).toMatchObject([{ pointer: '/by' }])
})

test('targetSchema describes a response that names no schema, and is loaded only then', async () => {
  const { client, log } = clientOf({
    '/': profiled({}),
    '/schema': {
      links: [
        { rel: 'books', href: '/books', targetSchema: { type: 'array', items: { $ref: 'book' } } },
        { rel: 'create', href: '/books', method: 'POST', targetSchema: { $ref: 'book' } },
        { rel: 'count', href: '/books/count' },
      ],
    },
    '/book': { type: 'object', links: [{ rel: 'self', href: '/books/{id}' }, ...schema.links] },
    '/books': [{ id: 1, by: 7 }],
    '/books/1': { id: 1, by: 8 },
    '/books/count': { count: 1 },
    'POST /books': json({ id: 2, by: 9 }, { status: 201 }),
  })
  const page = await client.follow(undefined, 'books')
  expect(log()).not.toContain('GET /book')
  const [item] = (await client.describe(page)).items
  expect(item.url).toBe(`${ROOT}books/1`)
  expect((await client.describe(await client.get(item))).link('author').href).toBe(
    `${ROOT}authors/8`,
  )
  const created = await client.follow(undefined, 'create', {}, { body: { by: 9 } })
  expect((await client.describe(created)).url).toBe(`${ROOT}books/2`)
  expect((await client.describe(await client.follow(undefined, 'count'))).schema).toBeUndefined()
})
