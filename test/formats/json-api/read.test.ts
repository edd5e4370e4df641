import { describe, expect, test } from 'vitest'
import { connect, jsonApi, read } from './support.js'

const to = (type, id) => ({ data: { type, id } })
const valuesOf = (resource, name) => resource.properties.find((its) => its.name === name).values

test('a record has its id, its attributes and its relationships as data', async () => {
  const book = await read({
    data: {
      type: 'books',
      id: '1',
      attributes: { title: 'Dune', links: ['own'], '@note': 'ignored' },
      relationships: {
        author: to('people', '9'),
        series: { data: null },
        tags: { data: [{ type: 'tags', id: 'a' }] },
        covers: { data: [to('photos', '1').data, to('scans', '1').data] },
        loans: { links: { related: '/books/1/loans' } },
      },
      links: { self: '/books/1' },
      meta: { views: 3 },
    },
  })
  expect(book.data).toEqual({
    id: '1',
    title: 'Dune',
    links: ['own'],
    author: '9',
    series: null,
    tags: ['a'],
    covers: [to('photos', '1').data, to('scans', '1').data],
  })
  expect([book.title, book.types, new URL(book.url).pathname]).toEqual([
    'Dune',
    ['books'],
    '/books/1',
  ])
  expect(valuesOf(book, 'loans')).toMatchObject([{ kind: 'link', title: 'Loans' }])
  expect(valuesOf(book, 'meta')).toMatchObject([{ kind: 'map', value: [{ name: 'views' }] }])
})

test('link objects keep their members, and a bad link costs only itself', async () => {
  const page = await read({
    data: [],
    links: {
      prev: null,
      first: { href: 7 },
      next: { href: '?page=2', title: 'More', hreflang: ['en', 'fr'], describedby: { href: '/s' } },
      terms: { href: '/terms', rel: 'license', type: 'text/html' },
    },
  })
  expect(page.rels()).toEqual(['next', 'terms', 'license'])
  expect(page.link('next')).toMatchObject({ title: 'More', hreflang: 'en, fr', profile: '/s' })
  expect(page.link('license')).toMatchObject({ type: 'text/html', name: 'terms' })
})

test.each([
  [{ count: 7 }],
  [{ 'record-count': 7 }],
  [{ page: { total: 7 } }],
  [{ pagination: { count: 7 } }],
])('finds the total in %j', async (meta) => expect((await read({ data: [], meta })).total).toBe(7))

describe('included', () => {
  const document = {
    data: {
      type: 'books',
      id: '1',
      attributes: { title: 'Dune' },
      relationships: { author: to('people', '1') },
    },
    included: [
      {
        type: 'people',
        id: '1',
        attributes: { 'first-name': 'Frank', 'last-name': 'Herbert' },
        relationships: { town: to('towns', '1'), best: to('books', '1') },
      },
      { type: 'towns', id: '1', attributes: { name: 'Tacoma' } },
      { type: 'prizes', id: '1', attributes: { name: 'Nebula' } },
    ],
  }

  test('is followed transitively and round a cycle, with no request', async () => {
    const { api, client } = await connect({ '/': jsonApi(document) })
    const titles = async (...path) => (await client.traverse(path)).map(({ title }) => title)
    expect(await titles('author', 'town')).toEqual(['Tacoma'])
    expect(await titles('author', 'best', 'author', 'best')).toEqual(['Dune'])
    expect(client.known()).toHaveLength(1)
    expect(new Set(api.log())).toEqual(new Set(['GET /']))
  })

  test('shows as a property, and what nothing leads to is kept', async () => {
    const book = await read(document)
    expect(valuesOf(book, 'author')[0].value.title).toBe('Frank Herbert')
    expect(book.embedded('included').map(({ title }) => title)).toEqual(['Nebula'])
  })

  test('a long chain does not overflow the stack', async () => {
    const link = (id) => ({
      type: 'a',
      id: `${id}`,
      attributes: {},
      relationships: { a: to('a', `${id + 1}`) },
    })
    const included = Array.from({ length: 20_000 }, (_, index) => link(index + 1))
    expect((await read({ data: link(0), included })).rels()).toEqual(['a'])
  })
})

test('with no links at all, a record is found by the layout of its collection', async () => {
  const book = {
    type: 'books',
    id: 'a/b',
    attributes: {},
    relationships: { author: to('people', '9') },
  }
  const { client } = await connect({
    '/v1/books': jsonApi({ data: [book] }),
    '/v1/people/9': jsonApi({ data: { type: 'people', id: '9', attributes: { name: 'Frank' } } }),
  })
  const page = await client.get('v1/books')
  expect(page.items[0].url).toBeUndefined()
  const [item] = (await client.describe(page)).items
  expect(new URL(item.url).pathname).toBe('/v1/books/a%2Fb')
  expect((await client.follow(item, 'author')).title).toBe('Frank')
})

test('a key named __proto__ is plain data', async () => {
  const book = await read('{"data":{"type":"a","id":"1","attributes":{"__proto__":{"x":1}}}}')
  expect(Object.keys(book.data)).toEqual(['id', '__proto__'])
  expect(book.data.x).toBeUndefined()
})

test.each(['[]', '{"data":"text"}'])('%s is a FormatError', async (body) => {
  await expect(read(body)).rejects.toMatchObject({ name: 'FormatError' })
})

describe('under application/json', () => {
  test('it is told by its shape', async () => {
    const page = await read(
      { data: [{ type: 'a', id: '1', attributes: { n: 1 } }] },
      'application/json',
    )
    expect(page.items[0].data).toEqual({ id: '1', n: 1 })
  })

  test.each([
    [{ data: { id: '1', type: 'card' } }],
    [{ data: { id: '1', type: 'shirt', attributes: { size: 'M' }, price: 3 } }],
    [{ status: 'ok', data: { id: '1', type: 'shirt', attributes: { size: 'M' } } }],
    [{ data: [{ id: 1, name: 'A' }], links: { next: null }, meta: { total: 1 } }],
  ])('%j is ordinary data', async (body) => {
    expect((await read(body, 'application/json')).data).toEqual(body)
  })
})

test('errors point into the data, and the rest join the message', async () => {
  const errors = [
    { detail: 'Too short', source: { pointer: '/data/attributes/title' } },
    { title: 'No such street', source: { pointer: '/data/attributes/address/street' } },
    { detail: 'Gone', source: { pointer: '/data/relationships/author/data/id' } },
    { detail: 'Locked.', source: { pointer: '/data' } },
    { code: 'bad-sort', source: { parameter: 'sort' } },
  ]
  const { client } = await connect({ '/': jsonApi({ errors }, { status: 422 }) })
  await expect(client.get()).rejects.toMatchObject({
    detail: 'Locked. bad-sort',
    fieldErrors: [
      { pointer: '/title', message: 'Too short' },
      { pointer: '/address/street', message: 'No such street' },
      { pointer: '/author', message: 'Gone' },
    ],
  })
})
