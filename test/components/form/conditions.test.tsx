// @vitest-environment jsdom
import { act, screen } from '@testing-library/react'
import { createClient } from 'relkit'
import { describe, expect, test } from 'vitest'
import { errorOf, input, openForm, serveRecord } from '../../support/forms.js'
import { empty, json, serve } from '../../support/serve.js'

const text = { type: 'string' }
const flag = { type: 'boolean' }
const is = (name, value) => ({ properties: { [name]: { const: value } }, required: [name] })
const adds = (name, schema: object = text) => ({ properties: { [name]: schema }, required: [name] })
const has = (label) => screen.queryByLabelText(label) !== null

const SHIPPING = { if: is('ships', true), then: adds('carrier') }

async function open(properties, schema, record, { name = 'edit', method = 'PUT' } = {}) {
  const api = await serveRecord(properties, record, { schema, method })
  const view = await openForm(api.client, { name })
  const sent = async () => {
    expect(await view.submit()).toBe('success')
    return JSON.parse(api.writes().at(-1).body)
  }
  return { ...view, api, sent }
}

describe('a field that `then` adds', () => {
  test.each(['edit', 'create'])('comes with its condition, as required: %s', async (name) => {
    const { user, submit, sent } = await open({ ships: flag }, SHIPPING, { ships: false }, { name })
    expect(has('Carrier')).toBe(false)
    await user.click(input('Ships'))
    await submit()
    expect(errorOf('Carrier')).toBe('Carrier is required')
    await user.type(input('Carrier'), 'Rail')
    expect(await sent()).toEqual({ ships: true, carrier: 'Rail' })
  })

  test('keeps its input while it is away, and is not sent then', async () => {
    const { user, sent } = await open({ ships: flag }, SHIPPING, {}, { name: 'create' })
    await user.click(input('Ships'))
    await user.type(input('Carrier'), 'Rail')
    await user.dblClick(input('Ships'))
    expect(input('Carrier').value).toBe('Rail')
    await user.click(input('Ships'))
    expect(await sent()).toEqual({ ships: false })
  })

  test.each([
    ['keeps its stored value', 'PUT', {}, { carrier: 'Rail' }],
    ['loses one that is ruled out', 'PUT', { else: { not: { required: ['carrier'] } } }, {}],
    ['loses one that is unevaluated', 'PUT', { unevaluatedProperties: false }, {}],
    ['is left out', 'PATCH', {}, {}],
  ])('%s in a %s that ends its condition', async (_name, method, more, kept) => {
    const record = { ships: true, carrier: 'Rail' }
    const { user, sent } = await open({ ships: flag }, { ...SHIPPING, ...more }, record, { method })
    expect(input('Carrier').value).toBe('Rail')
    await user.click(input('Ships'))
    expect(has('Carrier')).toBe(false)
    expect(await sent()).toEqual({ ships: false, ...kept })
  })

  test('keeps a value that was stored without its condition', async () => {
    const record = { note: 'a', ships: false, carrier: 'Rail' }
    const { user, form, sent } = await open({ note: text, ships: flag }, SHIPPING, record)
    await user.dblClick(input('Ships'))
    expect(form.hasAttribute('data-dirty')).toBe(false)
    await user.type(input('Note'), 'b')
    expect(await sent()).toEqual({ ...record, note: 'ab' })
  })

  test('outlasts a refresh, and goes with a reset', async () => {
    const record = { note: 'a', ships: false }
    const { api, user, form } = await open({ note: text, ships: flag }, SHIPPING, record)
    await user.click(input('Ships'))
    await user.type(input('Carrier'), 'Rail')
    api.change({ note: 'b' })
    await act(() => api.client.get('/book', { fresh: true }))
    await screen.findByDisplayValue('b')
    expect(input('Carrier').value).toBe('Rail')
    act(() => form.reset())
    expect([has('Carrier'), form.hasAttribute('data-dirty')]).toEqual([false, false])
  })

  test.each(['edit', 'create'])('starts as in a new record: %s', async (name) => {
    const then = { ...adds('insured', flag), allOf: [adds('speed', { const: 'slow' })] }
    const schema = { if: is('ships', true), then }
    const { user, sent } = await open({ ships: flag }, schema, { ships: false }, { name })
    await user.click(input('Ships'))
    expect(await sent()).toEqual({ ships: true, insured: false, speed: 'slow' })
  })

  test('follows the values, and not the stored record, where only `Allow` gives the form', async () => {
    const headers = { allow: 'GET, PUT', link: '</schema>; rel="describedby"' }
    const api = await serve({
      '/schema': { type: 'object', properties: { ships: flag }, ...SHIPPING },
      '/book': () => json({ ships: true, carrier: 'Rail' }, { headers }),
      'PUT /book': empty(),
    })
    const { user, submit } = await openForm(createClient({ root: api.root }))
    await user.click(input('Ships'))
    await submit()
    expect(api.requests.find(({ method }) => method === 'PUT').body).toBe(
      '{"ships":false,"carrier":"Rail"}',
    )
  })
})

