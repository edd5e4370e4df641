import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { json, serve } from '../../support/serve.js'

const HYDRA = 'http://www.w3.org/ns/hydra/core#'
const ld = (body, options?) => json(body, { type: 'application/ld+json', ...options })
const pathOf = ({ href }) => href.replace(/^http:\/\/127[^/]*/, '')

async function connect(routes, options = {}) {
  const api = await serve(routes)
  return { api, client: createClient({ root: api.root, ...options }) }
}
const read = async (body, options?) => (await connect({ '/': ld(body, options) })).client.get()

const ALIASES = {
  id: '@id',
  type: '@type',
  h: HYDRA,
  ...Object.fromEntries(
    ['member', 'totalItems', 'view', 'next', 'search', 'template'].map((term) => [
      `my_${term}`,
      `h:${term}`,
    ]),
  ),
}

function page(prefix, context, [id, type] = ['@id', '@type']) {
  return {
    '@context': context,
    [id]: '/books',
    [type]: `${prefix === 'my_' ? 'h:' : prefix}Collection`,
    [`${prefix}member`]: [{ [id]: '/books/1', [type]: 'Book', title: 'Dune' }],
    [`${prefix}totalItems`]: 31,
    [`${prefix}view`]: { [id]: '/books?page=1', [`${prefix}next`]: '/books?page=2' },
    [`${prefix}search`]: { [`${prefix}template`]: '/books{?title}' },
  }
}

function expectPage(books) {
  expect([books.data, books.total, books.items[0].data]).toEqual([{}, 31, { title: 'Dune' }])
  expect(new URL(books.items[0].url).pathname).toBe('/books/1')
  for (const rel of ['next', 'hydra:next', `${HYDRA}next`])
    expect(pathOf(books.link(rel))).toBe('/books?page=2')
  expect(books.form('search').fields).toMatchObject([{ name: 'title' }])
}

describe('terms', () => {
  test.each([
    ['prefixed', page('hydra:', '/contexts/Book')],
    ['bare', page('', '/contexts/Book')],
    ['in full', page(HYDRA, undefined)],
    ['under another prefix', page('h:', { h: HYDRA })],
    ['by the vocabulary', page('', { '@vocab': HYDRA })],
    ['aliased inline', page('my_', ALIASES, ['id', 'type'])],
  ])('may be %s', async (_, body) => expectPage(await read(body)))

  test('may be aliased by remote contexts that refer to each other', async () => {
    const { api, client } = await connect({
      '/': ld(page('my_', '/a/one', ['id', 'type'])),
      '/a/one': ld({ '@context': ['two', { loop: 'pool:x', pool: 'loop:y' }] }),
      '/a/two': ld({ '@context': ['one', 'two', ALIASES] }),
    })
    expectPage(await client.describe(await client.get()))
    expect(api.log().filter((line) => line.includes('/a/'))).toEqual(['GET /a/one', 'GET /a/two'])
  })

  test('may be aliased by a context in the Link header', async () => {
    const link = '</terms>; rel="http://www.w3.org/ns/json-ld#context"'
    const { client } = await connect({
      '/': json(page('my_', undefined, ['id', 'type']), { headers: { link } }),
      '/terms': ld({ '@context': ALIASES }),
    })
    expectPage(await client.describe(await client.get()))
  })

  test('an endless chain of contexts stops at the limit, and the data still shows', async () => {
    const { client } = await connect(({ url }) => ld({ '@context': `${url}x`, name: 'Dune' }), {
      limits: { schemaReferences: 4 },
    })
    const book = await client.describe(await client.get())
    expect([book.title, book.describeError.name]).toEqual(['Dune', 'LimitError'])
  })

  test("a record's own `member`, `next` and `search` are data", async () => {
    const state = { member: ['Ann'], next: 'Monday', search: 'open', operation: { kind: 'audit' } }
    const club = await read({ '@context': '/contexts/Club', '@id': '/', '@type': 'Club', ...state })
    expect([club.data, club.items]).toEqual([state, undefined])
  })
})

test('values are plain, and IRIs are links', async () => {
  const book = await read({
    '@context': {
      code: { '@id': 'x:code', '@type': 'xsd:string' },
      series: { '@id': 'x:series', '@type': '@id' },
    },
    '@id': '/books/1',
    'http://schema.org/name': [{ '@value': 'Dune', '@language': 'en' }],
    code: '/not/a/link',
    series: 'series/2',
    publisher: { '@id': '/publishers/3' },
    chapters: { '@list': ['/chapters/1', '/chapters/2'] },
    author: { '@id': '/people/9', '@type': 'Person', name: 'Frank' },
    size: { '@id': '/.well-known/genid/ab12', '@type': 'Size', cm: 20 },
  })
  expect(book.data).toEqual({
    'http://schema.org/name': ['Dune'],
    code: '/not/a/link',
    series: 'series/2',
    publisher: '/publishers/3',
    chapters: ['/chapters/1', '/chapters/2'],
    author: { name: 'Frank' },
    size: { cm: 20 },
  })
  expect(book.title).toBe('Dune')
  expect(book.links().map(pathOf)).toEqual([
    '/books/1',
    '/series/2',
    '/publishers/3',
    '/chapters/1',
    '/chapters/2',
    '/people/9',
  ])
  expect(book.properties.map(({ values }) => values[0].kind).join()).toBe(
    'string,string,link,link,link,resource,map',
  )
  expect(book.link('x:series')).toBe(book.link('series'))
})

