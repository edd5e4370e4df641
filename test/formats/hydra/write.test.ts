import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { createHydraApi } from '../../../stories/formats/servers/hydra.js'
import { createShelf } from '../../../stories/formats/servers/shelf.js'
import { empty, json, serve } from '../../support/serve.js'

const ld = (body, headers?) => json(body, { type: 'application/ld+json', headers })

async function connect(routes) {
  const api = await serve(routes)
  const client = createClient({ root: api.root })
  const open = async (path?) => client.describe(await client.get(path))
  const last = () => api.requests.findLast(({ method }) => /^P/.test(method))
  return { api, client, open, last, sent: () => JSON.parse(last().body) }
}

describe.each([
  [2, ['edit PUT', 'delete DELETE']],
  [3, ['edit PATCH', 'replace PUT', 'delete DELETE']],
  [4, ['edit PATCH', 'delete DELETE']],
])('API Platform %i', (version, forms) => {
  async function library() {
    const shelf = createShelf()
    return { shelf, ...(await connect(createHydraApi(version, shelf))) }
  }

  test('the entry point leads to titled lists, which page and search', async () => {
    const { client, open } = await library()
    const root = await open()
    expect([root.title, root.link('book').title, root.forms()]).toEqual(['Library', 'Books', []])
    const ids = []
    for await (const book of client.collection(root.link('book'))) ids.push(book.data.id)
    expect(ids).toHaveLength(24)
    const found = await client.submit((await open('books')).form('search'), {
      title: 'salt',
      'order[title]': 'asc',
    })
    expect([found.total, found.items[0].title]).toEqual([4, 'The Salt Almanac'])
  })

  test('forms come from the documentation, which is loaded once', async () => {
    const { api, open } = await library()
    await open('books')
    const book = await open('books/2')
    expect(book.forms().map(({ name, method }) => `${name} ${method}`)).toEqual(forms)
    expect(book.form('edit').fields).toMatchObject([
      { name: 'title', kind: 'text', required: true, value: 'The Winter Roads' },
      { name: 'pages', kind: 'integer', required: false },
      { name: 'available', kind: 'boolean' },
      {
        name: 'author',
        kind: 'relation',
        multiple: false,
        value: `${api.root}authors/2`,
        optionsSource: { href: `${api.root}authors` },
      },
    ])
    expect(api.log().filter((line) => /docs|OPTIONS/.test(line))).toEqual(['GET /docs.jsonld'])
  })

  test('creates and deletes, and violations name their field', async () => {
    const { api, client, shelf, sent } = await library()
    const books = client.collection('books?page=2')
    await expect(books.create({ title: 'Emma', pages: 0 })).rejects.toMatchObject({
      fieldErrors: [{ pointer: '/pages', message: 'This value should be positive.' }],
    })
    const book = await books.create({ title: 'Emma', author: `${api.root}authors/3` })
    expect(sent()).toEqual({ title: 'Emma', author: '/authors/3' })
    expect(shelf.books.at(-1)).toEqual({ id: 25, title: 'Emma', author: 3 })
    await client.delete(book)
    expect(shelf.books).toHaveLength(24)
  })

  test('an edit by any route changes one value and no other', async () => {
    const { client, shelf } = await library()
    const change = fc.oneof(
      fc.stringMatching(/^\w{1,9}$/).map((title) => ({ title })),
      fc.integer({ min: 1 }).map((pages) => ({ pages })),
      fc.constant({ pages: null }),
      fc.boolean().map((available) => ({ available })),
    )
    const property = fc.asyncProperty(
      change,
      fc.boolean(),
      fc.boolean(),
      async (values, isListed, byForm) => {
        const before = { ...shelf.books[0] }
        const book = isListed ? (await client.get('books')).items[0] : await client.get('books/1')
        if (byForm) await client.submit((await client.describe(book)).form('edit'), values)
        else await client.save(book, { ...book.data, ...values })
        expect(shelf.books[0]).toEqual({ ...before, ...values })
      },
    )
    await fc.assert(property, { seed: version, numRuns: 25 })
  })
})

test('without the Link header, the documentation is found by the vocabulary', async () => {
  const library = createHydraApi()
  const { open } = await connect(async (request) => {
    const response = await library(request)
    response.headers.delete('link')
    return response
  })
  expect((await open('books')).form('create').fields).toHaveLength(4)
})

test('a PUT gives back the identity and language that the data leaves out', async () => {
  const { client, sent } = await connect({
    '/': ld({
      '@context': '/contexts/Order',
      '@id': '/',
      note: { '@value': 'Hej', '@language': 'sv' },
      buyer: { '@id': '/people/1', name: 'Ann' },
      lines: [
        { '@id': '/lines/1', count: 1 },
        { '@id': '/lines/2', count: 2 },
      ],
      size: { '@id': '/.well-known/genid/1', '@type': 'Size', cm: 2 },
    }),
    'PUT /': empty(),
  })
  const order = await client.get()
  const { lines } = structuredClone(order.data)
  await client.save(order, { ...structuredClone(order.data), lines: [{ count: 5 }, lines[1]] })
  expect(sent()).toEqual({
    note: { '@value': 'Hej', '@language': 'sv' },
    buyer: '/people/1',
    lines: [{ '@id': '/lines/1', count: 5 }, '/lines/2'],
    size: { cm: 2 },
  })
  await client.save(order, { ...order.data, lines: [lines[1]] })
  expect(sent().lines).toEqual(['/lines/2'])
})

test('another Hydra server is sent JSON-LD in its own terms', async () => {
  const context = {
    '@vocab': 'http://www.w3.org/ns/hydra/core#',
    s: 'http://schema.org/',
    called: 's:name',
  }
  const supported = (property, rest = {}) => ({ property: { '@id': property }, ...rest })
  const { client, open, sent, last } = await connect({
    '/': ld(
      {
        '@context': context,
        '@type': 'Collection',
        member: [],
        operation: { method: 'POST', expects: 's:Event' },
      },
      { link: '</docs>; rel="http://www.w3.org/ns/hydra/core#apiDocumentation"' },
    ),
    '/docs': ld({
      '@context': context,
      supportedClass: [
        {
          '@id': 's:Thing',
          subClassOf: 's:Event',
          supportedProperty: supported('s:name', { title: 'Name', required: true }),
        },
        {
          '@id': 's:Event',
          subClassOf: 's:Thing',
          supportedProperty: [
            supported('s:url', { writable: false }),
            supported('s:password', { readable: false }),
          ],
        },
      ],
    }),
    'POST /': empty(),
  })
  const form = (await open()).form('create')
  expect(form.fields).toMatchObject([
    { name: 's:password', kind: 'password', writeOnly: true },
    { name: 'called', label: 'Name', required: true },
  ])
  await client.submit(form, { called: 'Fair' })
  expect(last().headers['content-type']).toBe('application/ld+json')
  expect(sent()).toEqual({ '@context': context, '@type': 's:Event', called: 'Fair' })
})

test('with no documentation, Allow says what is offered', async () => {
  const { client, open, last } = await connect({
    '/': ld({ '@id': '/', size: { cm: 2, kg: 1 } }, { allow: 'GET, PATCH' }),
    'PATCH /': empty(),
  })
  await client.submit((await open()).form('edit'), { size: { cm: 3, kg: 1 } })
  expect(last()).toMatchObject({
    body: '{"size":{"cm":3}}',
    headers: { 'content-type': 'application/merge-patch+json' },
  })
})
