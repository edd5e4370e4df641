import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { empty, hal, json, routes as routed, serve } from '../../support/serve.js'

const uri = { type: 'string', format: 'uri' }
const entry = (properties) => ({ type: 'array', items: { type: 'object', properties } })
const line = entry({ text: { type: 'string' }, product: uri })
const schema = {
  $schema: 'http://json-schema.org/draft-04/schema#',
  requiredProperties: ['code'],
  properties: {
    tags: uri,
    buyer: uri,
    due: { type: 'string', format: 'date-time' },
    state: { type: 'string', enum: ['OPEN', 'PAID'] },
    code: { type: 'string' },
    notes: { type: 'object' },
    stops: entry({ city: { type: 'string' }, floor: { type: 'integer' } }),
    lines: line,
    gifts: { ...line, uniqueItems: true },
  },
}
const descriptor = [
  { name: 'pin' },
  { name: 'version' },
  { name: 'buyer', rt: '/profile/people#person-representation' },
  { name: 'tags', rt: '/profile/tags#tag-representation' },
]
const linksTo = (hrefs) => ({
  _links: Object.fromEntries(Object.entries(hrefs).map(([rel, href]) => [rel, { href }])),
})
const lines = ['a', 'b', 'c'].map((text) => ({
  text,
  ...linksTo({ product: `/products/${text}` }),
}))
const order = {
  code: 'A1',
  state: 'OPEN',
  due: '2030-01-02',
  notes: { x: '1', y: '2' },
  stops: [{ city: 'Oslo', floor: 2 }, { city: 'Bern' }],
  lines,
  gifts: lines,
  ...linksTo({
    self: '/orders/1',
    order: '/orders/1',
    buyer: '/orders/1/buyer',
    tags: '/orders/1/tags',
  }),
}
const tagsPage = (ids, links) =>
  hal({
    _embedded: { tags: ids.map((id) => ({ name: id, ...linksTo({ self: `/tags/${id}` }) })) },
    ...linksTo({ self: '/orders/1/tags', ...links }),
  })

const profileOf =
  (descriptor) =>
  ({ headers }) =>
    headers.get('accept').startsWith('application/schema+json')
      ? json(schema)
      : json({ alps: { descriptor: [{ id: 'order-representation', descriptor }] } })

/** Documents in the shape of Spring Data REST's. Writes are accepted, and change only associations. */
async function shop(routes = {}, allow = 'GET,PUT,PATCH,DELETE', isInverse = false) {
  const accepted = ['PATCH /orders/1', 'PUT /orders/1', 'PUT /orders/1/tags']
  const table = {
    '/': hal(linksTo({ orders: '/orders{?page,size,sort*}' })),
    '/orders': hal({
      _embedded: { orders: [{ code: 'A1', buyer: 'Al', _links: order._links }] },
      ...linksTo({ self: '/orders', profile: '/profile/orders', search: '/orders/search' }),
    }),
    '/orders/search': hal(
      linksTo({
        findByState: '/orders/search/findByState{?state}',
        findByCodeContaining: '/orders/search/findByCodeContaining{?code,page,sort*}',
      }),
    ),
    '/profile/orders': profileOf(descriptor),
    '/orders/1': hal(order),
    '/orders/1/buyer': hal({ name: 'Al', ...linksTo({ self: '/people/7' }) }),
    '/orders/1/tags': tagsPage([1, 2]),
    '/tags/3': hal({}),
    '/tags/4': empty(403),
    'OPTIONS /orders': empty(200, { allow: 'GET,POST' }),
    'OPTIONS /orders/1': empty(200, {
      allow,
      'accept-patch': 'application/merge-patch+json,application/json-patch+json',
    }),
    ...Object.fromEntries([...accepted, 'DELETE /orders/1/buyer'].map((key) => [key, empty()])),
    ...routes,
  }
  const api = await serve(async (request) => {
    const sent = `${request.method} ${request.url} ${await request.clone().text()}`
    if (/^DELETE .*buyer|"buyer":null/.test(sent)) table['/orders/1/buyer'] = empty(404)
    if (/^PUT \S+tags |"tags":/.test(sent) && !isInverse)
      table['/orders/1/tags'] = tagsPage(sent.match(/(?<=\/tags\/)\d/g) ?? [])
    return routed(table)(request)
  })
  const client = createClient({ root: api.root })
  const described = async (path) => client.describe(await client.get(path))
  const fieldsOf = async (path, role) =>
    Object.fromEntries((await described(path)).form(role).fields.map((one) => [one.name, one]))
  const writes = () =>
    api.requests
      .filter(({ method }) => !/GET|OPTIONS/.test(method))
      .map(({ method, path, body }) => `${method} ${path} ${body.replaceAll(api.origin, '')}`)
  const edit = async (change) => {
    const fields = await fieldsOf('/orders/1', 'edit')
    const values = Object.fromEntries(Object.values(fields).map(({ name, value }) => [name, value]))
    await client.submit((await described('/orders/1')).form('edit'), change(values))
    return writes()
  }
  return { at: (path) => api.origin + path, client, described, fieldsOf, writes, edit }
}