test('nodes of a graph find each other, even in a cycle without URLs', async () => {
  const { client } = await connect({
    '/': ld({
      '@graph': [
        { '@id': '_:a', name: 'Ann', knows: { '@id': '_:b' } },
        { '@id': '/', owner: { '@id': '_:a' } },
        { '@id': '_:b', name: 'Bo', knows: { '@id': '_:a' } },
        { '@id': '/stray', name: 'Cy' },
      ],
    }),
  })
  expect((await client.traverse(['owner', 'knows', 'knows']))[0].title).toBe('Ann')
  expect((await client.get()).embedded('graph').map(({ title }) => title)).toEqual(['Cy'])
  expect(client.known()).toHaveLength(2)
})

test('members that are only IRIs are loaded', async () => {
  const { client } = await connect({
    '/': ld({ '@type': 'hydra:Collection', member: ['/1'] }),
    '/1': ld({ '@id': '/1', title: 'Dune' }),
  })
  const titles = []
  for await (const book of client.collection('/')) titles.push(book.title)
  expect(titles).toEqual(['Dune'])
})

test("a search takes API Platform's filters", async () => {
  const template = '/{?order[title],tag,tag[],exists[cover],title}'
  const { api, client } = await connect({
    '/': ld({ 'hydra:member': [], 'hydra:search': { 'hydra:template': template } }),
  })
  const form = (await client.get()).form('search')
  expect(form.fields.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    'title text',
    'order[title] choice',
    'tag text',
    'tag[] hidden',
    'exists[cover] choice',
  ])
  await client.submit(form, { 'order[title]': 'desc', 'tag[]': ['a', 'b'], title: 'x&y' })
  expect([...new URLSearchParams(api.requests.at(-1).path.slice(1))]).toEqual([
    ['order[title]', 'desc'],
    ['tag[]', 'a'],
    ['tag[]', 'b'],
    ['title', 'x&y'],
  ])
})

test('the explicit representation quotes a literal', async () => {
  const search = { template: '/{?q}', variableRepresentation: 'hydra:ExplicitRepresentation' }
  const { api, client } = await connect({ '/': ld({ '@id': '/', search }) })
  await client.submit((await client.get()).form('search'), { q: 'a' })
  expect(api.log().at(-1)).toBe('GET /?q=%22a%22')
})

test('a template may be relative to the node that holds it', async () => {
  const search = { template: 'find{?q}', resolveRelativeUsing: 'LinkContext' }
  const { api, client } = await connect({
    '/': ld({ shelf: { '@id': '/shelves/2/', search } }),
    '/shelves/2/find': [],
  })
  const [shelf] = (await client.get()).embedded('shelf')
  await client.submit(shelf.form('search'), { q: 'a' })
  await client.follow(shelf, 'search', { q: 'b' })
  expect(api.log().slice(1)).toEqual(['GET /shelves/2/find?q=a', 'GET /shelves/2/find?q=b'])
})

test('violations land on their fields', async () => {
  const violations = [
    { propertyPath: 'lines[0].price', message: 'Too low' },
    { propertyPath: '', message: 'Closed today' },
  ]
  await expect(
    read({ '@type': 'ConstraintViolationList', violations }, { status: 422 }),
  ).rejects.toMatchObject({
    detail: 'Closed today',
    fieldErrors: [{ pointer: '/lines/0/price', message: 'Too low' }],
  })
  const error = {
    '@type': 'hydra:Error',
    'hydra:title': 'An error occurred',
    'hydra:description': 'No such IRI',
  }
  await expect(read(error, { status: 400 })).rejects.toMatchObject({ detail: 'No such IRI' })
})

test('under application/json it is told by its shape, and ordinary data is not', async () => {
  const type = 'application/json'
  expectPage(await read(page('', '/contexts/Book'), { type }))
  for (const body of [
    { '@type': 'type.googleapis.com/Book', member: [1] },
    { '@id': '7', context: 'a' },
  ])
    expect((await read(body, { type })).data).toEqual(body)
})

test('a key named __proto__ is plain data', async () => {
  const book = await read('{"@context":{"__proto__":"x:y"},"@id":"/","__proto__":{"a":1}}')
  expect([Object.keys(book.data), book.data.a]).toEqual([['__proto__'], undefined])
})
