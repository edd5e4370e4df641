import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { empty, hal, json, serve } from '../support/serve.js'

const client = createClient({ root: 'https://api.test/' })
const read = (body, contentType = 'application/hal+json') =>
  client.parse(JSON.stringify(body), { url: '/things/', contentType })
const self = (href) => ({ _links: { self: { href } } })

test('a relation is found by its CURIE or in full, in embedded resources too', async () => {
  const resource = await read({
    _links: {
      curies: [{ name: 'ea', href: 'https://rels.test/{rel}', templated: true }],
      'https://rels.test/find': { href: 'find' },
      previous: { href: '?p=1' },
    },
    _embedded: { 'ea:order': { _links: { 'ea:basket': { href: '/b' } } } },
  })
  expect(resource.link('ea:find').href).toBe('https://api.test/things/find')
  expect(
    resource.embedded('https://rels.test/order')[0].link('HTTPS://rels.test/basket').href,
  ).toBe('https://api.test/b')
  expect(resource.link('prev').href).toBe('https://api.test/things/?p=1')
})

test('one bad link or form costs only itself', async () => {
  const resource = await read({
    _links: {
      a: null,
      b: [{ href: 7 }, { href: 'http://[' }, { href: '/ok' }],
      c: '/bare',
      d: { href: '/{id}', templated: 'true' },
      e: { href: '/{id}' },
    },
    _embedded: { none: null, some: [null, { n: 1 }] },
    _templates: {
      bad: 3,
      lost: { target: 'http://[' },
      good: { method: 'post', properties: [null, {}, { name: 'order[title]' }] },
    },
  })
  expect(resource.links().map(({ rel, templated }) => [rel, templated])).toEqual([
    ['b', false],
    ['c', false],
    ['d', true],
    ['e', true],
  ])
  expect(resource.embedded().map(({ data }) => data)).toEqual([{ n: 1 }])
  expect(resource.forms()).toMatchObject([
    {
      name: 'good',
      method: 'POST',
      target: 'https://api.test/things/',
      fields: [{ name: 'order[title]' }],
    },
  ])
})

test('data has no control keys at any depth, and cannot be changed', async () => {
  const resource = await read({
    ...self('/a{?projection}'),
    owner: { name: 'Ada', ...self('/people/1') },
  })
  expect(resource.url).toBe('https://api.test/a')
  expect(resource.data).toEqual({ owner: { name: 'Ada' } })
  expect(resource.at('/owner').url).toBe('https://api.test/people/1')
  expect(() => (resource.data.owner.name = 'Eve')).toThrow(TypeError)
})

test.each([
  ['a Spring page', { _embedded: { books: [{}, {}] }, page: { size: 2, totalElements: 9 } }, 2, 9],
  ['an empty Spring page', { page: { size: 20, totalElements: 0 } }, 0, 0],
  ['a page of one', { _embedded: { book: {} }, total: 1 }, 1, 1],
  ['item links', { _links: { item: [{ href: '/1' }, { href: '/2' }] } }, 2, undefined],
  [
    'a list with figures of its own',
    { _links: { next: { href: '?p=2' } }, shipped: 3, _embedded: { order: [{}] } },
    1,
    undefined,
  ],
  [
    'a record that embeds a list',
    { name: 'Ada', _embedded: { books: [{}] } },
    undefined,
    undefined,
  ],
  [
    'a chapter with a next one',
    { title: 'One', _links: { next: { href: '/2' } }, _embedded: { notes: [{}] } },
    undefined,
    undefined,
  ],
  ['an order with a total', { total: 30, currency: 'EUR', ...self('/o') }, undefined, undefined],
  ['a counter', { count: 5, ...self('/c') }, undefined, undefined],
  [
    'a total beside one embedded record',
    { total: 30, _embedded: { buyer: {} } },
    undefined,
    undefined,
  ],
  ['an empty list', { count: 0 }, 0, 0],
  ['an empty Spring slice', { page: { size: 20, number: 0 } }, 0, undefined],
  ['a Mezzio page', { _total_items: 9, _page: 1, _embedded: { books: [{}] } }, 1, 9],
  ['a template for items', { _links: { item: { href: '/{id}' } } }, undefined, undefined],
  ['an order line', { id: 1, _links: { item: { href: '/items/3' } } }, undefined, undefined],
  ['an order line with its item', { id: 1, _embedded: { item: {} } }, undefined, undefined],
  [
    'item links beside an embedded record',
    { _links: { item: [{ href: '/1' }, { href: '/2' }] }, _embedded: { owner: {} } },
    2,
    undefined,
  ],
  ['a root', { _links: { books: { href: '/books' } } }, undefined, undefined],
])('%s', async (_name, body, count, total) => {
  const resource = await read(body)
  expect([resource.items?.length, resource.total]).toEqual([count, total])
})