describe('fields', () => {
  test('of an edit come from the profile, with the values of the associations', async () => {
    const { fieldsOf, at } = await shop()
    expect(await fieldsOf('/orders/1', 'edit')).toMatchObject({
      code: { required: true, value: 'A1' },
      state: { kind: 'choice' },
      due: { kind: 'date' },
      pin: { writeOnly: true },
      buyer: { kind: 'relation', value: at('/people/7'), optionsSource: { href: at('/people') } },
      tags: { kind: 'relation', multiple: true, value: [at('/tags/1'), at('/tags/2')] },
    })
  })

  test.each([
    ['a member', {}],
    ['their names', { '/orders': hal({ page: {}, ...linksTo({ profile: '/profile/orders' }) }) }],
  ])('of a new record tell one from many by %s', async (_, routes) => {
    const { buyer, tags } = await (await shop(routes)).fieldsOf('/orders', 'create')
    expect([buyer.kind, buyer.multiple, tags.multiple]).toEqual(['relation', undefined, true])
  })

  test('hold every page of an association, and none for one that is unset', async () => {
    const { fieldsOf } = await shop({
      '/orders/1/buyer': empty(404),
      '/orders/1/tags': tagsPage([1], { next: '/orders/1/tags?page=1' }),
      '/orders/1/tags?page=1': tagsPage([2, 3]),
    })
    const { buyer, tags } = await fieldsOf('/orders/1', 'edit')
    expect([buyer.value, tags.value.length]).toEqual([null, 3])
  })

  test('leave out the version', async () => {
    expect(await (await shop()).fieldsOf('/orders/1', 'edit')).not.toHaveProperty('version')
  })

  test('find an association whose link has another name', async () => {
    const { buyer, ...links } = order._links
    const { fieldsOf, at } = await shop({
      '/orders/1': hal({ ...order, _links: { ...links, client: buyer } }),
      '/profile/orders': profileOf(
        descriptor.map((one) => (one.name === 'buyer' ? { ...one, name: 'client' } : one)),
      ),
    })
    expect((await fieldsOf('/orders/1', 'edit')).buyer).toMatchObject({
      value: at('/people/7'),
      optionsSource: { href: at('/people') },
    })
  })

  test('do not offer to replace a list that could not be read', async () => {
    const { fieldsOf } = await shop({ '/orders/1/tags': empty(403) })
    expect((await fieldsOf('/orders/1', 'edit')).tags.disabled).toBe(true)
  })
})

describe('associations', () => {
  test('are set and cleared by a patch', async () => {
    expect(await (await shop()).edit(() => ({ buyer: null, tags: ['/tags/3'] }))).toEqual([
      'PATCH /orders/1 {"buyer":null,"tags":["/tags/3"]}',
    ])
  })

  test('take no URL of another kind, whose id the server would use', async () => {
    const { edit, writes } = await shop()
    await expect(edit(() => ({ buyer: '/tags/3' }))).rejects.toThrow(/Buyer/)
    expect(writes()).toEqual([])
  })

  test.each([
    ['/buyer', () => ({ buyer: '/people/99' })],
    ['/tags', ({ tags }) => ({ tags: [...tags, '/tags/99'] })],
    ['/lines/3/product', ({ lines }) => ({ lines: [...lines, { product: '/products/99' }] })],
  ])(
    'take no missing record at %s, which the server would read as none',
    async (pointer, change) => {
      const { edit, writes } = await shop()
      await expect(edit(change)).rejects.toMatchObject({ fieldErrors: [{ pointer }] })
      expect(writes()).toEqual([])
    },
  )

  test('take no missing record from save', async () => {
    const { client, writes } = await shop()
    const record = await client.get('/orders/1')
    await expect(client.save(record, { ...record.data, buyer: '99' })).rejects.toThrow(/no record/)
    expect(writes()).toEqual([])
  })

  test('that come in another order each time are no conflict', async () => {
    const ids = [1, 2]
    const { edit } = await shop({ '/orders/1/tags': () => tagsPage(ids.reverse()) })
    expect(await edit(() => ({ tags: [] }))).toEqual(['PATCH /orders/1 {"tags":[]}'])
  })

  test('that the server passes over are no success', async () => {
    const ids = [1, 2]
    const { edit } = await shop(
      { '/orders/1/tags': () => tagsPage(ids.reverse()) },
      undefined,
      true,
    )
    await expect(edit(() => ({ tags: [] }))).rejects.toMatchObject({
      name: 'UnsavedError',
      fieldErrors: [{ pointer: '/tags' }],
    })
  })

  test('take requests of their own where there is only PUT', async () => {
    const { edit } = await shop({}, 'GET,PUT')
    expect((await edit(() => ({ buyer: null, tags: ['/tags/3', '/tags/4'] }))).slice(1)).toEqual([
      'PUT /orders/1/tags /tags/3\r\n/tags/4',
      'DELETE /orders/1/buyer ',
    ])
  })

  test('that a PUT template lists without values are read, and left alone', async () => {
    const properties = [{ name: 'code' }, { name: 'buyer', required: true }, { name: 'tags' }]
    const _templates = { default: { method: 'PUT', properties } }
    const { edit, fieldsOf, at } = await shop({ '/orders/1': hal({ ...order, _templates }) })
    expect((await fieldsOf('/orders/1', 'edit')).buyer.value).toBe(at('/people/7'))
    expect(await edit(() => ({ code: 'B2' }))).toEqual(['PATCH /orders/1 {"code":"B2"}'])
  })
})

