import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { serveLibrary } from '../support/library.js'
import { empty, hal, json, serve } from '../support/serve.js'

const titles = (resources) => resources.map(({ title }) => title)

test('follow gives the embedded copy, and asks for nothing', async () => {
  const api = await serveLibrary()
  const client = createClient({ root: api.root })
  expect(await client.follow('/authors/1', 'latest')).toMatchObject({
    partial: true,
    title: 'Dune',
  })
  expect(api.log()).toEqual(['GET /authors/1'])
})

test('a template is expanded even with no values, and values are encoded once', async () => {
  const api = await serveLibrary()
  const client = createClient({ root: api.root })
  await client.follow(undefined, 'books')
  await client.follow(undefined, 'BOOKS', { q: '50% ü&', extra: [1, 2] })
  expect(api.log().slice(1)).toEqual([
    'GET /books',
    'GET /books?q=50%25%20%C3%BC%26&extra=1&extra=2',
  ])
})

test('references resolve against the final URL, also with a fetch whose responses have none', async () => {
  const table = {
    '/old': empty(301, { location: '/v2/new' }),
    '/v2/new': hal({ _links: { a: { href: 'a' } } }),
  }
  const client = createClient({
    root: 'https://api.test/',
    fetch: async (url) => table[new URL(url).pathname].clone(),
  })
  const moved = await client.get('/old')
  expect([moved.url, moved.link('a').href]).toEqual([
    'https://api.test/v2/new',
    'https://api.test/v2/a',
  ])
})

test('a missing relation lists those that exist', async () => {
  const api = await serveLibrary()
  await expect(createClient({ root: api.root }).traverse(['boks'])).rejects.toMatchObject({
    name: 'RelNotFoundError',
    message: `${api.root} has no relation "boks"; it has self, books, author, logout`,
  })
})

test('traverse fans out without duplicates, and a cached path costs no request', async () => {
  const api = await serveLibrary()
  const client = createClient({ root: api.root })
  expect(titles(await client.traverse(['books', 'book']))).toEqual(['Dune', 'Emma'])
  for (let round = 0; round < 2; round++)
    expect(titles(await client.traverse(['books', 'book', 'author']))).toEqual(['Ada'])
  expect(api.log()).toEqual(['GET /', 'GET /books', 'GET /authors/1'])
})

test('traverse keeps document order, and few requests under way', async () => {
  let [underWay, most] = [0, 0]
  const ids = Array.from({ length: 20 }, (_, id) => String(id))
  const api = await serve(async ({ url }) => {
    const name = new URL(url).pathname.slice(1)
    if (!name) return hal({ _links: { part: ids.map((href) => ({ href })) } })
    most = Math.max(most, ++underWay)
    await new Promise((resolve) => setTimeout(resolve, 40 - name * 2))
    underWay--
    return json({ name })
  })
  expect(
    titles(await createClient({ root: api.root, limits: { concurrency: 3 } }).traverse(['part'])),
  ).toEqual(ids)
  expect(most).toBeLessThanOrEqual(3)
})

test('a partial copy is loaded only for what it lacks', async () => {
  const api = await serveLibrary()
  const client = createClient({ root: api.root })
  const [dune] = (await client.get('/books')).items
  expect(await client.prop(dune, 'title')).toBe('Dune')
  expect(api.requests).toHaveLength(1)
  expect(await client.prop(dune, 'pages')).toBe(100)
  expect(await client.prop(dune, 'constructor')).toBeUndefined()
  expect(api.requests).toHaveLength(2)
})

describe('a collection', () => {
  const all = async (collection) => {
    const seen = []
    for await (const { title } of collection) seen.push(title)
    return seen
  }

  test('loads each page only when it is reached', async () => {
    const api = await serveLibrary()
    const books = createClient({ root: api.root }).collection('/books')
    for await (const book of books) if (book.title === 'Emma') break
    expect(api.requests).toHaveLength(1)
    expect(await all(books)).toEqual(['Dune', 'Emma', 'Kim', 'Ulysses', 'Walden'])
  })

  test('ends when its pages form a cycle', async () => {
    const page = (name, next) => json([{ name }], { headers: { link: `<${next}>; rel=next` } })
    const api = await serve({ '/a': page('a', '/b'), '/b': page('b', '/a') })
    expect(await all(createClient({ root: api.root }).collection('/a'))).toEqual(['a', 'b'])
  })

  test('stops at the page limit', async () => {
    const api = await serve(({ url }) => json([], { headers: { link: `<${url}x>; rel=next` } }))
    await expect(
      all(createClient({ root: api.root, limits: { pages: 5 } }).collection()),
    ).rejects.toMatchObject({ name: 'LimitError', limit: 'pages' })
    expect(api.requests).toHaveLength(5)
  })

  test('of item links loads each member', async () => {
    const api = await serve({
      '/': hal({ _links: { item: [{ href: '/a' }, { href: '/b' }] } }),
      '/a': { name: 'A' },
      '/b': { name: 'B' },
    })
    expect(await all(createClient({ root: api.root }).collection())).toEqual(['A', 'B'])
  })

  test('says so if its target is a record', async () => {
    const api = await serveLibrary()
    await expect(all(createClient({ root: api.root }).collection('/books/1'))).rejects.toThrow(
      'is not a collection',
    )
  })
})
