import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, hal, serve } from '../../support/serve.js'

/** Serves one document with these templates, and accepts every write. */
async function open(state, _templates) {
  const document = { ...state, _links: { self: { href: '/' } }, _templates }
  const api = await serve(({ method }) => (method === 'GET' ? hal(document) : empty()))
  const client = createClient({ root: api.root })
  const bodies = () => api.requests.filter(({ body }) => body).map(({ body }) => JSON.parse(body))
  return { client, resource: await client.get(), bodies }
}

async function fieldsOf(state, method, properties) {
  return (await open(state, { default: { method, properties } })).resource.form('default').fields
}

const size = { name: 'a', type: 'range', min: 2, max: 9 }

test.each([
  ['stored text', { a: 'abc' }, {}, { kind: 'text', minLength: 2, maxLength: 9 }],
  ["a member's text", { _embedded: { all: [{ a: 'abc' }] } }, {}, { kind: 'text', maxLength: 9 }],
  ['a pattern', {}, { regex: '[a-z]+' }, { kind: 'text', minLength: 2 }],
  ['a stored list', { a: ['x'] }, {}, { kind: 'json', minItems: 2, maxItems: 9 }],
  ['a stored number', { a: 3 }, {}, { kind: 'decimal', min: 2, max: 9 }],
  ['a step', {}, { step: 1 }, { kind: 'integer', min: 2, max: 9 }],
])('a range is read by %s', async (_, state, more, expected) => {
  expect(await fieldsOf(state, 'PUT', [{ ...size, ...more }])).toMatchObject([expected])
})

test('a range with no sign of its kind takes text and numbers', async () => {
  const { client, resource, bodies } = await open(
    {},
    { default: { method: 'POST', properties: [size] } },
  )
  for (const a of ['abc', '5', '0150']) await client.submit(resource.form('default'), { a })
  expect(bodies()).toEqual([{ a: 'abc' }, { a: 5 }, { a: '0150' }])
})

test('text that must not be blank may have several lines', async () => {
  const properties = [{ name: 'a', regex: '^(?=\\s*\\S).*$' }]
  const { client, resource, bodies } = await open({}, { default: { method: 'POST', properties } })
  const form = resource.form('default')
  await expect(client.submit(form, { a: ' ' })).rejects.toMatchObject({ name: 'ValidationError' })
  await client.submit(form, { a: 'one\ntwo' })
  expect(bodies()).toEqual([{ a: 'one\ntwo' }])
})

test('read-only is not believed where it leaves no way to fill a form in', async () => {
  const locked = (name, more) => ({ name, readOnly: true, ...more })
  const locksOf = async (...args) =>
    (await fieldsOf(...args)).filter(({ readOnly }) => readOnly).map(({ name }) => name)
  const mixed = [locked('a', { required: true }), locked('b'), { name: 'c' }]
  expect(await locksOf({}, 'POST', mixed)).toEqual(['b'])
  expect(await locksOf({ a: 1 }, 'PUT', mixed)).toEqual(['a', 'b'])
  expect(await locksOf({ a: 1 }, 'PUT', [locked('id'), locked('a')])).toEqual(['id'])
})

test('a PATCH is the edit form where a PUT would reset what cannot be read', async () => {
  const properties = [{ name: 'name' }, { name: 'pin' }]
  const both = { default: { method: 'PUT', properties }, change: { method: 'PATCH', properties } }
  expect((await open({ name: 'a' }, both)).resource.form('edit').method).toBe('PATCH')
  expect((await open({ name: 'a', pin: '1' }, both)).resource.form('edit').method).toBe('PUT')
})
