import { beforeAll, describe, expect, test, vi } from 'vitest'
import { describeCorpus } from '../support/corpus.js'
import { testMessages } from './messages.js'
import { testSuite } from './suite.js'
import { errorsOf } from './support.js'

// As a Content-Security-Policy without `unsafe-eval` does.
const refuse = vi.fn(() => {
  throw new EvalError('Refused to evaluate a string as JavaScript')
})
beforeAll(() => {
  vi.stubGlobal('Function', new Proxy(Function, { construct: refuse }))
  return () => vi.unstubAllGlobals()
})

test('eval is tried only once, so a page reports one violation', async () => {
  expect(await errorsOf(1, { type: 'string' })).toHaveLength(1)
  expect(await errorsOf('a', { type: 'number' })).toHaveLength(1)
  expect(refuse).toHaveBeenCalledTimes(1)
})

describe('messages without eval', testMessages)
describeCorpus('JSON Schema Test Suite, without eval', () => testSuite('declared'))
