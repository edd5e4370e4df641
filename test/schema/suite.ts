import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { corpusFiles, readCorpus } from '../support/corpus.js'
import { empty, json } from '../support/serve.js'
import { KNOWN_FAILURES } from './known-failures.js'
import { clientOf, profiled } from './support.js'

const DIALECTS = {
  draft4: 'http://json-schema.org/draft-04/schema#',
  draft6: 'http://json-schema.org/draft-06/schema#',
  draft7: 'http://json-schema.org/draft-07/schema#',
  'draft2019-09': 'https://json-schema.org/draft/2019-09/schema',
  'draft2020-12': 'https://json-schema.org/draft/2020-12/schema',
}

/** The ways in which a schema reaches `client.validate`. */
const ROUTES = {
  /** Named by a profile, and given the draft's `$schema` if it has none. */
  declared: (schema, draft) => ({
    served: typeof schema === 'object' ? { $schema: DIALECTS[draft], ...schema } : schema,
  }),
  /** In the `schemas` option, as the suite wrote it: drafts 04 to 07 name no dialect. */
  given: (schema) => ({ options: { schemas: { '/schema': schema } } }),
}

/** Runs the required cases of the JSON Schema Test Suite, and names those that fail. */
async function runSuite(draft, route) {
  const failures = []
  let total = 0
  for (const file of corpusFiles(`suites/json-schema/tests/${draft}`)) {
    for (const group of JSON.parse(readCorpus(file))) {
      const { served, options } = ROUTES[route](group.schema, draft)
      const { client } = clientOf(({ url }) => answer(new URL(url), group, served), options)
      for (const [index, { description, valid }] of group.tests.entries()) {
        total++
        const resource = await client.get(`/instances/${index}`)
        const result = await client.validate(resource).catch((error) => ({ valid: error }))
        if (result.valid !== valid) {
          failures.push(`${basename(file, '.json')}: ${group.description}: ${description}`)
        }
      }
    }
  }
  return { total, failures }
}

function answer({ host, pathname }, group, schema) {
  if (host === 'localhost:1234') return json(readCorpus(`suites/json-schema/remotes${pathname}`))
  if (pathname === '/schema') return json(JSON.stringify(schema))
  const instance = group.tests[pathname.replace('/instances/', '')]
  return instance ? profiled(instance.data) : empty(404)
}

/** Declares a test for each draft: all its cases pass but the known failures. */
export function testSuite(route) {
  test.each(Object.keys(DIALECTS))('%s', { timeout: 300_000 }, async (draft) => {
    const { total, failures } = await runSuite(draft, route)
    expect(total).toBeGreaterThan(600)
    expect(failures).toEqual(Object.keys(KNOWN_FAILURES[draft]))
  })
}