test('under application/json it is told by its shape', async () => {
  expect((await read({ ...self('/a'), n: 1 }, 'application/json')).data).toEqual({ n: 1 })
  expect((await read({ _links: 3, n: 1 }, 'application/json')).data).toEqual({ _links: 3, n: 1 })
})

test('items that are linked and not embedded keep their place', async () => {
  const { items } = await read({
    _links: { item: [{ href: '/1' }, { href: '/2' }] },
    _embedded: { item: [{ ...self('/2'), n: 2 }] },
  })
  expect(items.map(({ url, data }) => [url, data])).toEqual([
    ['https://api.test/1', {}],
    ['https://api.test/2', { n: 2 }],
  ])
})

test('plain JSON that borrows _links keeps its lists and its *_url links', async () => {
  const member = { ...self('/1'), diff_url: 'https://api.test/1.diff' }
  const page = await read(
    { ...self('/'), _meta: { total: 9 }, _items: [member] },
    'application/json',
  )
  const list = await read([member], 'application/json')
  expect([page.total, page.items[0].url]).toEqual([9, 'https://api.test/1'])
  for (const { items } of [page, list]) expect(items[0].link('diff').href).toBe(member.diff_url)
  expect((await read({ ...self('/'), lines: [{}] }, 'application/json')).items).toBeUndefined()
})

test("the schema at an empty list's profile gives the fields of its first member", async () => {
  const properties = {
    title: { type: 'string' },
    added: { type: 'string', readOnly: true },
    author: { type: 'string', format: 'uri' },
  }
  const api = await serve({
    '/books': hal({ _links: { profile: { href: '/profile/books' } }, _embedded: { books: [] } }),
    'OPTIONS /books': empty(200, { allow: 'GET,POST' }),
    '/profile/books': ({ headers }) =>
      headers.get('accept').startsWith('application/schema+json')
        ? json({ $schema: 'http://json-schema.org/draft-04/schema#', properties })
        : json({ alps: {} }),
  })
  const client = createClient({ root: api.root })
  expect((await client.describe(await client.get('/books'))).form('create').fields).toMatchObject([
    { name: 'title', kind: 'text' },
    { name: 'author', kind: 'relation' },
  ])
})

