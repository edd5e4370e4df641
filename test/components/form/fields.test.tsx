// @vitest-environment jsdom
import { fireEvent, screen, within } from '@testing-library/react'
import { createClient } from 'relkit'
import { describe, expect, test } from 'vitest'
import { errorOf, input, openForm, serveRecord } from '../../support/forms.js'
import { empty, json, serve } from '../../support/serve.js'

const text = { type: 'string' }
const press = (user, name) => user.click(screen.getByRole('button', { name }))
const lastBody = (api) => JSON.parse(api.writes().at(-1).body)

async function openTemplate(template, props = {}) {
  const api = await serve((request) =>
    request.method !== 'GET'
      ? empty()
      : json(
          { _links: { self: { href: '/' } }, _templates: { default: template } },
          { type: 'application/prs.hal-forms+json' },
        ),
  )
  const view = await openForm(createClient({ root: api.root }), {
    path: '/',
    name: 'default',
    ...props,
  })
  return { ...view, sent: () => api.requests.findLast(({ method }) => method === 'POST'), api }
}

test.each([
  ['text', 'text', 'Straße 東京', 'Straße 東京'],
  ['textarea', 'textarea', 'a\nb', 'a\nb'],
  ['number', 'text', '1.5', 1.5],
  ['date', 'date', '2024-02-29', '2024-02-29'],
  ['time', 'time', '09:30', '09:30:00'],
  ['datetime-local', 'datetime-local', '2024-02-29T09:30', '2024-02-29T09:30'],
  ['month', 'month', '2024-02', '2024-02'],
  ['email', 'email', 'ada@example.com', 'ada@example.com'],
  ['url', 'url', 'https://example.com/', 'https://example.com/'],
  ['tel', 'tel', '+1 555', '+1 555'],
  ['password', 'password', ' s3cret ', ' s3cret '],
])('a %s field is a labelled, named, native input', async (type, native, typed, sent) => {
  const view = await openTemplate({
    method: 'POST',
    properties: [{ name: 'a.b[c]', prompt: 'It', type }],
  })
  expect(input('It')).toMatchObject({ type: native, name: 'a.b[c]' })
  fireEvent.change(input('It'), { target: { value: typed } })
  expect(await view.submit()).toBe('success')
  expect(JSON.parse(view.sent().body)).toEqual({ 'a.b[c]': sent })
})

test('hidden values and defaults are sent, and what is left blank is not', async () => {
  const properties = [
    { name: 'token', type: 'hidden', value: 't' },
    { name: 'size', value: 'M' },
    { name: 'note' },
  ]
  const view = await openTemplate({ method: 'POST', properties })
  expect(screen.queryByLabelText('Token')).toBeNull()
  await view.submit()
  expect(JSON.parse(view.sent().body)).toEqual({ token: 't', size: 'M' })
})

test('a templated target asks for its variables', async () => {
  const view = await openTemplate({
    method: 'POST',
    target: '/shelves/{shelf}/books',
    properties: [{ name: 'title' }],
  })
  await view.fill('Title', 'Emma')
  expect(await view.submit()).toBe('error')
  expect(errorOf('Shelf')).toBe('Shelf is required')
  await view.fill('Shelf', 'a b')
  await view.submit()
  expect(view.sent()).toMatchObject({ path: '/shelves/a%20b/books', body: '{"title":"Emma"}' })
})

test('onNavigate takes the place of a GET, and a cleared default stays out of the URL', async () => {
  const urls = []
  const properties = [{ name: 'q' }, { name: 'lang', value: 'en' }]
  const view = await openTemplate(
    { method: 'GET', target: '/find', properties },
    { onNavigate: (url) => urls.push(url), defaultValues: { q: 'a&b' } },
  )
  await view.fill('Lang', '')
  await view.submit()
  expect(urls).toEqual([`${view.api.origin}/find?q=a%26b`])
  expect(view.api.log().join()).not.toContain('/find')
})