describe('a new record', () => {
  const created = { 'POST /orders': empty(201, { location: '/orders/1' }) }
  const listOf = (orders) =>
    hal({ _embedded: { orders }, ...linksTo({ self: '/orders', profile: '/profile/orders' }) })

  test('does not take the key of one that exists', async () => {
    const keyed = { code: 'A1', ...linksTo({ self: '/orders/A1' }) }
    const routes = { ...created, '/orders': listOf([keyed]), '/orders/A1': hal(keyed) }
    const { client, described, writes } = await shop(routes)
    const form = (await described('/orders')).form('create')
    await expect(client.submit(form, { code: 'A1' })).rejects.toMatchObject({
      fieldErrors: [{ pointer: '/code' }],
    })
    await client.submit(form, { code: 'A2' })
    expect(writes()).toEqual(['POST /orders {"code":"A2"}'])
  })

  test('loses nothing if an association that sounds like many holds one', async () => {
    const { client, described, writes, at } = await shop({
      ...created,
      '/orders': listOf([]),
      '/profile/orders': profileOf([{ name: 'tags', rt: '/profile/people#person-representation' }]),
      '/people/7': hal({}),
    })
    const form = (await described('/orders')).form('create')
    const result = await client.submit(form, { tags: ['/people/7'], code: 'A2' })
    expect(writes()).toEqual([
      'POST /orders {"code":"A2","tags":["/people/7"]}',
      'PUT /orders/1/tags /people/7',
    ])
    expect(result.url).toBe(at('/orders/1'))
  })
})

describe('a patch', () => {
  test('is what save sends, so that what cannot be read is kept', async () => {
    const { client, writes } = await shop()
    const record = await client.get('/orders/1')
    await client.save(record, { ...record.data, due: null })
    expect(writes()).toEqual(['PATCH /orders/1 {"due":null}'])
  })

  test('nulls the keys that a merge would keep, in a map and at a position', async () => {
    const { edit } = await shop()
    expect(await edit(({ stops }) => ({ notes: { y: '2' }, stops: stops.slice(1) }))).toEqual([
      'PATCH /orders/1 {"notes":{"x":null,"y":"2"},"stops":[{"city":"Bern","floor":null}]}',
    ])
  })

  test('changes linked entries where they stand, and then moves them', async () => {
    const { edit } = await shop()
    const [values, moves] = (
      await edit(({ lines: [, b, c] }) => ({ lines: [{ ...c, text: 'C' }, b] }))
    ).map((sent) => JSON.parse(sent.replace('PATCH /orders/1 ', '')))
    expect(values.lines.map(({ text }) => text)).toEqual(['a', 'b', 'C'])
    expect(moves).toEqual([
      { op: 'remove', path: '/lines/0' },
      { op: 'move', from: '/lines/1', path: '/lines/0' },
    ])
  })

  test.each([
    ['/lines/0/product', ({ lines }) => ({ lines: lines.with(0, { ...lines[0], product: '/z' }) })],
    ['/gifts', ({ gifts }) => ({ gifts: gifts.slice(1) })],
  ])('that cannot say a change to %s is not sent', async (pointer, change) => {
    const { edit, writes } = await shop()
    await expect(edit(change)).rejects.toMatchObject({ fieldErrors: [{ pointer }] })
    expect(writes()).toEqual([])
  })
})

test('search methods are forms of the list, first the one that matches a part', async () => {
  const { described, at } = await shop()
  const searches = (await described('/orders')).forms().filter(({ role }) => role === 'search')
  expect(searches).toMatchObject([
    { target: at('/orders/search/findByCodeContaining{?code,sort}') },
    { name: 'findByState', fields: [{ name: 'state', kind: 'choice' }] },
  ])
})

test.each([
  [true, 'resolved'],
  [false, 500],
])('a deletion that ends in a 500, with the record gone: %s', async (isDone, expected) => {
  let isGone = false
  const { client } = await shop({
    '/orders/1': () => (isGone ? empty(404) : hal(order)),
    'DELETE /orders/1': () => {
      isGone = isDone
      return empty(500)
    },
  })
  const outcome = await client.delete(await client.get('/orders/1')).then(
    () => 'resolved',
    ({ status }) => status,
  )
  expect(outcome).toBe(expected)
})
