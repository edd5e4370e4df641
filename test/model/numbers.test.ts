import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'

const options = { seed: 8259, numRuns: 300 }

/** What `save` sends back for a document that it was given. */
async function echo(text, edit = (data) => data, contentType = 'application/json') {
  let sent
  const client = createClient({
    root: 'https://api.test/',
    fetch: async (_url, { body }) => ((sent = body), new Response(null, { status: 204 })),
  })
  const resource = await client.parse(text, { contentType })
  await client.save(resource, edit(resource.data))
  return { sent, data: resource.data }
}

test('any JSON reads as JSON.parse reads it, whatever digits its strings hold', async () => {
  const digits = fc.stringMatching(/^[\d."\\]{0,40}$/)
  const property = fc.asyncProperty(fc.jsonValue({ maxDepth: 3 }), digits, async (value, text) => {
    const json = JSON.stringify({ value, text }, (_key, member) =>
      Math.abs(member) > 2 ** 53 && typeof member === 'number' ? 1 : member,
    )
    expect((await echo(json)).data).toEqual(JSON.parse(json))
  })
  await fc.assert(property, options)
})

test('integers and decimals of any length are written back digit for digit', async () => {
  const number = fc.stringMatching(/^-?[1-9]\d{0,30}(\.\d{0,30}[1-9])?$/, { size: 'medium' })
  const property = fc.asyncProperty(fc.string(), fc.array(number), async (padding, numbers) => {
    const text = `{"padding":${JSON.stringify(padding)},"numbers":[${numbers}]}`
    expect((await echo(text)).sent).toBe(text)
  })
  await fc.assert(property, options)
})

test('an integer becomes a bigint only past 2^53', async () => {
  expect((await echo('[9007199254740991, -9007199254740993, "9007199254740993"]')).data).toEqual([
    9007199254740991,
    -9007199254740993n,
    '9007199254740993',
  ])
})

const [ONE, TWO] = ['0.10000000000000000001', '0.10000000000000000002']

test.each([
  `{"lines":[{"rate":${ONE}},{"rate":${TWO}},{"rate":0.1}]}`,
  `{"rate":0.1,"detail":{"rate":${ONE}}}`,
  `{"rate":${ONE},"detail":{"rate":${TWO}}}`,
])('decimals that round alike keep their own digits: %s', async (text) => {
  expect((await echo(text)).sent).toBe(text)
  expect((await echo(text, structuredClone)).sent).toBe(text)
  const linked = text.replace('{', '{"_links":{},')
  expect((await echo(linked, undefined, 'application/hal+json')).sent).toBe(text)
})

test('a long decimal keeps its digits when it moves in a list', async () => {
  const rest = ({ rates }) => ({ rates: rates.slice(1) })
  expect((await echo(`{"rates":[5,${ONE}]}`, rest)).sent).toBe(`{"rates":[${ONE}]}`)
  expect((await echo(`{"rates":[{"n":${ONE}},{"n":${TWO}}]}`, rest)).sent).toBe(
    `{"rates":[{"n":${TWO}}]}`,
  )
})

test('decimals that round alike survive an edit of another field', async () => {
  let sent
  const client = createClient({
    root: 'https://api.test/',
    fetch: async (_url, { body }) => ((sent = body), new Response(null, { status: 204 })),
  })
  const rates = `"rate":${ONE},"lines":[{"rate":${TWO}},{"rate":0.1}]`
  const properties = ['name', 'rate', 'lines'].map((name) => ({ name }))
  const templates = JSON.stringify({ edit: { method: 'PUT', properties } })
  const record = await client.parse(`{"name":"a",${rates},"_templates":${templates}}`)
  await client.submit(record.form('edit'), { name: 'b' })
  expect(sent).toBe(`{"name":"b",${rates}}`)
})

const LD = 'application/ld+json'
const rates = `"rate":${ONE},"offer":{"rate":${TWO}},"plain":{"rate":0.1}`
const member = (id, rate) => `{"type":"a","id":"${id}","attributes":{"rate":${rate}}}`
const entry = (name, value) => `{"name":"${name}","value":${value}}`

test.each([
  [LD, `{"@context":{},"@id":"/",${rates}}`],
  [
    LD,
    `[{"@id":"/","rate":{"@value":${ONE}}},{"@id":"/","offer":{"rate":${TWO}},"plain":{"rate":0.1}}]`,
  ],
  ['application/vnd.siren+json', `{"properties":{${rates}},"rate":${TWO}}`],
  [
    'application/vnd.api+json',
    `{"data":{"type":"a","id":"1","attributes":{${rates}}},"included":[${member(2, TWO)}]}`,
  ],
  [
    'application/vnd.collection+json',
    `{"collection":{"items":[{"href":"/","data":[${entry('rate', ONE)},${entry('offer', TWO)},${entry('plain', 0.1)}]}]}}`,
  ],
])('in %s, each decimal shows its own digits', async (contentType, text) => {
  const { properties } = await createClient({ root: 'https://api.test/' }).parse(text, {
    contentType,
  })
  const digits = (list) =>
    list.flatMap(({ values }) =>
      values.flatMap(({ kind, value, text }) =>
        kind === 'map' ? digits(value) : kind === 'number' ? (text ?? `${value}`) : [],
      ),
    )
  expect(digits(properties)).toEqual([ONE, TWO, '0.1'])
})

test.each([
  ['reversed', (lines) => lines.toReversed(), [TWO, ONE]],
  ['cut', (lines) => lines.slice(1), [TWO]],
  ['cut and edited', ([, line]) => [{ ...line, count: 9 }], [TWO]],
  ['added to', (lines) => [{ sku: 'c', rate: 0.1 }, ...lines], ['0.1', ONE, TWO]],
])('a copied list that is %s keeps the digits of each item', async (_, edit, expected) => {
  const text = `{"lines":[{"sku":"a","count":1,"rate":${ONE}},{"sku":"b","count":1,"rate":${TWO}}]}`
  const { sent } = await echo(text, ({ lines }) => ({ lines: edit(structuredClone(lines)) }))
  expect(sent.match(/0\.1\d*/g)).toEqual(expected)
})

test('numbers that round alike are told apart by their neighbours', async () => {
  const { sent } = await echo(`{"n":[5,${ONE},7,${TWO}]}`, ({ n }) => ({ n: n.slice(2) }))
  expect(sent).toBe(`{"n":[7,${TWO}]}`)
})

test('a long price in HAL is sent back with its cents', async () => {
  const text = '{"price":12345678901234542.51}'
  expect((await echo(text, (data) => ({ ...data }), 'application/hal+json')).sent).toBe(text)
})
