import fc from 'fast-check'
import { applyPatch, createClient, ValidationError } from 'relkit/core'
import { expect, test } from 'vitest'
import { setsNull, toJsonPatch, toMergePatch } from '../../src/model/diff.js'
import { deepFreeze } from '../../src/model/json.js'
import { applyMergePatch } from '../../src/model/patch.js'
import { describeCorpus, readCorpus } from '../support/corpus.js'

const SEEDED = { seed: 6902, numRuns: 300 }
const key = fc.constantFrom('a', 'b', '', '0', '-', '~1', 'a/b', '__proto__', 'length')
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 1, 'x', false),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
  ),
}))

describeCorpus('JSON Patch test suite', () => {
  test.each(['tests', 'spec_tests'])('every enabled case of %s, both ways', async (name) => {
    const cases = JSON.parse(readCorpus(`suites/json-patch/${name}.json`)).filter(
      (its) => !its.disabled,
    )
    const client = createClient()
    expect(cases.length).toBeGreaterThan(10)
    for (const { doc, patch, expected, error, comment } of cases) {
      const patched = client.patch(await client.fromData(doc), patch)
      if (error) {
        await expect(patched, error).rejects.toThrow(ValidationError)
        expect(() => applyPatch(doc, patch), error).toThrow(ValidationError)
      } else {
        expect((await patched).data, comment).toEqual(expected)
        expect(applyPatch(doc, patch), comment).toEqual(expected)
      }
    }
  })
})

test('a failure names the operation, and changes nothing', () => {
  const document = { tags: ['a'] }
  const patch = [
    { op: 'add', path: '/tags/-', value: 'b' },
    { op: 'remove', path: '/title' },
  ]
  expect(() => applyPatch(document, patch)).toThrow(
    'Operation 2 of the patch failed: there is nothing to remove (/title)',
  )
  expect(document).toEqual({ tags: ['a'] })
})

test('__proto__ is a key like any other', () => {
  for (const path of ['/__proto__/polluted', '/constructor/prototype/polluted']) {
    expect(() => applyPatch({}, [{ op: 'add', path, value: 1 }])).toThrow(ValidationError)
  }
  const text = '{"__proto__":{"polluted":1}}'
  expect(
    JSON.stringify(applyPatch({}, [{ op: 'add', path: '/__proto__', value: { polluted: 1 } }])),
  ).toBe(text)
  expect(JSON.stringify(applyMergePatch({}, JSON.parse(text)))).toBe(text)
  expect({}.polluted).toBeUndefined()
})

test('the difference of two values, as either kind of patch, leads from one to the other', () => {
  fc.assert(
    fc.property(value, value, (before, after) => {
      deepFreeze(before)
      expect(applyPatch(before, toJsonPatch(before, after))).toEqual(after)
      if (setsNull(before, after)) return
      expect(applyMergePatch(before, toMergePatch(before, after))).toEqual(after)
    }),
    SEEDED,
  )
})

test('any patch gives JSON or a ValidationError', () => {
  const path = fc.array(key, { maxLength: 3 }).map((keys) => keys.map((its) => `/${its}`).join(''))
  const op = fc.constantFrom('add', 'remove', 'replace', 'move', 'copy', 'test', 'other')
  const operation = fc.oneof(
    { weight: 9, arbitrary: fc.record({ op, path, from: path, value }) },
    value,
  )
  fc.assert(
    fc.property(value, fc.array(operation, { maxLength: 2 }), (document, patch) => {
      let result
      try {
        result = applyPatch(deepFreeze(document), patch)
      } catch (error) {
        return error instanceof ValidationError
      }
      expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result)
    }),
    SEEDED,
  )
})
