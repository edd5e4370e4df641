import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, json, serve } from '../../support/serve.js'

/** Serves one order with one action, and gives its form and the last request. */
async function offer(action, properties = '{}') {
  const actions = JSON.stringify([{ name: 'act', href: '/orders/7', ...action }])
  const body = `{"properties":${properties},"actions":${actions}}`
  const api = await serve(({ method }) =>
    method === 'GET' ? json(body, { type: 'application/vnd.siren+json' }) : empty(),
  )
  const client = createClient({ root: api.root })
  const order = await client.get('/orders/7')
  return { client, order, form: order.forms()[0], sent: () => api.requests.at(-1) }
}

test('an action is a GET by default, and its fields join the query', async () => {
  const { client, form, sent } = await offer({
    href: '/find?in=all',
    fields: [{ name: 'order[title]' }, { name: 'size', type: 'hidden', value: 5 }],
  })
  expect(form).toMatchObject({ method: 'GET', role: 'search' })
  await client.submit(form, { 'order[title]': 'a b' })
  expect(sent().path.split(/[?&]/).sort()).toEqual([
    '/find',
    'in=all',
    'order%5Btitle%5D=a+b',
    'size=5',
  ])
})

test('a body is URL-encoded by default, with hidden values and the submit button', async () => {
  const { client, form, sent } = await offer({
    method: 'POST',
    title: 'Add a line',
    fields: [
      { name: 'order', type: 'hidden', value: '7' },
      { name: 'count', type: 'number' },
      { name: 'go', type: 'submit', value: 'Add' },
    ],
  })
  expect(form).toMatchObject({ title: 'Add a line', role: 'action' })
  await client.submit(form, { count: 2 })
  expect(sent().headers['content-type']).toBe('application/x-www-form-urlencoded')
  expect(Object.fromEntries(new URLSearchParams(sent().body))).toEqual({
    order: '7',
    count: '2',
    go: 'Add',
  })
})

test.each([
  [
    [{ name: 'a', title: 'Born', type: 'date', required: 'true' }],
    { label: 'Born', kind: 'date', required: true },
  ],
  [[{ name: 'a', type: 'number', value: '12', min: 1 }], { kind: 'decimal', value: 12, min: 1 }],
  [[{ name: 'a', type: 'checkbox', value: 'true' }], { kind: 'boolean', value: true }],
  [
    [{ name: 'a', type: 'checkbox', value: 'yes', checked: true }],
    { kind: 'choice', value: ['yes'] },
  ],
  [
    [
      {
        name: 'a',
        type: 'radio',
        value: [
          { value: 1, title: 'One' },
          { value: 2, selected: true },
        ],
      },
    ],
    {
      kind: 'choice',
      value: 2,
      options: [
        { value: 1, label: 'One' },
        { value: 2, label: '2' },
      ],
    },
  ],
  [
    [{ name: 'a', type: 'checkbox', value: [{ value: 'x', selected: true }, { value: 'y' }] }],
    { multiple: true, value: ['x'] },
  ],
  [
    [
      { name: 'a', type: 'radio', value: 's' },
      { name: 'a', type: 'radio', value: 'm', checked: true },
    ],
    { value: 'm', options: [{ value: 's' }, { value: 'm' }] },
  ],
  [
    [{ name: 'a', type: 'select', value: 'y', options: ['x', 'y'] }],
    { kind: 'choice', value: 'y' },
  ],
  [[{ name: 'a', value: ['x'] }], { kind: 'array', value: ['x'] }],
])('%j', async (fields, field) => {
  expect((await offer({ method: 'POST', fields })).form.fields).toMatchObject([field])
})

test.each([
  [{ method: 'PUT' }, 'edit'],
  [{ method: 'DELETE' }, 'delete'],
  [{ method: 'POST', name: 'update-order' }, 'edit'],
  [{ method: 'POST', name: 'remove-line' }, 'action'],
  [{ method: 'DELETE', name: 'cancel', href: '/payments/1' }, 'action'],
])('%j has the role %s', async (action, role) => {
  expect((await offer(action)).form.role).toBe(role)
})

test('a URL-encoded edit starts from the record, and does not turn null into text', async () => {
  const fields = [{ name: 'a', value: '' }, { name: 'b' }, { name: 'c' }]
  const { client, form, sent } = await offer(
    { method: 'PUT', fields },
    '{"a":"kept","b":null,"c":"old"}',
  )
  await client.submit(form, { c: 'new' })
  expect(sent().body).toBe('a=kept&c=new')
})

test('save uses PATCH where that is the only update on offer', async () => {
  const { client, order, sent } = await offer(
    { method: 'PATCH', type: 'application/json' },
    '{"a":1}',
  )
  await client.save(order, { a: 2 })
  expect(sent()).toMatchObject({ method: 'PATCH', body: '{"a":2}' })
})

test("a sub-entity is saved and deleted through its own document's actions", async () => {
  const type = 'application/vnd.siren+json'
  const order = { properties: { a: 1 }, links: [{ rel: ['self'], href: '/7' }] }
  const actions = [
    {
      name: 'update',
      method: 'POST',
      href: '/7',
      type: 'application/json',
      fields: [{ name: 'a' }],
    },
    { name: 'delete', method: 'POST', href: '/7/delete' },
  ]
  const api = await serve({
    '/': json({ entities: [{ rel: ['item'], ...order }] }, { type }),
    '/7': json({ ...order, actions }, { type }),
    'POST /7': empty(),
    'POST /7/delete': empty(),
  })
  const client = createClient({ root: api.root })
  const [copy] = (await client.get()).items
  await client.save(copy, { a: 2 })
  await client.delete(copy)
  expect(api.requests.filter(({ method }) => method !== 'GET')).toMatchObject([
    { method: 'POST', path: '/7', body: '{"a":2}' },
    { method: 'POST', path: '/7/delete' },
  ])
})

test('changing one field leaves every other value as it was', () => {
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }).map((one) => JSON.stringify(one)),
    fc.constantFrom(
      '9007199254740993123',
      '0.12345678901234567891',
      '"a\\r\\nb"',
      '"2020-01-01T00:00:05-08:00"',
    ),
  )
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(value, fc.boolean()), { maxLength: 6 }), async (members) => {
      const record = (title) =>
        `{"title":"${title}"${members.map(([text], index) => `,"p${index}":${text}`).join('')}}`
      const listed = members.flatMap(([, isListed], index) =>
        isListed ? { name: `p${index}` } : [],
      )
      const fields = [{ name: 'title' }, { name: 'absent' }, ...listed]
      const { client, form, sent } = await offer(
        { method: 'PUT', type: 'application/json', fields },
        record('old'),
      )
      await client.submit(form, { title: 'new' })
      expect(sent().body).toBe(record('new'))
    }),
    { seed: 7, numRuns: 50 },
  )
})
