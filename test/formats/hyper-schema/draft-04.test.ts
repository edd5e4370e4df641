import { ValidationError } from 'relkit/core'
import { expect, test } from 'vitest'
import { clientOf, described, profiled, ROOT } from '../../schema/support.js'
import { empty, json } from '../../support/serve.js'

const $schema = 'http://json-schema.org/draft-04/hyper-schema#'
const at = (pointer) => `{(${encodeURIComponent(`#/definitions/${pointer}`)})}`
const hrefs = (resource) =>
  Object.fromEntries(resource.links().map(({ rel, href }) => [rel, href.replace(ROOT, '/')]))

test.each([
  [{ q: 'foo' }, '/api/search/article?q=foo'],
  [{ type: 'gallery', q: 'foo' }, '/api/search/gallery?q=foo'],
  [undefined, '/api/search/article'],
])('a template expands over the data merged with %j', async (params, path) => {
  const { client, log } = clientOf({
    '/': profiled({ type: 'article' }),
    '/schema': { links: [{ rel: 'search', href: '/api/search/{type}' }] },
    [path]: {},
  })
  await client.follow(await client.get(), 'search', params)
  expect(log().at(-1)).toBe(`GET ${path}`)
})

test("follow sends data, or a resource, with the link's method", async () => {
  const links = [{ rel: 'create', href: '/shelves/{shelf}', method: 'post' }]
  const echo = async (request) => json(await request.text(), { status: 201 })
  const { client, resource, log } = await described(
    { shelf: 1 },
    { links },
    { 'POST /shelves/1': echo, 'POST /shelves/2': echo },
  )
  expect((await client.follow(resource, 'create', {}, { body: { a: 1 } })).data).toEqual({ a: 1 })
  expect((await client.follow(resource, 'create', { shelf: 2 }, { body: resource })).data).toEqual({
    shelf: 1,
  })
  expect(log().filter((line) => line.startsWith('POST'))).toEqual([
    'POST /shelves/1',
    'POST /shelves/2',
  ])
})

test('an unsafe link is a form and never a link, and a GET with input is both', async () => {
  const { client, resource, log } = await described(
    { id: 1, destroy: `${ROOT}books/1` },
    {
      links: [
        { rel: 'destroy', href: '/books/{id}', method: 'DELETE', title: 'Burn' },
        {
          rel: 'find',
          href: '/books',
          schema: { properties: { q: { type: 'string' } }, required: ['q'] },
        },
      ],
    },
    { '/books': [] },
  )
  expect(hrefs(resource)).toEqual({ find: '/books' })
  expect(resource.form('destroy')).toMatchObject({
    method: 'DELETE',
    target: `${ROOT}books/1`,
    title: 'Burn',
    rel: 'destroy',
  })
  await expect(client.traverse(['destroy'], { from: resource })).rejects.toThrow(/destroy/)
  await expect(client.submit(resource.form('find'), {})).rejects.toThrow(ValidationError)
  await client.submit(resource.form('find'), { q: 'a b' })
  expect(log().at(-1)).toMatch(/^GET \/books\?q=a(\+|%20)b$/)
  expect(log().join()).not.toContain('DELETE')
})

test('an unsafe link whose variable has no value sends nothing', async () => {
  const { client, resource, log } = await described(
    {},
    { links: [{ rel: 'destroy', href: '/books/{id}', method: 'DELETE' }] },
  )
  await expect(client.follow(resource, 'destroy')).rejects.toThrow(ValidationError)
  expect(log().join()).not.toContain('DELETE')
})

test('a form is validated by its schema, and sent in its encType', async () => {
  const link = {
    rel: 'rate',
    href: '/rate',
    method: 'POST',
    encType: 'application/x-www-form-urlencoded',
    schema: { properties: { stars: { type: 'integer', not: { enum: [3] } } } },
  }
  const { client, resource, requests } = await described(
    {},
    { links: [link] },
    { 'POST /rate': empty() },
  )
  await expect(client.submit(resource.form('rate'), { stars: 3 })).rejects.toThrow(ValidationError)
  await client.submit(resource.form('rate'), { stars: 4 })
  expect(
    requests.filter(({ method }) => method === 'POST').map(({ body }) => String(body)),
  ).toEqual(['stars=4'])
})

test('editing the property that a URL is made from does not move the target', async () => {
  const links = [
    { rel: 'self', href: '/apps/{name}' },
    {
      rel: 'update',
      href: '/apps/{name}',
      method: 'PATCH',
      schema: { properties: { name: { type: 'string' } } },
    },
  ]
  const { client, resource, requests } = await described(
    { name: 'old' },
    { links },
    { 'PATCH /apps/old': { name: 'new' } },
  )
  expect(resource.form('update').role).toBe('edit')
  await client.submit(resource.form('update'), { name: 'new' })
  expect(requests.find(({ method }) => method === 'PATCH')).toMatchObject({
    url: `${ROOT}apps/old`,
    body: '{"name":"new"}',
  })
})

