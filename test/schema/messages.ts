import { expect, test } from 'vitest'
import { errorsOf } from './support.js'

const pet = {
  oneOf: [
    { properties: { kind: { const: 'cat' }, lives: { maximum: 9 } }, required: ['kind', 'lives'] },
    { properties: { kind: { const: 'dog' } }, required: ['kind', 'breed'] },
  ],
}

/** The schema of a property `x`, its value, and the errors. */
const CASES = [
  [{ type: 'string', title: 'Title', enum: ['a'] }, 1, '/x: Title must be text'],
  [{ type: ['integer', 'null'] }, 1.5, '/x: X must be a whole number'],
  [
    { required: ['pageCount', 'a/b c'] },
    {},
    '/x/pageCount: Page count is required',
    '/x/a~1b c: B c is required',
  ],
  [{ properties: { name: { required: true } } }, {}, '/x/name: Name is required'],
  [{ additionalProperties: false }, { extra: 1 }, '/x/extra: Extra is not allowed'],
  [{ dependencies: { card: ['address'] } }, { card: 1 }, '/x/address: Address is required'],
  [{ if: { required: ['a'] }, then: { required: ['b'] } }, { a: 1 }, '/x/b: B is required'],
  [{ items: { minLength: 2 } }, ['ab', 'c'], '/x/1: X item 2 must have at least 2 characters'],
  [{ patternProperties: { '^é/': { maximum: 1 } } }, { 'é/n': 2 }, '/x/é~1n: N must be at most 1'],
  [{ enum: ['draft', 2] }, 'z', '/x: X must be one of: draft, 2'],
  [{ minimum: 0, exclusiveMinimum: true }, 0, '/x: X must be greater than 0'],
  [{ multipleOf: 0.01 }, 19.99],
  [{ multipleOf: 0.01 }, 19.999, '/x: X must be a multiple of 0.01'],
  [{ type: 'integer', minimum: 1 }, 9007199254740993n],
  [{ format: 'email' }, 'no', '/x: X must be a valid e-mail address'],
  [{ format: 'time' }, '09:30:00'],
  [{ format: 'time' }, '25:00:00', '/x: X must be a valid time'],
  [{ format: 'unheard-of' }, 'any'],
  [{ pattern: '^[\\w\\_]+\\-$' }, 'a_-'],
  [{ pattern: '^[\\w\\_]+\\-$' }, 'a b', '/x: X is not in the expected format'],
  [
    { uniqueItems: true },
    [{ valueOf: 1 }, { valueOf: 1 }],
    '/x: X must not have the same item twice',
  ],
  [{ contains: { const: 1 } }, [2, 3], '/x: X does not have the right number of matching items'],
  [
    { propertyNames: { maxLength: 1 } },
    { ab: 1 },
    '/x: X has a property whose name is not allowed',
  ],
  [{ type: 'string', nullable: true }, null],
  [{ anyOf: [{ type: 'null' }, { type: 'string' }] }, 1, '/x: X must be text'],
  [
    { anyOf: [{ type: 'number' }, { type: 'string' }] },
    true,
    '/x: X does not match any of the allowed alternatives',
  ],
  [pet, { kind: 'cat', lives: 10 }, '/x/lives: Lives must be at most 9'],
  [pet, { kind: 'dog' }, '/x/breed: Breed is required'],
  [{ oneOf: [{}, {}] }, 1, '/x: X matches more than one alternative, and must match only one'],
]

/** Both engines must say the same. */
export function testMessages() {
  test.for(CASES)('%j', async ([schema, x, ...errors]) => {
    expect(await errorsOf({ x }, { properties: { x: schema } })).toEqual(errors)
  })
}
