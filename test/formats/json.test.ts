import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { json, serve } from '../support/serve.js'

const read = (body, options = {}, headers = {}) =>
  createClient({ root: 'https://api.test/', ...options }).parse(
    typeof body === 'string' ? body : JSON.stringify(body),
    { contentType: 'application/json', headers },
  )
const kinds = ({ properties }) =>
  Object.fromEntries(properties.map(({ name, values }) => [name, values[0].kind]))

test('URLs are links, and *_url templates keep their variables', async () => {
  const resource = await read({
    url: '/users/1',
    repos_url: 'https://api.test/r{?page}',
    tags: ['https://api.test/t/1', 'https://api.test/t/2'],
    path: '/usr/bin',
    note: 'see https://x.test',
  })
  expect(resource.url).toBe('https://api.test/users/1')
  expect(resource.links().map(({ rel }) => rel)).toEqual(['self', 'repos', 'tags', 'tags'])
  expect(resource.link('repos_url')).toMatchObject({
    href: 'https://api.test/r{?page}',
    templated: true,
  })
})

test('only strict ISO text is a date, and each guess can be overridden', async () => {
  const body = {
    a: '2024-02-29',
    b: '2023-02-29',
    c: '2024-01-02T03:04:05+01:00',
    d: '2024',
    e: '01/02/2024',
    f: 'https://x.test/',
  }
  expect(kinds(await read(body))).toEqual({
    a: 'date',
    b: 'string',
    c: 'timestamp',
    d: 'string',
    e: 'string',
    f: 'link',
  })
  const plain = await read(body, { kindOf: () => 'string' })
  expect([new Set(Object.values(kinds(plain))), plain.links()]).toEqual([new Set(['string']), []])
})

test.each([
  [[{ a: 1 }], 1, undefined],
  [{ count: 60, next: null, previous: null, results: [{ a: 1 }] }, 1, 60],
  [{ items: [{ a: 1 }], total: 5 }, 1, 5],
  [{ data: [{ a: 1 }], meta: { total: 5 }, links: { next: '/?page=2' } }, 1, 5],
  [{ object: 'list', has_more: true, data: [{ a: 1 }] }, 1, undefined],
  [{ total_count: 2, incomplete_results: false, items: [] }, 0, 2],
  [{ books: [{ a: 1 }], page: 1 }, 1, undefined],
  [{ id: 7, total: 30, items: [{ sku: 'a' }] }, undefined, undefined],
  [{ name: 'Chart', data: [{ x: 1 }], links: ['a'], properties: { b: 1 } }, undefined, undefined],
  [{ tags: ['a', 'b'] }, undefined, undefined],
  [{ data: [{ a: 1 }], meta: { pagination: { count: 1, total: 5 } } }, 1, 5],
  [{ '@odata.context': '/$metadata', '@odata.count': 5, value: [{ a: 1 }] }, 1, 5],
  [{ info: { count: 5 }, results: [{ a: 1 }] }, 1, 5],
  [{ page: 1, total_results: 5, results: [{ a: 1 }] }, 1, 5],
  [{ expand: 'all', maxResults: 1, total: 5, tickets: [{ a: 1 }] }, 1, 5],
  [{ success: true, count: 5, users: [{ a: 1 }] }, 1, 5],
  [{ status: 'ok', data: [{ a: 1 }] }, 1, undefined],
  [{ query: 'x', data: [{ id: 0 }] }, 1, undefined],
  [{ query: 'x', data: [] }, 0, undefined],
  [{ status: 'open', total: 30, items: [{ sku: 'a' }] }, undefined, undefined],
  [{ totalPrice: 30, items: [{ sku: 'a' }] }, undefined, undefined],
  [{ first: 'Ada', last: 'King', phones: [{ n: 1 }] }, undefined, undefined],
  [{ type: 'bar', data: [{ x: 1 }] }, undefined, undefined],
  [{ nodes: [{ id: 1 }], links: [{ source: 1, target: 2 }] }, undefined, undefined],
  [{ data: { type: 'chart', attributes: { color: 'red' } } }, undefined, undefined],
  [
    { code: { toString: 1 }, errors: [{ source: { pointer: { toString: 1 } } }], id: 1 },
    undefined,
    undefined,
  ],
])('%j has %s items of %s, and keeps its data', async (body, count, total) => {
  const resource = await read(body)
  expect([resource.items?.length, resource.total, resource.data]).toEqual([count, total, body])
})

test.each([
  { 'x-total-count': '60' },
  { 'content-range': 'books 0-9/60' },
  { 'x-pagination': '{"total_pages": 6, "total": 60}' },
])('a total in %j', async (headers) => {
  expect((await read([], {}, headers)).total).toBe(60)
})