test('choices keep the type of their values, and a stored one that is no longer offered', async () => {
  const api = await serveRecord(
    {
      rank: { enum: [1, 2] },
      genre: { enum: ['poem'] },
      tags: { type: 'array', uniqueItems: true, items: { enum: ['a', 'b', 'c'] } },
      sold: { type: 'boolean' },
      seen: { type: ['boolean', 'null'] },
    },
    { rank: 1, genre: 'saga', tags: ['c', 'a'], sold: false, seen: true },
  )
  const { user, submit } = await openForm(api.client)
  expect(input('Genre').value).toBe('saga')
  await user.selectOptions(input('Rank'), '2')
  await user.click(within(screen.getByRole('group', { name: 'Tags' })).getByLabelText('b'))
  await user.click(input('Sold'))
  await user.selectOptions(input('Seen'), '—')
  await submit()
  expect(api.record).toEqual({
    rank: 2,
    genre: 'saga',
    tags: ['c', 'a', 'b'],
    sold: true,
    seen: null,
  })
})

test("a new record's optional checkbox shows that it is left to the server", async () => {
  const api = await serveRecord({ sold: { type: 'boolean' }, seen: { type: 'boolean' } })
  const { user, submit } = await openForm(api.client, { name: 'create' })
  await user.dblClick(input('Seen'))
  expect([input('Sold').indeterminate, input('Seen').indeterminate]).toEqual([true, false])
  await submit()
  expect(lastBody(api)).toEqual({ seen: false })
})

test('help describes its input; read-only is kept; write-only is sent only if filled in', async () => {
  const api = await serveRecord(
    {
      id: { type: 'integer', readOnly: true },
      title: { ...text, description: 'As printed' },
      pin: { ...text, writeOnly: true },
    },
    { id: 4, title: 'A' },
    { schema: { required: ['pin'] } },
  )
  const { fill, submit } = await openForm(api.client)
  expect(screen.getByRole('textbox', { description: 'As printed' })).toBe(input('Title'))
  expect(input('ID').readOnly).toBe(true)
  await fill('Title', 'B')
  await submit()
  expect(api.record).toEqual({ id: 4, title: 'B' })
  await fill('Pin', '12')
  await submit()
  expect(api.record.pin).toBe('12')
})

test('empty, null and absent are three things', async () => {
  const nullable = (type) => ({ type: [type, 'null'] })
  const api = await serveRecord(
    {
      a: text,
      b: nullable('string'),
      c: nullable('integer'),
      d: { type: 'integer' },
      e: nullable('string'),
      f: text,
    },
    { a: 'x', b: 'x', c: 1, d: 1, e: null },
  )
  const { user, fill, submit } = await openForm(api.client)
  await press(user, 'Unset')
  for (const label of ['E', 'F']) await fill(label, 'typed and then cleared')
  for (const label of ['A', 'C', 'D', 'E', 'F']) await fill(label, '')
  await submit()
  expect(api.record).toStrictEqual({ a: '', b: null, c: null, e: null })
})

test('a value with no better input gets a JSON editor that keeps every digit', async () => {
  const api = await serveRecord(
    { meta: {}, title: text },
    '{"meta":{"id":9007199254740993},"title":{"en":"A"}}',
  )
  const { fill, submit } = await openForm(api.client)
  expect(JSON.parse(input('Title').value)).toEqual({ en: 'A' })
  expect(input('Meta').value).toContain('9007199254740993')
  await fill('Meta', '{"id":')
  await submit()
  expect(errorOf('Meta')).toMatch(/^Meta is not valid JSON/)
  await fill('Meta', '[9007199254740993, 0.12345678901234567891]')
  await submit()
  expect(api.writes().map(({ body }) => body)).toEqual([
    '{"meta":[9007199254740993,0.12345678901234567891],"title":{"en":"A"}}',
  ])
})

