import { createClient, FormatError, HttpError } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { json } from '../support/serve.js'
import { testMessages } from './messages.js'
import { clientOf, described, errorsOf, profiled } from './support.js'

describe('messages', testMessages)

test.each([
  'http://json-schema.org/draft-03/hyper-schema#',
  'http://json-schema.org/draft-04/hyper-schema',
  'http://json-schema.org/draft-06/hyper-schema#',
  'http://json-schema.org/draft-07/hyper-schema#',
  'https://json-schema.org/draft/2019-09/hyper-schema',
  'https://json-schema.org/draft/2020-12/hyper-schema',
  'http://interagent.github.io/interagent-hyper-schema',
])('validates under %s', async ($schema) => {
  const schema = {
    $schema,
    links: [{ rel: 'self', href: '/a' }],
    properties: { a: { type: 'string' } },
  }
  expect(await errorsOf({ a: 'a' }, schema)).toEqual([])
  expect(await errorsOf({ a: 1 }, schema)).toEqual(['/a: A must be text'])
})

test('keywords beside $ref count only from 2019-09 on, which a modern keyword implies', async () => {
  const beside = (key) => ({ [key]: { any: {} }, items: { $ref: `#/${key}/any`, maximum: 1 } })
  expect(await errorsOf([2], beside('definitions'))).toEqual([])
  expect(await errorsOf([2], beside('$defs'))).toEqual(['/0: Item 1 must be at most 1'])
})

test.each([
  ['{"maximum":9223372036854775807}', '9223372036854775807', true],
  ['{"maximum":9223372036854775807}', '9223372036854775808', false],
  ['{"multipleOf":2}', '9007199254740993', false],
  ['{"enum":[9007199254740993]}', '9007199254740992', false],
  ['{"uniqueItems":true}', '[9007199254740992,9007199254740993]', true],
  ['{"multipleOf":0.01}', '12345678901234567890.12', true],
  ['{"multipleOf":0.01}', '0.10000000000000000001', false],
  ['{"type":"integer"}', '1.00000000000000000001', false],
  ['{"exclusiveMinimum":0.1}', '0.10000000000000000001', true],
])('%s on %s keeps every digit', async (schema, value, valid) => {
  const { client } = clientOf({
    '/': profiled(`{"n":${value}}`, '/schema', { isText: true }),
    '/schema': json(`{"properties":{"n":${schema}}}`),
  })
  expect((await client.validate(await client.get())).valid).toBe(valid)
})

test('takes the values of a form: files, and keys set to undefined', async () => {
  const { schema } = await createClient().fromData(null, {
    properties: { cover: { type: 'string', format: 'binary' }, note: { type: 'string' } },
    required: ['cover'],
  })
  expect(await schema.validate({ cover: new File([''], 'a.png'), note: undefined })).toEqual([])
  expect(await schema.validate({ cover: undefined })).toEqual([
    { pointer: '/cover', message: 'Cover is required' },
  ])
})

test('a malformed keyword costs only itself', async () => {
  const schema = {
    required: 'title',
    properties: {
      a: 'string',
      b: { type: 'text', pattern: '(', minLength: {} },
      c: { type: 'number' },
    },
    allOf: 7,
  }
  expect(await errorsOf({ a: 1, b: '', c: '', title: 1 }, schema)).toEqual([
    '/c: C must be a number',
  ])
})

test('references that go round in place end', async () => {
  const definitions = {
    a: { $ref: '#/definitions/b' },
    b: { anyOf: [{ $ref: '#/definitions/a' }] },
  }
  const schema = {
    definitions,
    type: 'string',
    allOf: [{ $ref: '#' }, { $ref: '#/definitions/a' }],
  }
  expect(await errorsOf('a', schema)).toEqual([])
  expect(await errorsOf(1, schema)).toEqual([': The value must be text'])
})

test(
  'a chain of references too long for any stack gives an error that says so',
  { timeout: 120_000 },
  async () => {
    const chain = Array.from({ length: 10_000 }, (_, index) => ({
      $ref: `#/definitions/${index + 1}`,
    }))
    const schema = { $ref: '#/definitions/0', definitions: { ...[...chain, { type: 'string' }] } }
    const { client, resource } = await described(1, schema)
    expect(resource.schema.keywords.type).toBe('string')
    await expect(client.validate(resource)).rejects.toThrow(FormatError)
    expect(await resource.schema.validate(1)).toEqual([])
  },
)

test('references that double at each level are refused, and not run', async () => {
  const twice = (index) => ({ allOf: Array(2).fill({ $ref: `#/definitions/${index + 1}` }) })
  const definitions = { ...[...Array.from({ length: 60 }, (_, index) => twice(index)), {}] }
  const { client, resource } = await described(1, { definitions, anyOf: [twice(0)] })
  await expect(client.validate(resource)).rejects.toThrow('unfolds into over 20000 schemas')
})

test('data is not called valid while part of its schema is missing', async () => {
  const schema = { properties: { a: { $ref: '/gone' }, b: { type: 'string' } } }
  const sound = await described({ a: 1, b: '' }, schema)
  await expect(sound.client.validate(sound.resource)).rejects.toThrow(HttpError)
  const wrong = await described({ a: 1, b: 1 }, schema)
  expect((await wrong.client.validate(wrong.resource)).errors).toMatchObject([{ pointer: '/b' }])
})

test('a resource with no schema is valid', async () => {
  const { client } = clientOf({ '/': { a: 1 } })
  expect(await client.validate(await client.get())).toEqual({ valid: true, errors: [] })
})
