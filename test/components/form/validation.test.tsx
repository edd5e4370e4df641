// @vitest-environment jsdom
import { fireEvent, screen, waitFor } from '@testing-library/react'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { errorOf, input, openForm, serveRecord } from '../../support/forms.js'
import { json } from '../../support/serve.js'

const text = { type: 'string' }
const required = (...names) => ({ schema: { required: names } })

test('an error shows on leaving an input, and goes as soon as it is mended', async () => {
  const api = await serveRecord({ title: { ...text, minLength: 2 } }, {}, required('title'))
  const { user } = await openForm(api.client, { name: 'create' })
  await user.type(input('Title'), 'a')
  expect(errorOf('Title')).toBeUndefined()
  await user.tab()
  expect(errorOf('Title')).toBe('Title must have at least 2 characters')
  await user.type(input('Title'), 'b')
  expect(errorOf('Title')).toBeUndefined()
})

test('a rule that only the schema knows is checked on leaving too', async () => {
  const api = await serveRecord({ price: { type: 'number', not: { enum: [13] } } })
  const { user } = await openForm(api.client, { name: 'create' })
  await user.type(input('Price'), '13{Tab}')
  await waitFor(() => expect(errorOf('Price')).toMatch(/Price/))
})

test('an invalid form sends nothing, and the focus goes to its first error', async () => {
  const api = await serveRecord(
    { note: text, title: text, isbn: text },
    {},
    required('isbn', 'title'),
  )
  const { submit } = await openForm(api.client, { name: 'create' })
  expect(await submit()).toBe('error')
  expect([errorOf('Title'), errorOf('ISBN')]).toEqual(['Title is required', 'ISBN is required'])
  expect(document.activeElement).toBe(input('Title'))
  expect(api.writes()).toEqual([])
})

test('every message can be replaced', async () => {
  const api = await serveRecord({ title: text }, {}, required('title'))
  const messages = { required: (label) => `${label} fehlt`, submitCreate: 'Anlegen' }
  const { submit, button } = await openForm(api.client, { name: 'create', provider: { messages } })
  await submit()
  expect([errorOf('Title'), button().textContent]).toEqual(['Title fehlt', 'Anlegen'])
})

test("the server's errors land on their fields and the rest in a summary", async () => {
  const lines = { type: 'array', items: { type: 'object', properties: { price: text } } }
  const api = await serveRecord(
    { firstName: text, lines },
    { firstName: 'A', lines: [{ price: '1' }] },
  )
  const errors = { first_name: ['Taken.'], 'lines[0].price': ['Too low.'], stock: ['Closed.'] }
  api.answer = () => json({ message: 'Not today.', errors }, { status: 422 })
  const { user, fill, submit } = await openForm(api.client)
  await fill('First name', 'B')
  await submit()
  expect([errorOf('First name'), errorOf('Price')]).toEqual(['Taken.', 'Too low.'])
  expect(screen.getByRole('alert').textContent).toMatch(/Not today\.Stock: Closed\.$/)
  expect(document.activeElement).toBe(input('First name'))
  await user.tab()
  expect([input('First name').value, errorOf('First name')]).toEqual(['B', 'Taken.'])
})

describe('numbers as people type them', () => {
  async function enter(locale, type, typed) {
    const api = await serveRecord({ n: { type } })
    const { fill, submit } = await openForm(api.client, { name: 'create', provider: { locale } })
    await fill('N', typed)
    await submit()
    return api.writes()[0]?.body.slice(5, -1) ?? errorOf('N')
  }

  test.each([
    ['en', 'integer', ' 42 ', '42'],
    ['en', 'integer', '2.0', '2'],
    ['en', 'integer', '9223372036854775807', '9223372036854775807'],
    ['en', 'number', '0.12345678901234567891', '0.12345678901234567891'],
    ['en', 'number', '1,234,567.5', '1234567.5'],
    ['en', 'number', '−.5', '-0.5'],
    ['en', 'number', '1e3', '1000'],
    ['de', 'number', '12,5', '12.5'],
    ['de', 'number', '12.5', '12.5'],
    ['de', 'number', '1.234,5', '1234.5'],
    ['fr', 'number', '1 234 567,5', '1234567.5'],
    ['ar-EG', 'number', '١٢٫٥', '12.5'],
    ['ja', 'number', '１２．５', '12.5'],
    ['hi', 'integer', '१२', '12'],
  ])('%s %s "%s" is sent as %s', async (locale, type, typed, sent) => {
    expect(await enter(locale, type, typed)).toBe(sent)
  })

  test.each([
    ['en', 'number', '1,234', /two ways/],
    ['en', 'number', '1,5', /two ways/],
    ['de', 'number', '1.234', /two ways.*1234,5/],
    ['de', 'number', '1,234.5', /must be a number/],
    ['en', 'number', '1 2', /must be a number/],
    ['en', 'number', '0x10', /must be a number/],
    ['en', 'integer', '2.5', /whole number/],
  ])('%s %s "%s" gets a message', async (locale, type, typed, message) => {
    expect(await enter(locale, type, typed)).toMatch(message)
  })

  test("a stored number shows with the locale's mark", async () => {
    const api = await serveRecord({ n: { type: 'number' } }, { n: 1.234 })
    await openForm(api.client, { provider: { locale: 'de' } })
    expect(input('N').value).toBe('1,234')
  })
})

describe('times, west of UTC', () => {
  async function edit(format, stored, typed) {
    vi.stubEnv('TZ', 'America/Los_Angeles')
    onTestFinished(() => void vi.unstubAllEnvs())
    const api = await serveRecord({ at: { ...text, format } }, { at: stored })
    const { submit } = await openForm(api.client)
    const shown = input('At').value.replace(/\.000$/, '')
    fireEvent.change(input('At'), { target: { value: typed } })
    await submit()
    return [shown, errorOf('At') ?? api.record['at']]
  }

  test.each([
    ['date', '2024-01-01', '2024-01-01', '2024-01-02', '2024-01-02'],
    [
      'date-time',
      '2024-01-01T03:00:00Z',
      '2023-12-31T19:00',
      '2024-07-01T19:00',
      '2024-07-02T02:00:00Z',
    ],
    [
      'date-time',
      '2024-01-01T12:00:07.123456+05:30',
      '2023-12-31T22:30:07',
      '2023-12-31T23:30:07',
      '2024-01-01T13:00:07.123456+05:30',
    ],
    [
      'date-time',
      '2024-11-03T09:10:00Z',
      '2024-11-03T01:10',
      '2024-11-03T01:20',
      '2024-11-03T09:20:00Z',
    ],
    ['time', '10:00:00+02:00', '10:00', '11:15', '11:15:00+02:00'],
  ])('%s %s shows as %s, and %s is sent as %s', async (format, stored, shown, typed, sent) => {
    expect(await edit(format, stored, typed)).toEqual([shown, sent])
  })

  test.each([
    ['2024-03-10T02:30', /clocks skip/],
    ['2024-11-03T01:30', /happens twice/],
  ])('%s is no single instant', async (typed, message) => {
    expect((await edit('date-time', '2024-01-01T00:00:00Z', typed))[1]).toMatch(message)
  })
})

test('edited text keeps its own line ends', async () => {
  const api = await serveRecord({ notes: text }, { notes: 'a\r\nb\nc\r\nd\re' })
  const { fill, submit } = await openForm(api.client)
  await fill('Notes', 'a\nb\nC\nnew\nd\ne')
  await submit()
  expect(api.record).toEqual({ notes: 'a\r\nb\nC\r\nnew\r\nd\re' })
})