test.each([
  { nextLink: 'https://api.test/2' },
  { '@odata.nextLink': 'https://api.test/2' },
  { next_page_uri: '/2' },
  { info: { next: '/2', homepage: 'https://x.test/' } },
  { meta: { pagination: { links: { next: '/2' } } } },
  { next: '/2', links: { next: [{ href: '/2' }] } },
])('the next page in %j', async (paging) => {
  const page = await read({ ...paging, results: [] })
  expect(page.links()).toMatchObject([{ rel: 'next', href: 'https://api.test/2' }])
})

test("a `url` that leads to another site is a value, and not the record's own", async () => {
  const photo = { id: 1, url: 'https://images.test/600/red' }
  const proxied = { id: 2, url: 'http://backend:8000/photos/2/' }
  const { items } = await read([photo, proxied, { id: 3, url: 'http://api.test/photos/blue' }])
  expect(items.map(({ url }) => url)).toEqual([
    undefined,
    proxied.url,
    'http://api.test/photos/blue',
  ])

  const api = await serve({
    '/photos/1': json(photo, { headers: { allow: 'GET, PUT' } }),
    'PUT /photos/1': photo,
  })
  const client = createClient({ root: api.root })
  const resource = await client.describe(await client.get('/photos/1'))
  expect(resource.properties.map(({ name }) => name)).toEqual(['id', 'url'])
  expect(resource.form('edit')).toMatchObject({
    target: `${api.origin}/photos/1`,
    fields: [{ name: 'url', kind: 'url', value: photo.url }],
  })
  await client.save(resource)
  expect(api.log()).toContain('PUT /photos/1')
})

test('a key named __proto__ is data, and pollutes nothing', async () => {
  for (const extra of [
    '"n":1',
    '"n":12345678901234567890',
    '"_links":{"__proto__":{"href":"/x"}}',
  ]) {
    const resource = await read(`{"__proto__":{"polluted":true},${extra}}`)
    expect(Object.keys(resource.data)[0]).toBe('__proto__')
    expect([resource.properties[0].name, resource.data.polluted, {}.polluted]).toEqual([
      '__proto__',
      undefined,
      undefined,
    ])
  }
})

describe('Django REST framework', () => {
  const fields = {
    url: { type: 'field', read_only: true },
    isbn: { type: 'string', required: true, label: 'Isbn', max_length: 13 },
    price: { type: 'decimal', decimal_places: 2 },
    genre: { type: 'choice', choices: [{ value: 'f', display_name: 'Fiction' }] },
    author: { type: 'field', required: true },
  }
  const allow = { allow: 'GET, PUT, PATCH, DELETE, OPTIONS' }

  async function describeBook(metadata) {
    const book = () =>
      json(
        {
          url: '/books/1/',
          isbn: '1',
          price: '1.50',
          genre: 'f',
          author: `${api.origin}/authors/1/`,
        },
        { headers: allow },
      )
    const api = await serve({ '/books/1/': book, 'OPTIONS /books/1/': metadata })
    const client = createClient({ root: api.root })
    return client.describe(await client.get('/books/1/'))
  }

  test('OPTIONS gives the forms', async () => {
    expect(
      (await describeBook(json({ actions: { PUT: fields } }, { headers: allow }))).forms(),
    ).toMatchObject([
      {
        role: 'edit',
        method: 'PATCH',
        fields: [
          { label: 'ISBN', required: true },
          { kind: 'decimal', quoted: true, value: '1.50' },
          { kind: 'choice' },
          { kind: 'relation' },
        ],
      },
      { role: 'delete' },
    ])
  })

  test('a relation that lists its choices keeps its many values', async () => {
    const tags = { type: 'field', choices: [{ value: 1 }, { value: 2 }] }
    const api = await serve({
      '/': json({ id: 1, tags: [1, 2] }, { headers: allow }),
      'OPTIONS /': json({ actions: { PUT: { tags } } }, { headers: allow }),
    })
    const client = createClient({ root: api.root })
    expect((await client.describe(await client.get())).form('edit').fields).toMatchObject([
      { kind: 'choice', multiple: true, value: [1, 2] },
    ])
  })

  test('a user who may not write is offered nothing, whatever Allow says', async () => {
    expect(
      (
        await describeBook(
          json({ name: 'Book', renders: ['application/json'] }, { headers: allow }),
        )
      ).forms(),
    ).toEqual([])
  })

  test('if describing fails, the data still shows', async () => {
    expect(await describeBook(json({}, { status: 500 }))).toMatchObject({
      data: { isbn: '1' },
      describeError: { status: 500 },
    })
  })
})
