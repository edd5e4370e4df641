import { inspect, isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { createClient, HypermediaError, type ClientOptions } from 'relkit/core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { authorizationOf, readRecords, type Records } from '../records/index.js'
import { startServer, type Server, type ServerName } from '../servers.js'

const SEED = Number(process.env.RELKIT_SEED ?? 1)
const SETTINGS = {
  numRuns: Number(process.env.RELKIT_RUNS ?? 1),
  unbiased: true,
  // A write changes the server, so a failure cannot be shrunk by trying again.
  endOnFailure: true,
  includeErrorInReport: true,
}

/** A value, or a function from the stored one and the server's root to a value. */
type Values = fc.Arbitrary<unknown>

interface Field {
  /** Kinds of value that the server takes. A refusal of one fails the test. */
  valid?: Values[]
  /** Kinds of value that it does not take, or cannot store. */
  invalid?: Values[]
  /** How the server's reader shows a value that was written. */
  stored?: (value) => unknown
}

interface Collection {
  /** By the name that a form or `data` has for each, which is also the reader's. */
  fields: Record<string, Field>
  /** Queries that give another view of a record, such as a part of it. */
  views?: string[]
  /** Leaves out the records that cannot be edited. */
  where?: (record) => boolean
  /** What the server itself changes in a record that it saves. */
  maintained?: string[]
  /** Both, unless the server gives no sign that it can be edited, and so has no form. */
  ways?: (keyof typeof WAYS)[]
}

/** Each gives the function that makes a change to `key`, if it has one. */
const WAYS = {
  async form(client, record, key) {
    const form = (await client.describe(record)).form('edit')
    if (!form?.fields.some(({ name }) => name === key)) return undefined
    return (value) => client.submit(form, { [key]: value })
  },
  save: async (client, record, key) => (value) =>
    client.save(record, { ...record.data, [key]: value }),
}

/**
 * Changes each field of the collections, by form and by `save`, from each view of a record. After
 * every write, all of the server's records must be as they were, but for that value if it is valid.
 */
export function testOneChange(
  name: ServerName,
  collections: Record<string, Collection>,
  options: Partial<ClientOptions> = {},
): void {
  let server: Server
  beforeAll(async () => void (server = await startServer(name)))
  afterAll(() => server?.stop())
  let seed = SEED * 10_000

  describe.each(Object.entries(collections))('%s', (list, collection) => {
    const views = ['', 'list', ...(collection.views ?? [])]
    const cases = Object.entries(collection.fields).flatMap(([key, field]) =>
      (collection.ways ?? ['form', 'save']).map((way) => ({
        key,
        way,
        field,
        first: (seed += 100),
      })),
    )

    test.each(cases)('$key by $way', { timeout: 300_000 }, async ({ key, way, field, first }) => {
      // One client throughout, so that what it has cached takes part.
      const client = connect(server, options)
      let records = await readRecords(name, server)
      const addresses = Object.keys(records).filter(
        (address) => address.startsWith(list) && (collection.where?.(records[address]) ?? true),
      )

      async function check(address, view, drawn, isValid) {
        const before = records[address]
        const value = typeof drawn === 'function' ? drawn(before[key], server.root) : drawn
        const stored = isValid && field.stored ? await field.stored(value) : value
        fc.pre(!isDeepStrictEqual(stored, before[key]))

        const what = `${address} (${view || 'whole'}): ${key} = ${show(value)}`
        const record = await open(client, list, address, view, way)
        const write = await WAYS[way](client, record, key)
        // A form on a part of a record need not offer the rest.
        if (!write && view && !(key in record.data)) return
        if (!write) throw new Error(`${what} has no field`)

        const refusal = await refusalOf(write(value))
        const after = await readRecords(name, server)
        const wrong = differences(after, {
          ...records,
          [address]: {
            ...before,
            ...pick(after[address], collection.maintained),
            ...(!refusal && { [key]: stored }),
          },
        })
        records = after

        if (isValid && refusal) wrong.push(`It was refused: ${refusal.message}`)
        if (!isValid && !refusal) wrong.push('It was not refused')
        expect(wrong, [what, ...wrong].join('\n')).toHaveLength(0)
      }

      for (const [at, { values, view, isValid }] of trialsOf(field, views).entries()) {
        const property = fc.asyncProperty(fc.constantFrom(...addresses), values, (address, value) =>
          check(address, view, value, isValid),
        )
        await fc.assert(property, { ...SETTINGS, seed: first + at })
      }
    })
  })
}

/** Each kind of value and each view, at least once. The seed decides which meet. */
function trialsOf({ valid = [], invalid = [] }: Field, views: string[]) {
  const length = valid.length > 0 ? Math.max(valid.length, views.length) : 0
  return [
    ...Array.from({ length }, (_, at) => ({
      values: valid[at % valid.length],
      view: views[(at + SEED) % views.length],
      isValid: true,
    })),
    ...invalid.map((values) => ({ values, view: '', isValid: false })),
  ]
}

function connect(server: Server, options) {
  const authorization = authorizationOf(server)
  return createClient({
    ...options,
    root: server.root,
    ...(authorization && { auth: { authorization: () => authorization } }),
  })
}

/** The record at its own address, under a query, or as its list has it. */
async function open(client, list, address, view, way) {
  if (view !== 'list') return client.get(address + view)
  const id = /(\d+)\/?$/.exec(address)?.[1]
  // A member with no link of its own has a form only once its list is described.
  const members = way === 'form' ? describedMembers(client, list) : client.collection(list)
  for await (const member of members) {
    if (String(member.data.id) === id || member.url?.endsWith(`/${address}`)) return member
  }
  throw new Error(`${list} does not list ${address}`)
}

async function* describedMembers(client, target) {
  const page = await client.describe(await client.get(target))
  yield* page.items
  if (page.link('next')) yield* describedMembers(client, page.link('next'))
}

/** Anything but one of Relkit's own errors is a crash, and no refusal. */
async function refusalOf(write: Promise<unknown>) {
  try {
    await write
  } catch (error) {
    if (error instanceof HypermediaError) return error
    throw error
  }
}

const pick = (record, keys = []) => Object.fromEntries(keys.map((key) => [key, record?.[key]]))

const show = (value) => inspect(value, { depth: 4, breakLength: Infinity })

function differences(found: Records, expected: Records) {
  return Object.keys({ ...found, ...expected }).flatMap((address) => {
    const [is, was] = [found[address], expected[address]]
    if (!is || !was) return `${address} was ${is ? 'created' : 'deleted'}`
    return Object.keys({ ...is, ...was })
      .filter((key) => !isDeepStrictEqual(is[key], was[key]))
      .map((key) => `${address} ${key} is ${show(is[key])}, and should be ${show(was[key])}`)
  })
}
