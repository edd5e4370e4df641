import { createClient, FormatError } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { json, serve } from '../../support/serve.js'

const SITE = 'https://shop.example'
const TYPE = 'application/vnd.siren+json'
const self = (href) => [{ rel: ['self'], href }]

function read(entity, contentType = TYPE) {
  const client = createClient({ root: `${SITE}/` })
  return client.parse(JSON.stringify(entity), { url: `${SITE}/orders/7`, contentType })
}

test('an entity gives its title, classes, properties, links and sub-entities', async () => {
  const order = await read({
    title: 'Order 7',
    class: ['order', 'open'],
    properties: { number: 7, note: null },
    links: [
      ...self('/orders/seven'),
      { rel: ['previous', 'related'], href: '6', title: 'Six', type: TYPE },
    ],
    entities: [
      { rel: ['lines'], class: ['collection'], href: '/orders/7/lines', title: 'Lines' },
      {
        rel: ['buyer', 'payer'],
        class: ['person'],
        properties: { name: 'Ada' },
        links: self('/people/1'),
      },
    ],
  })
  expect(order).toMatchObject({
    url: `${SITE}/orders/seven`,
    title: 'Order 7',
    types: ['order', 'open'],
  })
  expect(order.data).toEqual({ number: 7, note: null })
  expect(order.items).toBeUndefined()
  expect(order.link('prev')).toMatchObject({ href: `${SITE}/orders/6`, title: 'Six', type: TYPE })
  expect(order.link('lines')).toMatchObject({ href: `${SITE}/orders/7/lines`, title: 'Lines' })
  expect(order.embedded('lines')).toEqual([])
  expect(order.embedded()).toHaveLength(1)
  expect(order.embedded('payer')[0]).toBe(order.embedded('buyer')[0])
  expect(order.embedded('buyer')[0]).toMatchObject({
    url: `${SITE}/people/1`,
    title: 'Ada',
    partial: true,
    types: ['person'],
  })
})

test('follow loads an embedded link, and uses an embedded representation as it is', async () => {
  const entities = [
    { rel: ['lines'], href: '/lines' },
    { rel: ['buyer'], properties: { name: 'Ada' }, links: self('/ada') },
  ]
  const api = await serve({
    '/': json({ entities }, { type: TYPE }),
    '/lines': json({ properties: { count: 2 } }, { type: TYPE }),
  })
  const client = createClient({ root: api.root })
  expect((await client.follow('/', 'lines')).data).toEqual({ count: 2 })
  expect((await client.follow('/', 'buyer')).data).toEqual({ name: 'Ada' })
  expect(api.log()).toEqual(['GET /', 'GET /lines'])
})

describe('collections', () => {
  const sub = (rel, id) => ({ rel: [rel], properties: { id }, links: self(`/${id}`) })
  const next = [{ rel: ['next'], href: '?page=2' }]

  test.each([
    [
      'item',
      { properties: { name: 'Shelf' }, entities: [sub('owner', 1), sub('item', 2)] },
      ['/2'],
    ],
    [
      'a class',
      { class: ['collection'], entities: [sub('shop', 1), sub('book', 2), sub('book', 3)] },
      ['/2', '/3'],
    ],
    ['an empty one', { class: ['orders', 'collection'] }, []],
    ['a total', { properties: { count: 0 } }, []],
    ['one relation', { entities: [sub('book', 1), { rel: ['book'], href: '/2' }] }, ['/1', '/2']],
    [
      'paging',
      { properties: { query: 'a' }, entities: [sub('hit', 1), sub('hit', 2)], links: next },
      ['/1', '/2'],
    ],
    [
      'not a record',
      { properties: { id: 7 }, entities: [sub('line', 1), sub('line', 2)], links: next },
      undefined,
    ],
    [
      'not a menu',
      {
        entities: [
          { rel: ['books'], href: '/1' },
          { rel: ['films'], href: '/2' },
        ],
      },
      undefined,
    ],
  ])('%s', async (_, entity, urls) => {
    expect((await read(entity)).items?.map(({ url }) => url.replace(SITE, ''))).toEqual(urls)
  })

  test('have a total', async () => {
    expect((await read({ class: ['paged'], properties: { totalElements: 31 } })).total).toBe(31)
  })
})

test('a sloppy part costs only itself', async () => {
  const order = await read({
    class: 'order',
    properties: { number: 7 },
    rank: 1,
    links: [
      null,
      { rel: ['none'], href: null },
      { rel: ['bad'], href: 'http://[' },
      { rel: 'up home', href: '/' },
    ],
    entities: { rel: 'buyer', properties: { name: 'Ada' }, links: null },
    actions: [
      null,
      { name: 'bad', href: 'http://[' },
      { name: 'pay', method: 'post', href: '/pay', fields: [null, {}, { name: 'sum' }] },
    ],
  })
  expect(order.types).toEqual(['order'])
  expect(order.properties.map(({ name }) => name)).toEqual(['number', 'rank'])
  expect(order.rels()).toEqual(['up', 'home', 'buyer'])
  expect(order.forms()).toMatchObject([{ name: 'pay', method: 'POST', fields: [{ name: 'sum' }] }])
})

test('what is no entity is a FormatError', async () => {
  await expect(read(7)).rejects.toBeInstanceOf(FormatError)
})

describe('under application/json', () => {
  const properties = { a: 1 }

  test.each([
    { properties, links: self('/x') },
    { class: ['thing'], properties },
    { properties, entities: [{ rel: ['part'], href: '/x' }] },
    { properties, actions: [{ name: 'go', href: '/x', fields: [] }] },
    { class: ['thing'], properties, links: self('/x'), extra: true },
  ])('%j is Siren', async (entity) => {
    expect((await read(entity, 'application/json')).data).toEqual(properties)
  })

  test.each([
    { properties },
    { type: 'Feature', properties, geometry: null },
    { title: 'Schema', properties },
    { title: 'Algebra', class: ['7a', '7b'] },
    { id: 1, links: self('/x') },
    { title: 'Post', links: [{ rel: 'self', href: '/x' }] },
    { name: 'Ann', class: ['7a'], properties },
    { title: 'Tweet', entities: [{ text: '#a' }], actions: ['like'] },
  ])('%j is ordinary data', async (data) => {
    expect((await read(data, 'application/json')).data).toEqual(data)
  })
})

test('an error entity gives its message and field errors', async () => {
  const properties = { message: 'Not saved', errors: [{ field: 'sum', message: 'Too low' }] }
  const api = await serve({
    '/': json({ class: ['error'], properties }, { type: TYPE, status: 422 }),
  })
  await expect(createClient({ root: api.root }).get()).rejects.toMatchObject({
    detail: 'Not saved',
    fieldErrors: [{ pointer: '/sum', message: 'Too low' }],
  })
})
