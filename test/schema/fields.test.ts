import { expect, test } from 'vitest'
import { described } from './support.js'

async function formOf(schema, { method = 'POST', data = {}, definitions = {} } = {}) {
  const links = [{ rel: 'send', href: '/thing', method, schema }]
  return (await described(data, { definitions, links })).resource.form('send')
}

const fieldOf = async (x, options) => (await formOf({ properties: { x } }, options)).fields[0]
const text = (more) => ({ type: 'string', ...more })

test.each([
  [
    text({ minLength: 1, maxLength: 9, pattern: '^a' }),
    { kind: 'text', minLength: 1, maxLength: 9, pattern: '^a' },
  ],
  [
    text({ title: 'T', description: 'D', default: 'v', examples: ['e'] }),
    { label: 'T', help: 'D', value: 'v', placeholder: 'e' },
  ],
  [text({ maxLength: 2000 }), { kind: 'textarea' }],
  [text({ contentMediaType: 'text/markdown' }), { kind: 'textarea' }],
  [text({ format: 'date' }), { kind: 'date' }],
  [text({ format: 'time' }), { kind: 'time' }],
  [text({ format: 'date-time' }), { kind: 'datetime' }],
  [text({ format: 'email' }), { kind: 'email' }],
  [text({ format: 'uri' }), { kind: 'url' }],
  [text({ format: 'password', writeOnly: true }), { kind: 'password', writeOnly: true }],
  [text({ contentMediaType: 'image/png' }), { kind: 'file', accept: 'image/png' }],
  [text({ required: true }), { required: true }],
  [
    { type: 'array', items: text({ format: 'binary' }) },
    { kind: 'file', multiple: true },
  ],
  [
    { type: 'integer', exclusiveMinimum: 0, maximum: 9, exclusiveMaximum: true },
    { kind: 'integer', min: 1, max: 8 },
  ],
  [
    { type: 'number', minimum: 0, multipleOf: 0.01 },
    { kind: 'decimal', min: 0, step: 0.01 },
  ],
  [{ type: ['boolean', 'null'] }, { kind: 'boolean', nullable: true }],
  [
    { title: 'T', anyOf: [text({ title: 'U' }), { type: 'null' }] },
    { kind: 'text', label: 'T', nullable: true },
  ],
  [{ const: 'book' }, { kind: 'hidden', value: 'book' }],
  [{ enum: [1, null] }, { kind: 'choice', nullable: true, options: [{ value: 1, label: '1' }] }],
  [
    { oneOf: [{ const: 'a', title: 'Ay' }, { const: 'b' }] },
    {
      kind: 'choice',
      options: [
        { value: 'a', label: 'Ay' },
        { value: 'b', label: 'b' },
      ],
    },
  ],
  [
    { type: 'array', uniqueItems: true, items: { enum: ['a'] } },
    { kind: 'choice', multiple: true },
  ],
  [
    { type: 'array', minItems: 1, items: text() },
    { kind: 'array', minItems: 1, item: { kind: 'text' } },
  ],
  [
    { properties: { a: text() }, required: ['a'] },
    { kind: 'object', fields: [{ name: 'a', required: true }] },
  ],
  [
    {
      allOf: [
        { type: 'number', minimum: 1 },
        { type: 'integer', minimum: 5 },
      ],
    },
    { kind: 'integer', min: 5 },
  ],
  [
    { type: ['string', 'number'] },
    { kind: 'union', variants: [{ kind: 'text' }, { kind: 'decimal' }] },
  ],
  [
    {
      properties: { id: text() },
      oneOf: [
        { title: 'Card', properties: { pan: text() } },
        { properties: { via: { const: 'bank' } } },
      ],
    },
    {
      kind: 'union',
      variants: [{ label: 'Card', fields: [{ name: 'pan' }, { name: 'id' }] }, { label: 'Bank' }],
    },
  ],
  [
    { properties: { a: text(), b: text() }, anyOf: [{ required: ['a'] }, { required: ['b'] }] },
    { kind: 'object' },
  ],
  [{ type: 'object' }, { kind: 'json' }],
  [{ items: [text(), text()] }, { kind: 'json' }],
  [true, { kind: 'json' }],
])('%j', async (schema, expected) => {
  expect(await fieldOf(schema)).toMatchObject(expected)
})

test('allOf gathers properties and what is required of them', async () => {
  const { fields } = await formOf({
    allOf: [
      { properties: { a: text(), no: false } },
      { properties: { a: { maxLength: 3 }, b: text() }, required: ['a'] },
    ],
  })
  expect(fields).toMatchObject([
    { name: 'a', kind: 'text', maxLength: 3, required: true },
    { name: 'b', required: false },
  ])
})

test('a recursive schema goes as deep as it is asked to', async () => {
  const node = { $ref: '#/definitions/node' }
  const list = { $ref: '#/definitions/list' }
  const definitions = {
    node: { properties: { next: { anyOf: [node, { type: 'null' }] }, children: { items: node } } },
    list: { anyOf: [{ anyOf: [{ type: 'array', items: list }] }] },
  }
  const tree = await fieldOf(node, { definitions })
  expect(tree.fields[1].item.fields[0].fields[0]).toMatchObject({
    name: 'next',
    kind: 'object',
    nullable: true,
  })
  expect((await fieldOf(list, { definitions })).item.item.item.kind).toBe('array')
})

test('a body that is one of several offers the fields of all', async () => {
  const variant = (kind, name) => ({
    properties: { kind: { const: kind }, [name]: text() },
    required: ['kind', name],
  })
  const { fields } = await formOf({ oneOf: [variant('cat', 'coat'), variant('dog', 'breed')] })
  expect(fields).toMatchObject([
    { name: 'kind', kind: 'choice', required: true, options: [{ value: 'cat' }, { value: 'dog' }] },
    { name: 'coat', required: false },
    { name: 'breed', required: false },
  ])
})

test('an edit shows stored values, and never a default in place of an absent one', async () => {
  const withDefault = text({ default: 'default' })
  const schema = {
    properties: {
      id: { readOnly: true },
      a: withDefault,
      b: withDefault,
      c: { properties: { d: withDefault } },
    },
  }
  const [id, a, b, c] = (await formOf(schema, { method: 'PUT', data: { id: 1, a: 'stored' } }))
    .fields
  expect(id).toMatchObject({ readOnly: true, value: 1 })
  expect([a.value, b.value, c.fields[0].value]).toEqual(['stored', undefined, undefined])
  expect((await formOf(schema)).fields.map(({ name }) => name)).toEqual(['a', 'b', 'c'])
})
