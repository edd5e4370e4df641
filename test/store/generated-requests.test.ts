import fc from 'fast-check'
import { createApi, defineModel, embeddedStore, ValidationError } from 'relkit/store'
import { describe, expect, test, vi } from 'vitest'
import { caller, ORIGIN } from './support/http.js'
import { requests, SCHEMAS, SEEDS } from './support/generated.js'

const JSON_PATCH = { 'content-type': 'application/json-patch+json' }

async function start({ scope, ...options } = {}) {
  const store = embeddedStore()
  const rename = {
    schema: { properties: { name: { type: 'string' } } },
    when: ({ age }) => age !== 7,
    change: (_, { name, boss }) => ({ name, boss }),
  }
  const people = defineModel({ schema: SCHEMAS.people, store, actions: { rename } })
  const files = defineModel({ schema: SCHEMAS.files, store, scope })
  await people.query().insert(SEEDS.people)
  await files.query().insert(SEEDS.files)
  const failures = []
  const onError = (error) => failures.push(error)
  const handler = createApi({ models: [people, files], onError, ...options })
  const rowsOf = async (name) => (await store.table(name)).find({ where: { op: 'and', of: [] } })
  const dump = () => Promise.all(['people', 'files'].map(rowsOf))
  return { handler, failures, dump, call: caller(handler) }
}

// A hang fails by the time limit, and the seed gives the same requests on every run.
test.each([
  ['open', {}],
  [
    'guarded',
    {
      scope: () => ({ owner: 1 }),
      authorize: ({ action, data, proposed }) =>
        !(action === 'read' && data?.age === 7) && proposed?.name !== 'a',
    },
  ],
])('the API survives generated requests when %s', { timeout: 240_000 }, async (_, options) => {
  const statuses = new Set()
  const series = fc.array(requests, { minLength: 50, maxLength: 50 })
  const property = fc.asyncProperty(series, async (list) => {
    const { handler, failures, dump } = await start(options)
    for (const { path, ...init } of [...list, { path: '/people' }, { path: '/files' }]) {
      const before = await dump()
      const response = await handler(new Request(ORIGIN + path, init))
      const text = await response.text()
      const context = JSON.stringify({ path, ...init })
      statuses.add(response.status)
      expect(failures, context).toEqual([])
      expect(text, context).not.toContain('s3cret')
      if (!init.method) expect(response.status).toBe(200)
      if (response.status >= 400) expect(text.length, context).toBeLessThan(40_000)
      if (response.status >= 400 || /GET|HEAD|OPTIONS/.test(init.method)) {
        expect(await dump(), context).toEqual(before)
      }
    }
  })
  await fc.assert(property, { seed: 2026, numRuns: 12, endOnFailure: true })
  expect([...statuses]).toEqual(
    expect.arrayContaining([200, 201, 204, 400, 404, 405, 406, 409, 412, 415, 422]),
  )
})

describe('a refusal is short', () => {
  const wide = Object.fromEntries(Array.from({ length: 20_000 }, (_, n) => [`k${n}`, 1]))
  test.each([
    ['many wrong items', 'POST /people', { tags: Array(100_000).fill(0) }],
    ['many unknown names', 'POST /people', { rule: { op: 'all', ...wide } }],
    [
      'errors below a long name',
      'POST /people',
      { marks: { ['k'.repeat(500_000)]: [...'abcdef'] } },
    ],
    ['a long path', `/${'x'.repeat(100_000)}`],
    ['a long parameter', `/people?${'x'.repeat(100_000)}=1`],
  ])('for %s', async (_, line, body) => {
    const { status, text } = await (await start()).call(line, body)
    expect(String(status)).toMatch(/^4/)
    expect(text.length).toBeLessThan(8000)
  })

  test('for a patch that would copy a wide object for each operation', async () => {
    const operations = Array.from({ length: 999 }, () => ({ op: 'add', path: '/w/a', value: 1 }))
    const patch = [{ op: 'add', path: '/w', value: wide }, ...operations]
    const { json } = await (await start()).call('PATCH /people/1', patch, JSON_PATCH)
    expect(json).toMatchObject({ status: 413, detail: expect.stringContaining('too many') })
  })

  test('for a patch that nests a value without end', async () => {
    const value = JSON.parse(`${'{"a":'.repeat(50)}0${'}'.repeat(50)}`)
    const deepen = [
      { op: 'add', path: '/new', value },
      { op: 'move', from: '/old', path: `/new${'/a'.repeat(50)}` },
      { op: 'move', from: '/new', path: '/old' },
    ]
    const patch = [{ op: 'add', path: '/old', value }, ...Array(330).fill(deepen).flat()]
    const { call } = await start()
    for (const last of [[], [{ op: 'copy', from: '/old', path: '/twin' }]]) {
      const { json } = await call('PATCH /people/1', [...patch, ...last], JSON_PATCH)
      expect(json).toMatchObject({ status: 422, detail: expect.stringContaining('64 levels') })
    }
  })
})

test('a number has at most 10,000 digits, and text has any', async () => {
  const { call } = await start()
  const post = async (value) => (await call('POST /people', `{"n":${value}}`)).status
  const digits = '7'.repeat(10_000)
  const answers = [await post(digits), await post(`${digits}7`), await post(`"\\"${digits}7"`)]
  expect(answers).toEqual([201, 400, 201])
})

test('an action that fails after its change does not answer as if nothing had changed', async () => {
  const after = () => Promise.reject(new ValidationError(undefined, []))
  const actions = { touch: { change: () => ({ age: 1 }), after } }
  const people = defineModel({ schema: SCHEMAS.people, actions })
  await people.insert({})
  const onError = vi.fn()
  const { status } = await caller(createApi({ models: [people], onError }))('POST /people/1/touch')
  expect([status, onError.mock.calls[0][0].cause]).toEqual([500, expect.any(ValidationError)])
})

test("an action's broken schema is reported when the API is made", () => {
  const actions = { touch: { schema: { $ref: '#/none' }, change: () => ({}) } }
  const people = defineModel({ schema: SCHEMAS.people, actions })
  expect(() => createApi({ models: [people] })).toThrow('the action touch of people is broken')
})

test('a search takes either small sigma for a capital one', async () => {
  const { call } = await start()
  await call('POST /files', { folder: 'a', name: 'b', note: 'σοφός' })
  expect((await call('/files?q=ΣΟΦΌΣ')).json.paging.found).toBe(1)
})
