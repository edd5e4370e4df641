import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, json, serve } from '../../support/serve.js'

const TYPE = 'application/vnd.collection+json'
const document = (collection, status) => json({ collection }, { type: TYPE, status })
const entries = (values) => Object.entries(values).map(([name, value]) => ({ name, value }))
const template = { data: entries({ name: '', age: '', blog: '', role: 'guest' }) }
const links = [{ rel: 'blog', href: 'https://ada.example/' }]
const ada = { href: '/members/1', data: entries({ name: 'Ada', age: 36, since: 1843 }), links }

async function club(routes) {
  const queries = [
    { rel: 'search', name: 'by-name', href: '/members?all=1', data: entries({ name: '' }) },
  ]
  const abridged = { ...ada, data: entries({ name: 'A.', age: 36 }) }
  const api = await serve({
    '/members': document({ href: '/members', items: [abridged], template, queries }),
    '/members/1': document({ href: '/members', items: [ada], template }),
    'POST /members': empty(201, { location: '/members/1' }),
    'PUT /members/1': empty(),
    'DELETE /members/1': empty(),
    ...routes,
  })
  const written = () => api.requests.findLast(({ method }) => method !== 'GET')
  return { ...api, written, client: createClient({ root: api.root }) }
}

test('a query is a search form, and can be followed', async () => {
  const { client, log } = await club()
  const page = await client.get('/members')
  await client.submit(page.form('by-name'), { name: 'A B' })
  await client.follow(page, 'search', { name: 'C' })
  expect(log().slice(1)).toEqual(['GET /members?all=1&name=A+B', 'GET /members?all=1&name=C'])
})

test('create posts the template, and gives the item at Location', async () => {
  const { client, written } = await club()
  expect((await client.get('/members')).form('create').fields[1]).toMatchObject({ kind: 'decimal' })
  const created = await client.collection('/members').create({ name: 'Ada', age: 36 })
  expect(written().headers['content-type']).toBe(TYPE)
  expect(JSON.parse(written().body).template.data).toEqual(
    expect.arrayContaining(entries({ name: 'Ada', age: 36, blog: '', role: 'guest' })),
  )
  expect(created.data.since).toBe(1843)
})

test.each([
  ['its form', (client, item) => client.submit(item.form('edit'), { age: 37 })],
  ['save', (client, item) => client.save(item, { ...item.data, age: 37 })],
])("editing a list's copy through %s keeps the full item's values and links", async (_, edit) => {
  const { client, written } = await club()
  await edit(client, (await client.get('/members')).items[0])
  expect(written()).toMatchObject({
    method: 'PUT',
    path: '/members/1',
    headers: { 'content-type': TYPE },
  })
  expect(JSON.parse(written().body)).toEqual({
    template: {
      data: entries({ name: 'Ada', age: 37, since: 1843, blog: 'https://ada.example/' }),
    },
  })
})

test('an item is deleted at its href, unless it is read-only', async () => {
  const { client, written } = await club({
    '/locked': document({ items: [{ ...ada, 'read-only': true }], template }),
  })
  expect((await client.get('/locked')).items[0].forms()).toEqual([])
  await client.delete(await client.get('/members/1'))
  expect(written()).toMatchObject({ method: 'DELETE', path: '/members/1', body: '' })
})

test('a linked template and linked queries are described', async () => {
  const { client } = await club({
    '/members': document({
      href: '/members',
      items: [ada],
      links: ['template', 'queries'].map((rel) => ({ rel, href: `/parts/${rel}` })),
    }),
    '/parts/template': document({ template }),
    '/parts/queries': json({ queries: [{ rel: 'search', href: 'find' }] }, { type: TYPE }),
  })
  const page = await client.describe(await client.get('/members'))
  expect(page.form('create').target).toMatch(/\/members$/)
  expect(page.form('search').target).toMatch(/\/parts\/find$/)
  expect((await client.describe(page.items[0])).form('edit').fields[0].value).toBe('Ada')
})

test.each([422, 200])(
  'an error with status %i fails the write, in its own words',
  async (status) => {
    const error = { title: 'Not saved', code: 'E7', message: 'Check the form.' }
    const { client } = await club({
      'POST /members': document({ error, errors: { age: [{ message: 'Too young' }] } }, status),
    })
    await expect(client.collection('/members').create({ age: 1 })).rejects.toMatchObject({
      name: 'HttpError',
      detail: 'Not saved: Check the form. (E7)',
      fieldErrors: [{ pointer: '/age', message: 'Too young' }],
    })
  },
)

test('changing one field leaves every other entry as it was', () => {
  const scalar = fc.oneof(
    fc.jsonValue({ maxDepth: 0 }).map((one) => JSON.stringify(one)),
    fc.constantFrom(
      '9007199254740993123',
      '0.12345678901234567891',
      '"a\\r\\nb"',
      '"2020-01-01T00:00:05-08:00"',
    ),
  )
  const member = fc.oneof(
    fc
      .array(scalar, { minLength: 1, maxLength: 2 })
      .map((values) => values.map((one) => `,"value":${one}`)),
    scalar.chain((one) => fc.constantFrom([''], [`,"array":[${one}]`], [`,"object":{"a":${one}}`])),
  )
  return fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(member, fc.boolean()), { maxLength: 6 }),
      fc.boolean(),
      async (members, viaForm) => {
        const rest = members.flatMap(([parts], index) =>
          parts.map((part) => `,{"name":"p${index}"${part}}`),
        )
        const data = (title) => `[{"name":"title","value":"${title}"}${rest.join('')}]`
        const listed = members.flatMap(([, isListed], index) => (isListed ? `p${index}` : []))
        const blank = JSON.stringify(
          ['title', 'absent', ...listed].map((name) => ({ name, value: '' })),
        )
        const body = `{"collection":{"items":[{"href":"/members/1","data":${data('old')}}],"template":{"data":${blank}}}}`
        const { client, written } = await club({ '/members/1': json(body, { type: TYPE }) })
        const item = await client.get('/members/1')
        if (viaForm) await client.submit(item.form('edit'), { title: 'new' })
        else await client.save(item, { ...item.data, title: 'new' })
        expect(written().body).toBe(`{"template":{"data":${data('new')}}}`)
      },
    ),
    { seed: 7, numRuns: 60 },
  )
})
