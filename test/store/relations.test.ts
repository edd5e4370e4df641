import { createApi, defineModel, embeddedStore } from 'relkit/store'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { caller } from './support/http.js'

const self = (href) => ({ rel: 'self', href })
const needs = (rel, href) => ({ rel, href, mustExist: true })

async function shop(properties = {}, actions = {}, options = {}) {
  const store = embeddedStore()
  const parts = defineModel({ store, schema: { links: [self('/parts/{id}')] } })
  const links = [self('/kits/{id}'), needs('part', '/parts/{part}'), needs('base', '/kits/{base}')]
  const kits = defineModel({ store, schema: { properties, links }, actions })
  await parts.query().insert([{ id: 1 }, { id: 2 }])
  return { store, parts, kits, call: caller(createApi({ models: [parts, kits], ...options })) }
}

describe('mustExist', () => {
  test.each([[''], ['.'], [true], [{}], [[[1]]], [[1, 3]], ['\ud800'], ['y'.repeat(2000)]])(
    'refuses a reference to nothing (%#)',
    async (part) => {
      const { call } = await shop()
      const { status, json } = await call('POST /kits', { id: 'a', part })
      expect([status, json.errors[0].pointer]).toEqual([422, '/part'])
    },
  )

  test.each([[null], [[]], [[1, 2, 1]], ['1']])('takes %j', async (part) => {
    const { call } = await shop()
    expect((await call('POST /kits', { id: 'a', part })).status).toBe(201)
  })

  test.each([
    [{ href: '/parts/{+part-no}' }],
    [{ href: '/parts{/part-no*}' }],
    [{ href: '/parts/{part%2Dno}' }],
    [{ href: '/parts/{(part-no)}' }],
    [{ href: '/parts/{part-no}{?fields}' }],
    [{ href: '/parts/{id}', templatePointers: { id: '0/part-no' } }],
  ])('holds for a link written as %j', async (link) => {
    const parts = defineModel({ schema: { links: [self('/parts/{id}')] } })
    const links = [self('/kits/{id}'), { rel: 'part', mustExist: true, ...link }]
    const call = caller(createApi({ models: [parts, defineModel({ schema: { links } })] }))
    await parts.insert({ id: 1 })
    expect((await call('POST /kits', { id: 1, 'part-no': 2 })).status).toBe(422)
    const { json } = await call('POST /kits', { id: 2, 'part-no': 1 })
    expect(json._links.part.href).toBe('http://api.test/parts/1')
    expect((await call('DELETE /parts/1')).status).toBe(409)
  })

  test('checks a default', async () => {
    const { call } = await shop({ part: { default: 3 } })
    expect((await call('POST /kits', { id: 'a' })).status).toBe(422)
  })

  test('checks what an action sets', async () => {
    const { call, kits } = await shop({}, { swap: { change: (_, { to }) => ({ part: to }) } })
    await kits.insert({ id: 'a' })
    expect((await call('POST /kits/a/swap', { to: 3 })).status).toBe(422)
    expect((await call('POST /kits/a/swap', { to: 2 })).status).toBe(200)
  })

  test('questions only the keys that a write adds', async () => {
    const { call, kits } = await shop()
    await kits.insert({ id: 'a', part: [9] })
    expect((await call('PATCH /kits/a', { part: [1, 9] })).status).toBe(200)
  })

  test.each([[1], ['1'], [['1']]])('keeps a part that is referred to as %j', async (part) => {
    const { call, kits } = await shop()
    await kits.insert({ id: 'a', part })
    expect((await call('DELETE /parts/1')).json.detail).toContain('1 record refers')
  })

  test('lets a record refer to itself from its first write to its last', async () => {
    const { call } = await shop()
    expect((await call('POST /kits', { id: 'a', base: 'a' })).status).toBe(201)
    await call('POST /kits', { id: 'b', base: 'a' })
    expect((await call('DELETE /kits/a')).json.detail).toContain('1 record refers')
    await call('DELETE /kits/b')
    expect((await call('DELETE /kits/a')).status).toBe(204)
  })

  test.each([
    ['insert', 'kits', ['POST /kits', { id: 'a', part: 1 }], ['DELETE /parts/1'], [201, 409]],
    ['remove', 'parts', ['DELETE /parts/1'], ['POST /kits', { id: 'a', part: 1 }], [204, 422]],
  ])('holds while a slow %s is under way', async (method, name, first, second, statuses) => {
    const { call, store } = await shop()
    const table = await store.table(name)
    const original = table[method]
    let overtaking
    vi.spyOn(table, method).mockImplementationOnce(async (...args) => {
      overtaking = call(...second)
      await new Promise((resolve) => setTimeout(resolve, 50))
      return original(...args)
    })
    expect([(await call(...first)).status, (await overtaking).status]).toEqual(statuses)
  })

  test('that cannot be checked is reported at once, and lets nothing in', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const properties = { box: { links: [needs('lid', '/lids/{lid}')] } }
    const links = [self('/kits/{id}'), needs('part', '/prats/{part}')]
    const onError = vi.fn()
    const kits = defineModel({ schema: { properties, links } })
    const call = caller(createApi({ models: [kits], onError }))
    expect(warn.mock.calls.join()).toMatch(/no model is at \/prats.*not checked for \/lids/)
    expect((await call('POST /kits', { id: 'a', part: 1 })).status).toBe(500)
    expect(onError.mock.calls[0][0].message).toContain('/prats/{part}')
    expect((await call('POST /kits', { id: 'a' })).status).toBe(201)
  })
})

test('a long list of keys takes one query to check, and one to serve', async () => {
  const { call, parts, store } = await shop()
  const part = Array.from({ length: 1500 }, (_, n) => n + 3)
  await parts.query().insert(part.map((id) => ({ id })))
  const find = vi.spyOn(await store.table('parts'), 'find')
  const { json } = await call('POST /kits', { id: 'a', part })
  expect(json._links.part).toHaveLength(1500)
  expect(find).toHaveBeenCalledTimes(2)
})

test('a list of one key does not multiply a long title', async () => {
  const { call, parts } = await shop()
  await parts.save({ id: 1, title: 'x'.repeat(100_000) })
  const { text } = await call('POST /kits', { id: 'a', part: Array(5000).fill(1) })
  expect(text.length).toBeLessThan(20_000)
})
