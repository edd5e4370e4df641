import { createClient } from 'relkit/core'
import { describe, expect, test, vi } from 'vitest'
import { gate } from '../support/gate.js'
import { serveLibrary } from '../support/library.js'
import { empty, hal, json, serve } from '../support/serve.js'

describe('save', () => {
  test('sends the data without control keys, and the version that it started from', async () => {
    const api = await serveLibrary()
    const client = createClient({ root: api.root })
    const book = await client.get('/books/1')
    const saved = await client.save(book, { ...book.data, title: 'Arrakis' })
    expect(api.books.get(1)).toEqual({ title: 'Arrakis', pages: 100, notes: 'On Dune' })
    expect(await client.get('/books/1')).toMatchObject({ title: saved.title })
    expect(api.log()).toEqual(['GET /books/1', 'PUT /books/1'])
    await expect(client.save(book, { title: 'Lost update' })).rejects.toMatchObject({ status: 412 })
  })

  test('never builds a PUT from a partial copy', async () => {
    const api = await serveLibrary()
    const client = createClient({ root: api.root })
    await client.save((await client.get('/books')).items[0], { title: 'Arrakis' })
    expect(api.books.get(1)).toEqual({ title: 'Arrakis', pages: 100, notes: 'On Dune' })
  })

  test('keeps every digit, and sends no weak ETag', async () => {
    const text =
      '{"id":1234567890123456789,"rate":0.12345678901234567890123,"huge":1e400,"name":"a"}'
    const api = await serve({ '/': json(text, { headers: { etag: 'W/"1"' } }), 'PUT /': empty() })
    const client = createClient({ root: api.root })
    const record = await client.get()
    expect(record.data.id).toBe(1234567890123456789n)
    await client.save(record, { ...record.data, name: 'b' })
    expect(api.requests[1].body).toBe(text.replace('"a"', '"b"'))
    expect(api.requests[1].headers).not.toHaveProperty('if-match')
  })

  test('refuses a resource with no URL', async () => {
    const client = createClient({ root: (await serve({ '/': [{ a: 1 }] })).root })
    await expect(client.save((await client.get()).items[0], {})).rejects.toThrow('has no self link')
  })
})

describe('after a write', () => {
  const titlesAt = async (client, url) => (await client.get(url)).items.map(({ title }) => title)

  test('every list and page that showed the record follows', async () => {
    const api = await serveLibrary()
    const client = createClient({ root: api.root })
    await Promise.all(['/books', '/search?q=u', '/authors/1'].map((url) => client.get(url)))
    await client.save(await client.get('/books/1'), { title: 'Dust' })
    expect(await titlesAt(client, '/books')).toEqual(['Dust', 'Emma'])
    expect(await titlesAt(client, '/search?q=u')).toEqual(['Dust'])
    expect((await client.get('/authors/1')).embedded('latest')[0].title).toBe('Dust')
  })

  test('a list at any address gains a new record', async () => {
    const client = createClient({ root: (await serveLibrary()).root })
    expect(await titlesAt(client, '/search?q=Z')).toEqual([])
    await client.collection('/books').create({ title: 'Zazie' })
    expect(await titlesAt(client, '/search?q=Z')).toEqual(['Zazie'])
  })

  test.each([
    ['Location', { location: '/other' }],
    ['Content-Location', { 'content-location': '/other' }],
    ['rel=invalidates', { link: '</other>; rel="invalidates"' }],
  ])('what %s names is read again, and nothing else', async (_name, headers) => {
    let count = 0
    const counter = () => ({ count: ++count })
    const api = await serve({
      '/a': { a: 1 },
      '/other': counter,
      '/unrelated': counter,
      'PUT /a': empty(204, headers),
    })
    const client = createClient({ root: api.root })
    const counts = async () => [
      (await client.get('/other')).data.count,
      (await client.get('/unrelated')).data.count,
    ]
    expect(await counts()).toEqual([1, 2])
    await client.save(await client.get('/a'), {})
    expect(await counts()).toEqual([3, 2])
  })

  test('the other side of a relation follows', async () => {
    const books = []
    const api = await serve({
      '/authors/1': () => ({ url: '/authors/1', name: 'Ada', books }),
      'POST /books': () => (
        books.push(`${api.origin}/books/1`),
        json({ url: books[0], author: `${api.origin}/authors/1` }, { status: 201 })
      ),
    })
    const client = createClient({ root: api.root })
    await client.get('/authors/1')
    const book = await client.collection('/books').create({})
    expect((await client.get('/authors/1')).links('books')).toHaveLength(1)
    expect(book.url).toBe(books[0])
  })

  test.each(['/books/1', '/search'])(
    'a slow earlier read of %s never shows the old value',
    async (path) => {
      const held = gate()
      let holds = true
      const api = await serveLibrary(async (request, answer) => {
        const response = await answer()
        if (holds && request.headers.has('authorization')) await held.opened
        return response
      })
      let isSlow = false
      const client = createClient({
        root: api.root,
        auth: { authorization: () => (isSlow ? 'slow' : undefined) },
      })
      const book = await client.get('/books/1')
      isSlow = true
      const reading = client.get(path, { fresh: true })
      await vi.waitFor(() => expect(api.requests).toHaveLength(2), 10_000)
      isSlow = holds = false
      await client.save(book, { title: 'Dust' })
      held.open()
      for (const resource of [await reading, await client.get(path)])
        expect((resource.items?.[0] ?? resource).title).toBe('Dust')
    },
  )

  test('a deleted record is not served from the cache', async () => {
    const client = createClient({ root: (await serveLibrary()).root })
    await client.delete(await client.get('/books/1'))
    await expect(client.get('/books/1')).rejects.toMatchObject({
      status: 404,
      detail: 'No such book',
    })
  })
})

test.each([
  ['an empty 204', empty(), undefined],
  ['a body that cannot be read', json('{'), undefined],
  ['a Location', empty(201, { location: '/made' }), { n: 1 }],
  [
    'a Location beside plain words',
    new Response('Created', { status: 201, headers: { location: '/made' } }),
    { n: 1 },
  ],
  ['a 303', empty(303, { location: '/made' }), { n: 1 }],
  ['a Location that fails to load', empty(201, { location: '/gone' }), undefined],
])('a write answered by %s resolves', async (_name, answer, data) => {
  const api = await serve({
    '/': hal({ _templates: { go: { method: 'POST' } } }),
    'POST /': answer,
    '/made': { n: 1 },
  })
  const client = createClient({ root: api.root })
  expect((await client.submit((await client.get()).form('go')))?.data).toEqual(data)
})

test('deleteAll goes on past a member that is a broken link', async () => {
  const api = await serve({
    '/books': hal({ _links: { item: [{ href: '/books/1' }, { href: '/books/2' }] } }),
    '/books/2': { title: 'Salt' },
    'DELETE /books/2': empty(),
  })
  const report = await createClient({ root: api.root }).collection('/books').deleteAll()
  expect(report.deleted.map(({ title }) => title)).toEqual(['Salt'])
  expect(report.failed.map(({ error }) => error.status)).toEqual([404])
})
