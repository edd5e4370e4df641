import { ValidationError } from 'relkit/core'
import { expect, test } from 'vitest'
import { described, ROOT } from '../../schema/support.js'

const $schema = 'http://json-schema.org/draft-07/hyper-schema#'
const hrefs = (resource, rel) => resource.links(rel).map(({ href }) => href.replace(ROOT, '/'))

test('base is a template, and each resolves against the one above it', async () => {
  const { resource } = await described(
    { tenant: 'acme', shelf: { id: 2 } },
    {
      $schema,
      base: '/v2/{tenant}/',
      links: [{ rel: ['about', 'help'], href: 'docs' }],
      properties: { shelf: { base: 'shelves/', links: [{ rel: 'self', href: '{id}' }] } },
    },
  )
  expect([hrefs(resource, 'about'), hrefs(resource, 'help')]).toEqual([
    ['/v2/acme/docs'],
    ['/v2/acme/docs'],
  ])
  expect(resource.at('/shelf').url).toBe(`${ROOT}v2/acme/shelves/2`)
})

test('templatePointers are absolute or relative', async () => {
  const templatePointers = { book: '/id', part: '2/name', index: '0#', own: '0/n' }
  const pages = {
    items: { links: [{ rel: 'self', href: '/{book}/{part}/{index}/{own}', templatePointers }] },
  }
  const { resource } = await described(
    { id: 1, part: { name: 'p', pages: [{ n: 9 }] } },
    { $schema, properties: { part: { properties: { pages } } } },
  )
  expect(resource.at('/part/pages/0').url).toBe(`${ROOT}1/p/0/9`)
})

test('a link without a value for templateRequired does not apply', async () => {
  const schema = {
    $schema,
    items: { links: [{ rel: 'up', href: '/nodes/{parent}', templateRequired: ['parent'] }] },
  }
  const { resource } = await described([{ parent: 0 }, { parent: null }, {}], schema)
  expect(resource.items.map((item) => hrefs(item))).toEqual([['/nodes/0'], [], []])
})

test('hrefSchema makes a form of the variables that it allows', async () => {
  const hrefSchema = {
    properties: { shelf: false, limit: { type: 'integer', maximum: 50 }, q: { type: 'string' } },
    required: ['q'],
  }
  const links = [{ rel: 'search', href: '/shelves/{shelf}{?q,limit}', hrefSchema }]
  const { client, resource, log } = await described(
    { shelf: 3, limit: 10 },
    { $schema, links },
    { '/shelves/3': [] },
  )
  const form = resource.form('search')
  expect(form.fields).toMatchObject([
    { name: 'q', required: true },
    { name: 'limit', kind: 'integer', value: 10 },
  ])
  await expect(client.submit(form, { q: 'a', limit: 51 })).rejects.toThrow(ValidationError)
  await client.submit(form, { q: 'a' })
  expect(log().at(-1)).toBe('GET /shelves/3?q=a&limit=10')
  await client.follow(resource, 'search', { limit: 5 })
  expect(log().at(-1)).toBe('GET /shelves/3?limit=5')
})

test('submissionSchema makes a POST form, beside the link unless that is an action', async () => {
  const submissionSchema = { properties: { title: { type: 'string' } } }
  const links = [
    { rel: 'collection', href: '/books', submissionSchema },
    { rel: 'create', href: '/books', submissionSchema, submissionMediaType: 'multipart/form-data' },
    { rel: 'publish', href: '/publish', targetHints: { allow: ['POST'] } },
  ]
  const { resource } = await described({}, { $schema, links })
  expect(resource.links().map(({ rel }) => rel)).toEqual(['collection'])
  expect(resource.forms()).toMatchObject([
    {
      name: 'collection',
      method: 'POST',
      contentType: 'application/json',
      fields: [{ name: 'title' }],
    },
    { name: 'create', role: 'create', contentType: 'multipart/form-data' },
    { name: 'publish', method: 'POST', fields: [] },
  ])
})

test('targetHints tell what may be done to the target', async () => {
  const targetHints = {
    allow: ['GET', 'PATCH', 'DELETE'],
    'accept-patch': ['application/merge-patch+json'],
  }
  const schema = {
    $schema,
    properties: { title: { type: 'string' } },
    links: [{ rel: 'self', href: '/books/{id}', targetHints }],
  }
  const { client, resource, requests } = await described({ id: 1, title: 'Old' }, schema, {
    'PATCH /books/1': {},
  })
  expect(resource.forms()).toMatchObject([
    {
      name: 'edit',
      role: 'edit',
      contentType: 'application/merge-patch+json',
      fields: [{ value: 'Old' }],
    },
    { name: 'delete', role: 'delete', target: `${ROOT}books/1` },
  ])
  await client.submit(resource.form('edit'), { title: 'New' })
  expect(requests.find(({ method }) => method === 'PATCH').body).toBe('{"title":"New"}')
})

test('anchorPointer gives the links of items to their collection', async () => {
  const links = [
    { rel: 'item', href: '/things/{id}', anchorPointer: '' },
    { rel: 'up', href: '/x', anchor: '/elsewhere' },
  ]
  const { resource } = await described(
    { elements: [{ id: 1 }, { id: 2 }] },
    { $schema, properties: { elements: { items: { links } } } },
  )
  expect(hrefs(resource)).toEqual(['/things/1', '/things/2'])
  expect(resource.at('/elements/0').links()).toEqual([])
})

test('a branch gives its links only to the instances that take it', async () => {
  const to = (rel) => ({ links: [{ rel, href: `/${rel}` }] })
  const is = (state) => ({ properties: { state: { const: state } } })
  const items = {
    oneOf: [
      { ...is('draft'), ...to('preview') },
      { ...is('live'), ...to('stats') },
    ],
    if: is('live'),
    else: to('queue'),
    dependencies: { isbn: to('shop') },
  }
  const { resource } = await described([{ state: 'draft' }, { state: 'live', isbn: 1 }], {
    $schema,
    items,
  })
  expect(resource.items.map((item) => hrefs(item))).toEqual([
    ['/preview', '/queue'],
    ['/stats', '/shop'],
  ])
  expect(await resource.items[0].schema.validate({ state: 'live' })).toEqual([])
})