describe('HAL-FORMS', () => {
  test('radio buttons take one value, and checkboxes with options keep theirs', async () => {
    const options = { inline: ['a', 'b', { prompt: { toString: 1 }, value: 'c' }] }
    const properties = [
      { name: 'one', type: 'radio', options },
      { name: 'many', type: 'checkbox', value: ['b'], options },
    ]
    const { fields } = (await read({ _templates: { default: { properties } } })).form('default')
    expect(fields.map(({ multiple, value }) => [multiple, value])).toEqual([
      [undefined, undefined],
      [true, ['b']],
    ])
  })

  test('a broken form link costs only its own form', async () => {
    const api = await serve({
      '/': hal({ _links: { 'create-form': { href: '/gone' }, 'edit-form': { href: '/edit' } } }),
      '/edit': hal({ _templates: { default: { method: 'PUT' } } }),
    })
    const client = createClient({ root: api.root })
    expect((await client.describe(await client.get())).forms()).toMatchObject([{ role: 'edit' }])
  })

  test('a template belongs to the item that carries it, and starts from its values', async () => {
    const _templates = {
      default: {
        method: 'PUT',
        properties: [{ name: 'title', required: 'true', value: '' }, { name: 'read' }],
      },
      remove: { method: 'DELETE' },
    }
    const [item] = (
      await read({
        _embedded: { books: [{ ...self('/books/1'), title: 'Dune', read: true, _templates }] },
      })
    ).items
    expect(item.forms()).toMatchObject([
      {
        role: 'edit',
        target: 'https://api.test/books/1',
        fields: [
          { required: true, value: 'Dune' },
          { kind: 'boolean', value: true },
        ],
      },
      { role: 'delete', method: 'DELETE' },
    ])
  })

  test('options, inline and by link', async () => {
    const properties = [
      {
        name: 'one',
        options: {
          inline: ['a', { prompt: 'Bee', value: 'b' }],
          selectedValues: ['b'],
          maxItems: 1,
        },
      },
      {
        name: 'many',
        options: {
          inline: [{ n: 'X', v: 1 }],
          promptField: 'n',
          valueField: 'v',
          minItems: 1,
          maxItems: 3,
        },
      },
      { name: 'far', options: { link: { href: '/carriers' }, maxItems: 1 } },
    ]
    expect(
      (await read({ _templates: { default: { method: 'POST', properties } } })).form('default')
        .fields,
    ).toMatchObject([
      {
        kind: 'choice',
        value: 'b',
        options: [
          { value: 'a', label: 'a' },
          { value: 'b', label: 'Bee' },
        ],
      },
      { multiple: true, required: true, maxItems: 3, options: [{ value: 1, label: 'X' }] },
      { optionsSource: { href: '/carriers' } },
    ])
  })

  test('create-form and edit-form links give forms aimed at the resource', async () => {
    const form = (method) =>
      hal({ _templates: { default: { method, properties: [{ name: 'title' }] } } })
    const api = await serve({
      '/books': hal({ _links: { 'create-form': { href: '/forms/new' } }, _embedded: { item: [] } }),
      '/books/1': hal({ _links: { 'edit-form': { href: '/forms/edit' } }, title: 'Dune' }),
      '/forms/new': form('POST'),
      '/forms/edit': form('PUT'),
    })
    const client = createClient({ root: api.root })
    const formOf = async (url, name) => (await client.describe(await client.get(url))).form(name)
    expect(await formOf('/books', 'create')).toMatchObject({
      method: 'POST',
      target: `${api.origin}/books`,
    })
    expect(await formOf('/books/1', 'edit')).toMatchObject({
      method: 'PUT',
      target: `${api.origin}/books/1`,
      fields: [{ value: 'Dune' }],
    })
  })

  test('where a write is allowed and no form described, fields come from the record or its siblings', async () => {
    const book = { ...self('/books/1'), title: 'Dune', published: '1965-08-01', read: null }
    const api = await serve({
      '/books': hal({ _embedded: { books: [book, { ...book, read: true }] } }),
      '/books/1': hal(book),
      'OPTIONS /books': empty(200, { allow: 'GET,POST' }),
      'OPTIONS /books/1': empty(200, {
        allow: 'GET,PUT,PATCH',
        'accept-patch': 'application/merge-patch+json',
      }),
    })
    const client = createClient({ root: api.root })
    const formsOf = async (url) => (await client.describe(await client.get(url))).forms()
    expect(await formsOf('/books')).toMatchObject([
      {
        role: 'create',
        fields: [{ kind: 'text' }, { kind: 'date' }, { kind: 'boolean', nullable: true }],
      },
    ])
    expect(await formsOf('/books/1')).toMatchObject([
      { role: 'edit', method: 'PATCH', contentType: 'application/merge-patch+json' },
    ])
  })
})