test('a variable that points at a definition takes the property which it describes', async () => {
  const entity = (name, more) => ({
    definitions: {
      uuid: { type: 'string' },
      name: { type: 'string' },
      identity: {
        anyOf: ['uuid', 'name'].map((key) => ({
          $ref: `#/definitions/${name}/definitions/${key}`,
        })),
      },
    },
    properties: {
      id: { $ref: `#/definitions/${name}/definitions/uuid` },
      name: { $ref: `#/definitions/${name}/definitions/name` },
      ...more,
    },
  })
  const href = `/apps/${at('app/definitions/identity')}/dynos/${at('dyno/definitions/identity')}`
  const dyno = {
    ...entity('dyno', { app: { $ref: '#/definitions/app' } }),
    links: [{ rel: 'self', href }],
  }
  const schema = {
    $schema,
    definitions: { app: entity('app'), dyno },
    items: { $ref: '#/definitions/dyno' },
  }
  const { resource } = await described(
    [
      { id: 'd1', name: 'web', app: { id: 'a1' } },
      { name: 'cron', app: { name: 'shop' } },
      { id: 'd3' },
    ],
    schema,
  )
  expect(resource.items.map(({ url }) => url)).toEqual([
    `${ROOT}apps/a1/dynos/d1`,
    `${ROOT}apps/shop/dynos/cron`,
    undefined,
  ])
  expect(resource.items[2].link('self').href).toBe('/apps/{app_identity}/dynos/{id}')
})

test('escaped names, and $ for the instance itself', async () => {
  const { resource } = await described(
    { 'a b': 1, 'c)': 2, '': 3, $id: 4, tag: 'x y' },
    {
      links: [{ rel: 'odd', href: '/{(a b)}/{(c)))}/{()}/{%24id}' }],
      properties: { tag: { links: [{ rel: 'full', href: '/tags/{$}' }] } },
    },
  )
  expect(hrefs(resource)).toEqual({ odd: '/1/2/3/4' })
  expect(hrefs(resource.at('/tag'))).toEqual({ full: '/tags/x%20y' })
})

test('relative links resolve against the self link', async () => {
  const links = [
    { rel: 'self', href: '/books/{id}/' },
    { rel: 'reviews', href: 'reviews' },
  ]
  const { resource } = await described({ id: 1 }, { $schema, links })
  expect(resource.url).toBe(`${ROOT}books/1/`)
  expect(hrefs(resource).reviews).toBe('/books/1/reviews')
})

test('sub-schemas and array items have links of their own', async () => {
  const person = { links: [{ rel: 'self', href: '/people/{id}' }] }
  const { client, resource } = await described(
    { id: 1, editor: { id: 2 }, authors: [{ id: 3 }, { id: 4 }] },
    { properties: { editor: person, authors: { items: person } } },
  )
  expect(resource.links()).toEqual([])
  expect(resource.at('/authors').at('/1').url).toBe(`${ROOT}people/4`)
  expect((await client.follow(resource, 'editor')).url).toBe(`${ROOT}people/2`)
  expect(resource.embedded('authors').map(({ url }) => url)).toEqual([
    `${ROOT}people/3`,
    `${ROOT}people/4`,
  ])
  expect(resource.properties[1].values[0].kind).toBe('resource')
})

test('paging ends where the data has no next page', async () => {
  const { client } = clientOf({
    '/books': profiled({ results: [{ id: 1 }], next_page: 2 }),
    '/books?page=2': profiled({ results: [{ id: 2 }], next_page: null }),
    '/schema': {
      links: [{ rel: 'next', href: '/books?page={next_page}' }],
      properties: { results: { items: { links: [{ rel: 'self', href: '/books/{id}' }] } } },
    },
  })
  const urls = []
  for await (const { url } of client.collection('/books')) urls.push(url)
  expect(urls).toEqual([`${ROOT}books/1`, `${ROOT}books/2`])
})

test('a malformed link costs only itself', async () => {
  const links = [
    null,
    'x',
    { rel: 'none' },
    { rel: 'bad', href: 'http://[' },
    { href: '/a', title: 'List all' },
    { rel: 'ok', href: '/ok', method: 1, schema: 2 },
  ]
  expect(hrefs((await described({}, { links })).resource)).toEqual({ 'list-all': '/a', ok: '/ok' })
})

test('of several self links, the one for JSON is the URL', async () => {
  const links = [
    { rel: 'self', href: '/{id}.jpg', mediaType: 'image/jpeg' },
    { rel: 'self', href: '/{id}' },
  ]
  const { resource } = await described({ id: 1 }, { links })
  expect(resource.url).toBe(`${ROOT}1`)
  expect(resource.links('self')).toHaveLength(2)
})
