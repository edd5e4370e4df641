import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { parsePointer, toPointer } from '../../src/model/pointer.js'

const client = createClient()

test('any keys survive as a pointer, plain or as a fragment, and lead to their value', async () => {
  const key = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom('~0', '~1', '/', '%2F', '__proto__'),
  )
  await fc.assert(
    fc.asyncProperty(fc.array(key, { maxLength: 4 }), async (keys) => {
      const pointer = toPointer(keys)
      expect(parsePointer(pointer)).toEqual(keys)
      const resource = await client.fromData(
        keys.reduceRight((inner, its) => Object.fromEntries([[its, inner]]), 7),
      )
      expect(resource.at(pointer).data).toBe(7)
      expect(resource.at(`#${encodeURIComponent(pointer)}`).data).toBe(7)
    }),
    { seed: 6901 },
  )
})

test('a pointer finds only what the data has', async () => {
  const resource = await client.fromData({ list: ['a'], text: 'abc', none: null })
  for (const pointer of [
    '/list/1',
    '/list/-',
    '/list/00',
    '/list/length',
    '/text/0',
    '/toString',
    '/none/a',
  ]) {
    expect(resource.at(pointer), pointer).toBeUndefined()
  }
  expect(resource.at('/none').data).toBeNull()
  expect(() => resource.at('list')).toThrow('must start with "/"')
})
