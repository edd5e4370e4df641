import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, json, serve } from '../support/serve.js'

/** Five books, two to a page. Every link is in a header, and each record has its URL in `key`. */
async function start({
  slash = '',
  key = 'url',
  createdBy = 'body',
  allow = 'GET, PUT, DELETE',
  locked = 0,
  putCreates = false,
} = {}) {
  const books = new Map([1, 2, 3, 4, 5].map((id) => [id, { title: `Book ${id}`, version: 1 }]))
  let lastId = 5
  const list = `/books${slash}`
  const urlOf = (id) => `${server.origin}/books/${id}${slash}`
  const record = (id) => ({ ...books.get(id), [key]: urlOf(id) })
  const etag = (id) => `"${books.get(id).version}"`

  const server = await serve(async (request) => {
    const { pathname, searchParams } = new URL(request.url)
    const { method, headers } = request
    if (pathname === '/')
      return empty(200, { link: `<${list}?size=2>; rel="books", </authors>; rel=authors` })
    if (pathname === list) {
      if (method === 'OPTIONS')
        return empty(204, { allow: allow.includes('PUT') ? 'GET, POST' : 'GET' })
      if (method === 'POST') {
        books.set(++lastId, { ...(await request.json()), version: 1 })
        return createdBy === 'body'
          ? json(record(lastId), { status: 201 })
          : empty(201, { location: urlOf(lastId) })
      }
      const from = Number(searchParams.get('from'))
      const link = from + 2 < books.size ? `<?from=${from + 2}>; rel="next"` : ''
      return json([...books.keys()].slice(from, from + 2).map(record), { headers: { link } })
    }
    const id = Number(new RegExp(`^/books/(\\d+)${slash}$`).exec(pathname)?.[1])
    if (!books.has(id) && !(putCreates && method === 'PUT')) return empty(404)
    if (method === 'OPTIONS') return empty(204, { allow })
    if (headers.has('if-match') && !(books.has(id) && headers.get('if-match') === etag(id)))
      return empty(412)
    if (method === 'DELETE')
      return id !== locked && books.delete(id)
        ? empty()
        : json({ detail: 'On loan' }, { status: 409 })
    if (method === 'PUT')
      books.set(id, { ...(await request.json()), version: (books.get(id)?.version ?? 0) + 1 })
    return json(record(id), { headers: { etag: etag(id) } })
  })
  const client = createClient({ root: server.root, urlKey: key })
  return {
    ...server,
    client,
    books,
    urlOf,
    collection: client.collection((await client.get()).link('books')),
  }
}

test('a relation is a collection, whose pages load only as they are reached', async () => {
  const { collection, log } = await start()
  const seen = []
  for await (const book of collection) seen.push([book.data.title, log().length - 1])
  expect(seen).toEqual([
    ['Book 1', 1],
    ['Book 2', 1],
    ['Book 3', 2],
    ['Book 4', 2],
    ['Book 5', 3],
  ])
})

test.each(['', '/'])('get(id) appends the id, and keeps a trailing "%s"', async (slash) => {
  const { collection, log } = await start({ slash })
  expect((await collection.get(3)).data.title).toBe('Book 3')
  await expect(collection.get('a/../b')).rejects.toMatchObject({ status: 404 })
  expect(log().slice(-2)).toEqual([`GET /books/3${slash}`, `GET /books/a%2F..%2Fb${slash}`])
})

test.each(['body', 'location'])('create takes its result from the %s', async (createdBy) => {
  const { collection, urlOf, log } = await start({ createdBy })
  const created = await collection.create({ title: 'New' })
  expect([created.url, created.data.title]).toEqual([urlOf(6), 'New'])
  expect(log().includes('GET /books/6')).toBe(createdBy === 'location')
})

test('deleteAll empties every page, and reports what failed', async () => {
  const { collection, books, urlOf } = await start({ locked: 2 })
  const { deleted, failed } = await collection.deleteAll()
  expect([...books.keys()]).toEqual([2])
  expect(deleted).toHaveLength(4)
  expect(failed.map(({ resource, error }) => [resource.url, error.detail])).toEqual([
    [urlOf(2), 'On loan'],
  ])
})

test("urlKey names the property that holds a record's URL", async () => {
  const { client, urlOf } = await start({ key: 'resource_uri' })
  expect((await client.follow(undefined, 'books')).items.map(({ url }) => url)).toEqual([
    urlOf(1),
    urlOf(2),
  ])
})

test('save sends PUT with If-Match, so a stale copy is refused until it is reloaded', async () => {
  const { client, collection, books, requests } = await start()
  const book = await collection.get(1)
  await client.save(book, { ...book.data, title: 'First' })
  expect(requests.find(({ method }) => method === 'PUT').headers['if-match']).toBe('"1"')
  await expect(client.save(book, { title: 'Stale' })).rejects.toMatchObject({ status: 412 })

  books.set(1, { title: 'Elsewhere', version: 7 })
  const fresh = await client.get(book, { fresh: true })
  expect(fresh.data.title).toBe('Elsewhere')
  expect((await client.save(fresh, { title: 'Last' })).data).toMatchObject({
    title: 'Last',
    version: 8,
  })
})

test.each([
  [true, 1],
  [false, 6],
])('save after delete creates the record again (PUT creates: %s)', async (putCreates, id) => {
  const { client, collection, books, urlOf } = await start({ putCreates })
  const book = await collection.get(1)
  await client.delete(book)
  expect(books.has(1)).toBe(false)
  expect((await client.save(book, book.data)).url).toBe(urlOf(id))
  expect(books.get(id).title).toBe('Book 1')
})

test.each([
  ['GET, PUT, DELETE', ['PUT', 'DELETE'], ['POST']],
  ['GET, DELETE', ['DELETE'], []],
  ['GET', [], []],
])('OPTIONS with Allow: %s limits what is offered', async (allow, onRecord, onList) => {
  const { client, collection } = await start({ allow })
  const methods = async (resource) =>
    (await client.describe(resource)).forms().map(({ method }) => method)
  expect(await methods(await collection.get(1))).toEqual(onRecord)
  expect(await methods(await client.follow(undefined, 'books'))).toEqual(onList)
})

test("Allow on the response rules out a schema's forms", async () => {
  const server = await serve({
    '/': json({}, { type: 'application/json; profile=/schema', headers: { allow: 'GET, PUT' } }),
    '/schema': { links: ['PUT', 'DELETE'].map((method) => ({ rel: 'self', href: '/', method })) },
  })
  const client = createClient({ root: server.root })
  expect((await client.describe(await client.get())).forms().map(({ method }) => method)).toEqual([
    'PUT',
  ])
})