test('`else` swaps fields, and a chain of conditions goes as one', async () => {
  const schema = {
    allOf: [
      { if: is('ships', true), then: adds('insured', flag), else: adds('shop') },
      { if: is('insured', true), then: adds('worth', { type: 'integer' }) },
    ],
  }
  const { user, sent } = await open({ ships: flag }, schema, { ships: true })
  await user.click(input('Insured'))
  await user.type(input('Worth'), '5')
  expect(['Insured', 'Worth', 'Shop'].map(has)).toEqual([true, true, false])
  await user.click(input('Ships'))
  expect(['Insured', 'Worth', 'Shop'].map(has)).toEqual([false, false, true])
  await user.type(input('Shop'), 'Leeds')
  expect(await sent()).toEqual({ ships: false, shop: 'Leeds' })
})

test('each branch gives one field its own options', async () => {
  const schema = {
    if: is('land', 'at'),
    then: adds('town', { enum: ['Graz', 'Linz'] }),
    else: adds('town', { enum: ['Bern'] }),
  }
  const record = { land: 'at', town: 'Graz' }
  const { user, submit, sent } = await open({ land: { enum: ['at', 'ch'] } }, schema, record)
  await user.selectOptions(input('Land'), 'ch')
  expect(await submit()).toBe('error')
  await user.selectOptions(input('Town'), 'Bern')
  expect(await sent()).toEqual({ land: 'ch', town: 'Bern' })
})

test('a branch can rule a field out', async () => {
  const schema = { if: is('ships', true), then: { not: { required: ['shop'] } } }
  const record = { ships: false, shop: 'Leeds' }
  const { user, sent } = await open({ ships: flag, shop: text }, schema, record)
  await user.click(input('Ships'))
  expect(await sent()).toEqual({ ships: true })
})

describe('dependencies', () => {
  test.each([
    { dependencies: { card: adds('holder') } },
    { dependencies: { card: ['holder'] } },
    { dependentSchemas: { card: adds('holder') } },
    { dependentRequired: { card: ['holder'] } },
  ])('%j', async (schema) => {
    const record = { card: '41', holder: 'Ann' }
    const { user, fill, sent } = await open({ card: text }, schema, record)
    expect(input('Holder').required).toBe(true)
    await fill('Card', '')
    expect(has('Holder')).toBe(false)
    expect(await sent()).toEqual({ holder: 'Ann' })
    await user.type(input('Card'), '52')
    await fill('Holder', 'Bo')
    expect(await sent()).toEqual({ card: '52', holder: 'Bo' })
  })

  test('with a case for each value leave every value on offer', async () => {
    const oneOf = [
      { properties: { pay: { enum: ['cash'] } } },
      { properties: { pay: { enum: ['card'] }, holder: text }, required: ['holder'] },
    ]
    const properties = { pay: { enum: ['cash', 'card'] } }
    const { user, sent } = await open(
      properties,
      { dependencies: { pay: { oneOf } } },
      { pay: 'cash' },
    )
    await user.selectOptions(input('Pay'), 'card')
    await user.type(input('Holder'), 'Ann')
    expect(await sent()).toEqual({ pay: 'card', holder: 'Ann' })
  })
})

describe('at depth', () => {
  const parcel = { type: 'object', properties: { ships: flag }, ...SHIPPING }

  test('each item of a list has its own', async () => {
    const record = { parcels: [{ ships: true, carrier: 'Rail' }, { ships: false }] }
    const { user, sent } = await open({ parcels: { type: 'array', items: parcel } }, {}, record)
    for (const box of screen.getAllByLabelText('Ships')) await user.click(box)
    await user.type(input('Carrier'), 'Sea')
    expect(await sent()).toEqual({
      parcels: [
        { ships: false, carrier: 'Rail' },
        { ships: true, carrier: 'Sea' },
      ],
    })
  })

  test('an outer condition adds to an inner object, and to the items of a list', async () => {
    const place = { type: 'object', properties: { town: text } }
    const properties = { abroad: flag, to: place, stops: { type: 'array', items: place } }
    const then = { properties: { to: adds('land'), stops: { items: adds('visa') } } }
    const record = { abroad: false, to: { town: 'Graz' }, stops: [{ town: 'Bern' }] }
    const { user, sent } = await open(properties, { if: is('abroad', true), then }, record)
    await user.click(input('Abroad'))
    await user.type(input('Land'), 'at')
    await user.type(input('Visa'), 'no')
    expect(await sent()).toEqual({
      abroad: true,
      to: { town: 'Graz', land: 'at' },
      stops: [{ town: 'Bern', visa: 'no' }],
    })
    await user.click(input('Abroad'))
    expect(['Land', 'Visa'].map(has)).toEqual([false, false])
    expect(await sent()).toMatchObject({ abroad: false, to: { land: 'at' } })
  })
})

test('`client.submit` asks for a conditional field only under its condition', async () => {
  const schema = { if: is('ships', true), then: adds('carrier', { ...text, default: 'Rail' }) }
  const { client, writes } = await serveRecord({ ships: flag }, {}, { schema })
  const form = (await client.describe(await client.get('/book'))).form('create')
  await expect(client.submit(form, { ships: true })).rejects.toMatchObject({
    fieldErrors: [{ pointer: '/carrier' }],
  })
  await client.submit(form, { ships: false })
  expect(writes().map(({ body }) => body)).toEqual(['{"ships":false}'])
})
