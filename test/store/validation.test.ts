import { createApi, defineModel, ValidationError } from 'relkit/store'
import { describe, expect, test } from 'vitest'
import { caller } from './support/http.js'

const links = [{ rel: 'self', href: '/things/{id}' }]
const id = { type: 'integer', readOnly: true }

function thingsWith(value, rest = {}) {
  const things = defineModel({ schema: { properties: { id, value }, links, ...rest } })
  return { things, call: caller(createApi({ models: [things] })) }
}

// Work that doubles at each of 25 levels would outlast any test, so the time limit is the measure.
describe('a deep tree', () => {
  const node = { $ref: '#/$defs/node' }
  const kids = { type: 'array', items: node }
  const tagged = ['a', 'b', 'c'].map((tag) => ({ properties: { kids, tag: { const: tag } } }))
  const treeOf = (leaf) =>
    Array.from({ length: 25 }).reduce((kid) => ({ kids: [kid], tag: 'c' }), leaf)

  test.each(
    Object.entries({
      oneOf: { oneOf: tagged },
      anyOf: { anyOf: tagged },
      'a closed union': { oneOf: tagged, unevaluatedProperties: false },
      allOf: { allOf: [tagged[2], { properties: { kids } }, { additionalProperties: true }] },
      'if and not': { if: tagged[0], else: { not: tagged[1], allOf: [tagged[2]] } },
      contains: { properties: { tag: { const: 'c' }, kids: { ...kids, contains: node } } },
    }),
  )('under %s is judged at once', async (_, definition) => {
    const { call } = thingsWith(node, { $defs: { node: definition } })
    expect((await call('POST /things', { value: treeOf({ tag: 'c' }) })).status).toBe(201)
    const refused = await call('POST /things', { value: treeOf({ tag: 'z' }) })
    expect(refused.status).toBe(422)
    expect(refused.text.length).toBeLessThan(50_000)
  })

  test('has its error named at the leaf', async () => {
    const branches = tagged.map((each) => ({ properties: { ...each.properties, n: id } }))
    const { call } = thingsWith(node, { $defs: { node: { oneOf: branches } } })
    const { json } = await call('POST /things', { value: treeOf({ tag: 'b', n: 'x' }) })
    expect(json.errors).toEqual([
      { pointer: `/value${'/kids/0'.repeat(25)}/n`, detail: 'N must be a whole number' },
    ])
  })
})

test('lists within lists are stored and changed at once', async () => {
  const { call } = thingsWith({})
  const value = JSON.parse('['.repeat(60) + ']'.repeat(60))
  expect((await call('POST /things', { value })).status).toBe(201)
  expect((await call('PATCH /things/1', { other: 1 })).json).toMatchObject({ value, other: 1 })
})

test.each([
  { anyOf: [{ required: ['id', 'value'] }, { required: ['id', 'other'] }] },
  { minProperties: 3 },
])('a key that is still to be generated counts towards %j', async (rest) => {
  const { call } = thingsWith({}, rest)
  expect((await call('POST /things', {})).status).toBe(422)
  expect((await call('POST /things', { value: 1, other: 2 })).json.id).toBe(1)
})

test.each([
  'http://json-schema.org/draft-07/schema#',
  'https://json-schema.org/draft/2020-12/schema',
])('a property can be a schema by %s', async ($ref) => {
  const { call } = thingsWith({ $ref })
  expect((await call('POST /things', { value: { minLength: 1 } })).status).toBe(201)
  const { json } = await call('POST /things', { value: { minLength: 'one' } })
  expect(json.errors[0].pointer).toBe('/value/minLength')
})

describe('what cannot be checked', () => {
  test('is refused, even where a failure would have let it in', async () => {
    const { call, things } = thingsWith({ not: { pattern: '^(a+)+\\1$' } })
    const value = `${'a'.repeat(60)}!`
    expect((await call('POST /things', { value })).json.errors).toEqual([
      { pointer: '/value', detail: 'Value takes too much work to check against its pattern' },
    ])
    await expect(things.insert({ value })).rejects.toThrow(ValidationError)
    expect(await things.query().count()).toBe(0)
    expect((await call('POST /things', { value: 'ab' })).status).toBe(201)
  })

  test('is not stored when the validator runs out of stack', async () => {
    const chain = Array.from({ length: 3000 }, (_, index) => ({ $ref: `#/$defs/${index + 1}` }))
    const $defs = { ...[...chain, { items: { $ref: '#/$defs/0' } }] }
    const { things } = thingsWith({ $ref: '#/$defs/0' }, { $defs })
    const value = JSON.parse('['.repeat(50) + ']'.repeat(50))
    await expect(things.insert({ value })).rejects.toThrow('cannot be used to validate')
    expect(await things.query().count()).toBe(0)
  })

  test('does not include a name that no URL can hold', async () => {
    const { call } = thingsWith({ unevaluatedProperties: { type: 'string' } })
    expect((await call('POST /things', { value: { '\udc00%': 1 } })).status).toBe(422)
    expect((await call('POST /things', { value: { '\udc00%': '' } })).status).toBe(201)
  })
})

describe('a broken schema', () => {
  test.each([
    [{ $ref: '#/definitions/gone' }, '"#/definitions/gone" leads to no schema'],
    [{ items: { $ref: 'https://example.com/a' } }, '"https://example.com/a" leads to no schema'],
    [{ $ref: '#/properties/value' }, '#/properties/value/$ref leads back to itself'],
    [{ type: 'text' }, '#/properties/value/type must be among'],
    [{ pattern: '(' }, '#/properties/value/pattern must be a regular expression'],
    [{ patternProperties: { '[': {} } }, 'keyed by regular expressions'],
    [{ maxLength: 'ten' }, 'maxLength must be a number'],
    [{ enum: 'a' }, 'enum must be a list'],
    [{ anyOf: ['string'] }, 'anyOf must be made of schemas'],
    ['string', '#/properties must be a map of schemas'],
  ])('%j is reported when its model is defined', (value, cause) => {
    expect(() => thingsWith(value)).toThrow('The schema of /things/{id} is broken')
    expect(() => thingsWith(value)).toThrow(cause)
  })

  test('is not one that is only old or unusual', () => {
    const value = { type: 'any', required: true, maxLength: '9', format: 'own', 'x-own': 1 }
    expect(() => thingsWith(value, { definitions: { unused: { $ref: '#/no' } } })).not.toThrow()
  })
})
