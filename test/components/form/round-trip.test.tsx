// @vitest-environment jsdom
import { cleanup, fireEvent, render, waitFor } from '@testing-library/react'
import fc from 'fast-check'
import { AutoForm, createClient, HypermediaProvider } from 'relkit'
import { afterEach, expect, test, vi } from 'vitest'
import { ORIGIN, SERVERS } from './round-trip-servers.js'

const { constant, constantFrom, oneof } = fc
const digits = (length) =>
  fc.string({ unit: constantFrom(...'123456789'), minLength: length, maxLength: length })
const orNull = (arbitrary) => fc.option(arbitrary, { freq: 4 })
const words = ['a', ' ', 'é', '東京', '😀', '"', '<b>&amp;', '\\', '007', 'null']
const line = fc.string({ unit: constantFrom(...words), maxLength: 5 })
const lines = fc.string({ unit: constantFrom(...words, '\n', '\r\n', '\r', '\t'), maxLength: 8 })
const integer = oneof(digits(2), digits(19)).map((text) => `#${text}`)
const decimal = fc
  .tuple(oneof(digits(1), digits(18)), oneof(digits(2), digits(24)))
  .map((parts) => `#${parts.join('.')}`)
const date = constantFrom('2024-01-01', '2024-03-10', '2024-11-03', '1969-12-31', '2024-02-29')
const timestamp = fc
  .tuple(
    date,
    constantFrom('T00:00:00', 'T02:30:59', 'T09:30:07.123456', 'T23:59:59.000'),
    constantFrom('Z', '+00:00', '-08:00', '+05:45', ''),
  )
  .map((parts) => parts.join(''))
const scalar = oneof(lines, integer, decimal, timestamp, fc.boolean(), constant(null))
const nested = fc.record(
  { a: scalar, 'b.c': fc.array(scalar, { maxLength: 3 }), d: constantFrom({}, []) },
  { requiredKeys: [] },
)

const records = fc.record(
  {
    title: line,
    notes: orNull(lines),
    serial: orNull(integer),
    price: decimal,
    published: orNull(date),
    updated: timestamp,
    available: fc.boolean(),
    unlisted: oneof(line, integer, decimal, constant(null)),
    unknown: oneof(nested, fc.array(nested, { maxLength: 2 })),
  },
  { requiredKeys: ['title', 'price'] },
)
const edits = constantFrom(
  { name: 'title', typed: 'Changed', stored: 'Changed' },
  { name: 'price', typed: '10.000000000000000001', stored: '#10.000000000000000001' },
)
const zones = constantFrom('America/Los_Angeles', 'Pacific/Kiritimati', 'Asia/Kathmandu')

afterEach(() => vi.unstubAllEnvs())

async function editThroughForm(server, record, { name, typed }, locale) {
  let saved
  const fetch = async (url, { method, body }) => {
    if (method === 'OPTIONS') return server.options?.() ?? server.get(record, url)
    if (method === 'GET') return server.get(saved ?? record, url)
    saved = server.apply(record, body)
    return new Response(null, { status: 204 })
  }
  const client = createClient({ root: `${ORIGIN}/`, fetch })
  const book = await client.describe(await client.get('/books/1'))
  const { container } = render(
    <HypermediaProvider client={client} locale={locale}>
      <AutoForm form={book.form('edit') ?? book.items[0].form('edit')} />
    </HypermediaProvider>,
  )
  const form = container.querySelector('form')
  // Passing through an input must not rewrite it.
  for (const control of form.elements) fireEvent.blur(control)
  fireEvent.change(form.querySelector(`[name=${name}]`), { target: { value: typed } })
  fireEvent.submit(form)
  await waitFor(() => expect(form.dataset.state).not.toBe('pending'), { interval: 5 })
  expect(form.dataset.state, form.textContent).toBe('success')
  return saved
}

test.each(Object.entries(SERVERS))(
  '%s: changing one field leaves every other value as it was',
  async (_, server) => {
    const hold = 'hold' in server ? server.hold : (record) => record
    const property = fc.asyncProperty(
      records,
      edits,
      zones,
      constantFrom('en', 'de'),
      async (generated, edit, zone, locale) => {
        vi.stubEnv('TZ', zone)
        const record = hold(generated)
        expect(await editThroughForm(server, record, edit, locale)).toEqual(
          hold({ ...generated, [edit.name]: edit.stored }),
        )
      },
    )
    await fc.assert(property.afterEach(cleanup), { seed: 20_240_229, numRuns: 30 })
  },
  120_000,
)