describe('nested values', () => {
  const address = { type: 'object', properties: { city: text, zip: text }, required: ['city'] }

  test('an object keeps the members that have no field', async () => {
    const api = await serveRecord({ address }, { address: { city: 'Oslo', geo: [1, 2] } })
    const { fill, submit } = await openForm(api.client)
    expect(input('City').name).toBe('address[city]')
    await fill('City', 'Bergen')
    await submit()
    expect(api.record).toStrictEqual({ address: { city: 'Bergen', geo: [1, 2] } })
  })

  test('an optional object asks for nothing until it is begun, and can be removed', async () => {
    const api = await serveRecord({ address })
    const { user, fill, submit } = await openForm(api.client, { name: 'create' })
    await submit()
    expect(lastBody(api)).toEqual({})
    await fill('Zip', '0150')
    await submit()
    expect(errorOf('City')).toBe('City is required')
    await press(user, 'Remove Address')
    expect(await submit()).toBe('success')
    expect(lastBody(api)).toEqual({})
  })

  test('items are added, moved and removed with what was typed in them', async () => {
    const api = await serveRecord({ tags: { type: 'array', items: text } }, { tags: ['a', 'b'] })
    const { user, submit } = await openForm(api.client)
    await press(user, 'Add to Tags')
    await user.keyboard('c')
    await press(user, 'Move Tags 3 up')
    await user.keyboard('{Enter}')
    expect(input('Tags 1').value).toBe('c')
    await press(user, 'Remove Tags 2')
    await submit()
    expect(api.record).toEqual({ tags: ['c', 'b'] })
  })

  test('an item left blank is an error, and never a null', async () => {
    const api = await serveRecord(
      { sizes: { type: 'array', items: { type: 'integer' } } },
      { sizes: [1] },
    )
    const { user, submit } = await openForm(api.client)
    await press(user, 'Add to Sizes')
    await submit()
    expect(errorOf('Sizes 2')).toBe('Sizes 2 is required')
    expect(api.writes()).toEqual([])
  })

  test('allOf gives the fields of every part', async () => {
    const size = {
      allOf: [
        { properties: { width: { type: 'number' } } },
        { properties: { depth: { type: 'number' } } },
      ],
    }
    const api = await serveRecord({ size })
    const { fill, submit } = await openForm(api.client, { name: 'create' })
    await fill('Width', '1')
    await fill('Depth', '2')
    await submit()
    expect(lastBody(api)).toEqual({ size: { width: 1, depth: 2 } })
  })

  test.each(['oneOf', 'anyOf'])(
    '%s opens on the stored alternative, and sends only the chosen one',
    async (keyword) => {
      const variant = (title, name) => ({
        title,
        type: 'object',
        required: ['type', name],
        properties: { type: { const: title }, [name]: text },
      })
      const api = await serveRecord(
        { pay: { [keyword]: [variant('Card', 'number'), variant('Bank', 'account')] } },
        { pay: { type: 'Bank', account: 'NO1' } },
      )
      const { user, fill, submit } = await openForm(api.client)
      await fill('Account', 'NO2')
      await user.selectOptions(input('Kind of Pay'), 'Card')
      await submit()
      expect(errorOf('Number')).toBe('Number is required')
      await fill('Number', '42')
      await user.selectOptions(input('Kind of Pay'), 'Bank')
      expect(input('Account').value).toBe('NO2')
      await user.selectOptions(input('Kind of Pay'), 'Card')
      await submit()
      expect(api.record).toStrictEqual({ pay: { type: 'Card', number: '42' } })
    },
  )

  test('a recursive schema goes as deep as it is asked to', async () => {
    const part = { $ref: '#/definitions/part' }
    const definitions = { part: { type: 'object', properties: { name: text, inner: part } } }
    const api = await serveRecord({ part }, { part: { name: 'a' } }, { schema: { definitions } })
    const { user, submit } = await openForm(api.client)
    for (const name of ['b', 'c']) {
      await press(user, 'Add Inner')
      await user.keyboard(name)
    }
    await submit()
    expect(api.record).toEqual({ part: { name: 'a', inner: { name: 'b', inner: { name: 'c' } } } })
  })
})
