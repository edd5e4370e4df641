import fc from 'fast-check'
import { createApi, defineModel, embeddedStore, ValidationError } from 'relkit/store'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { names } from './contract.js'
import { caller } from './http.js'
import { dataOf } from './released.js'

export const TEXT = { type: 'string' }
export const WHOLE = { type: 'integer' }
export const ID = { type: 'integer', readOnly: true }

export function modelAt(store, href, properties = {}, options = {}) {
  return defineModel({ store, schema: { properties, links: [{ rel: 'self', href }] }, ...options })
}

export function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  return () => warn.mock.calls.join('\n')
}

/** Stores records with keys of text as the release did, which labelled no table. */
export async function storeUnlabelled(store, name, records) {
  const rowOf = (data) => {
    const id = `/${Object.values(data).join('/')}`
    return { id, revision: '1', json: JSON.stringify(data), data }
  }
  await (await store.table(name)).insert(records.map(rowOf))
}

const keyOf = async (inserting) => (await inserting).data.id

/**
 * What a database must remember from one run of an application to the next. Each call of `restart`
 * gives a store on the same database, as a new process would have it.
 */
export function describeStorage(restart, { queryCount = 150 } = {}) {
  const start = async (...model: [string, object?, object?]) => modelAt(await restart(), ...model)

  describe('generated keys', () => {
    test('are never given out again, also after a restart', async () => {
      const open = () => start('/counted/{id}', { id: ID })
      const first = await open()
      await first.query().insert([{}, {}])
      await first.delete({ id: 2 })
      expect(await keyOf(first.insert({}))).toBe(3)
      await first.query().delete()
      expect(await keyOf((await open()).insert({}))).toBe(4)
    })

    test('pass a key that was given, even once it is deleted', async () => {
      const open = () => start('/given/{id}', { id: ID })
      const first = await open()
      await first.delete(await first.save({ id: 40 }))
      const mixed = await (await open()).query().insert([{}, { id: 7 }, {}])
      expect(mixed.map(({ data }) => data.id)).toEqual([41, 7, 42])
    })

    test('are not used up by an invalid record', async () => {
      const notes = await start('/valid/{id}', { id: ID, text: TEXT })
      await expect(notes.insert({ text: 1 })).rejects.toThrow(ValidationError)
      expect(await keyOf(notes.insert({}))).toBe(1)
    })

    test('go on after a key of any size or sign', async () => {
      const open = () => start('/odd/{id}', { id: ID })
      const steps = [
        [1e21, 1],
        [-1000, 2],
        [1e300, 3],
        [10n ** 999n, 4],
        [9007199254740991, 9007199254740992n],
        [10n ** 20n - 1n, 10n ** 20n],
        [5, 10n ** 20n + 1n],
      ]
      for (const [id, next] of steps) {
        await (await open()).insert({ id })
        expect(await keyOf((await open()).insert({}))).toBe(next)
      }
    })

    test("are not used up by a key at the schema's maximum", async () => {
      const open = () => start('/bounded/{id}', { id: { ...ID, maximum: 2 ** 31 - 1 } })
      await (await open()).insert({ id: 2 ** 31 - 1 })
      expect(await keyOf((await open()).insert({}))).toBe(1)
      await (await open()).insert({ id: 2e9 })
      expect(await keyOf((await open()).insert({}))).toBe(2e9 + 1)
    })

    test('step over records that came in by another way', async () => {
      const store = await restart()
      const [counted, plain] = [ID, WHOLE].map((id) => modelAt(store, '/shared/{id}', { id }))
      await counted.insert({})
      await plain.query().insert([{ id: 2 }, { id: 9 }])
      expect(await keyOf(counted.insert({}))).toBe(10)
    })
  })

  describe('a changed schema', () => {
    test.each([
      ['type', '{id}', { id: WHOLE }, 'a key of another name or type'],
      ['name', '{slug}', { slug: TEXT }, 'has no valid slug'],
      ['parts', '{id}/{n}', { id: TEXT, n: WHOLE }, 'a key of another name or type'],
    ])("is refused if the key's %s does not fit", async (what, key, properties, cause) => {
      const open = () => start(`/by${what}/{id}`, { id: TEXT })
      await (await open()).insert({ id: '1', n: 1 })
      const changed = await start(`/by${what}/${key}`, properties)
      await expect(changed.query().count()).rejects.toThrow(new RegExp(`${cause}.*"rekey"`))
      await expect(changed.insert({ id: 2, slug: 'b', n: 1 })).rejects.toThrow(`by${what}`)
      expect(await dataOf((await open()).query())).toEqual([{ id: '1', n: 1 }])
    })

    test('is refused for one record in the middle, and opens if all fit', async () => {
      const before = await start('/middle/{id}')
      await before.query().insert([...'abc'].map((id) => ({ id, slug: id.replace('b', 'x') })))
      await expect((await start('/middle/{slug}')).query().count()).rejects.toThrow('"b"')
      await (await start('/middle/{id}')).save({ id: 'b', slug: 'b' })
      expect(await (await start('/middle/{slug}')).exists({ slug: 'b' })).toBe(true)
    })

    test('moves records to a new key by `rekey`, once, with every digit', async () => {
      const api = caller(createApi({ models: [await start('/moved/{id}', { id: TEXT })] }))
      await api('POST /moved', '{"id":"10","rate":0.10000000000000000001}')
      await api('POST /moved', { id: '9' })
      let calls = 0
      const rekey = (record) => (calls++, { ...record, id: Number(record.id) })
      const open = () => start('/moved/{id}', { id: ID }, { rekey })

      expect((await dataOf((await open()).query())).map(({ id }) => id)).toEqual([9, 10])
      const moved = await open()
      const { text } = await caller(createApi({ models: [moved] }))('/moved/10')
      expect(text).toContain('"rate":0.10000000000000000001')
      expect(await keyOf(moved.insert({}))).toBe(11)
      expect(calls).toBe(2)
    })

    test.each([
      ['twins', () => ({ slug: 'same' }), 'would get the same key'],
      ['taken', ({ id }) => ({ slug: id === 'a' ? 'z' : 'a' }), 'has its new key'],
      ['invalid', ({ id }) => ({ slug: id === 'a' ? 'z' : 5 }), '"b"'],
    ])('moves nothing if one record cannot move: %s', async (name, rekey, cause) => {
      const records = [{ id: 'a' }, { id: 'b' }]
      await (await start(`/${name}/{id}`)).query().insert(records)
      const changed = await start(`/${name}/{slug}`, { slug: TEXT }, { rekey })
      await expect(changed.query().count()).rejects.toThrow(cause)
      expect(await dataOf((await start(`/${name}/{id}`)).query())).toEqual(records)
    })

    test('finishes a move that was cut short', async () => {
      await (await start('/resumed/{id}')).query().insert([{ id: 'a' }, { id: 'b' }])
      const options = { rekey: ({ id }) => ({ slug: `new-${id}` }) }
      const store = await restart()
      const failing = {
        table: async (name) => ({
          ...(await store.table(name)),
          remove: () => Promise.reject(new Error('Cut short')),
        }),
      }
      const cutShort = modelAt(failing, '/resumed/{slug}', {}, options)
      await expect(cutShort.query().count()).rejects.toThrow('Cut short')
      await expect((await start('/resumed/{id}')).query().count()).rejects.toThrow('"rekey"')
      const resumed = await start('/resumed/{slug}', {}, options)
      expect(await dataOf(resumed.query())).toEqual([{ slug: 'new-a' }, { slug: 'new-b' }])
    })

    test('is refused at a new prefix, until the model names its table', async () => {
      await (await start('/v1/maps/{name}')).insert({ name: 'a' })
      for (const href of ['/v2/maps/{name}', '/maps/{name}', '/v2/maps/{name}']) {
        await expect((await start(href)).query().count()).rejects.toThrow('table: "v1-maps"')
      }
      const moved = await start('/v2/maps/{name}', {}, { table: 'v1-maps' })
      expect((await moved.load({ name: 'a' })).url).toBe('/v2/maps/a')
      expect(await (await start('/v2/maps/{name}', {}, { table: 'v2-maps' })).query().count()).toBe(
        0,
      )
    })

    test('takes a new model beside one that the application still has', async () => {
      await (await start('/songs/{name}')).insert({ name: 'a' })
      const store = await restart()
      await modelAt(store, '/songs/{name}').insert({ name: 'b' })
      expect(await modelAt(store, '/old/songs/{name}').query().count()).toBe(0)

      const [, own] = ['/songs/{name}', '/own/songs/{name}'].map((href) =>
        modelAt({ ...store }, href),
      )
      expect(await own.query().count()).toBe(0)
    })

    test('takes a new model whose records are of another kind', async () => {
      await (await start('/shop/goods/{id}', { id: ID, price: WHOLE })).insert({ price: 1 })
      expect(await (await start('/lost/goods/{id}', { id: ID, owner: TEXT })).query().count()).toBe(
        0,
      )
    })

    test('takes one more of a family of prefixes, but not one of them that has moved', async () => {
      const store = await restart()
      for (const tenant of 'ab') await modelAt(store, `/${tenant}/bills/{id}`).insert({ id: 1 })
      expect(await (await start('/c/bills/{id}')).query().count()).toBe(0)
      await expect((await start('/v2/b/bills/{id}')).query().count()).rejects.toThrow('"b-bills"')
    })

    test.each([
      ['/c++', '/c'],
      ['/x.y', '/x-y'],
      ['/किताब', '/कुताब'],
    ])('does not let %s and %s share records', async (one, other) => {
      await (await start(`${one}/{id}`)).insert({ id: 1 })
      await expect((await start(`${other}/{id}`)).query().count()).rejects.toThrow('would share')
    })

    test('keeps apart two URLs that give one name', async () => {
      const store = await restart()
      const [nested, flat] = ['/a/b/{name}', '/a-b/{name}'].map((href) => modelAt(store, href))
      const outcomes = await Promise.allSettled([nested, flat].map((each) => each.query().count()))
      expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
      expect(String(outcomes.find((each) => 'reason' in each).reason)).toContain(
        '"table" of its own',
      )
    })
  })

  describe('a table that models shared in the release', () => {
    test('stays open to each URL, with a warning', async () => {
      const said = warnings()
      await storeUnlabelled(await restart(), 'old-pair', [{ id: 'a' }, { id: 'b' }])
      await (await start('/old/pair/{id}')).insert({ id: 'c' })
      expect(said()).toBe('')
      expect(await (await start('/old-pair/{id}')).query().count()).toBe(3)
      expect(said()).toContain('shares the table "old-pair"')
      expect(await (await start('/old/pair/{id}')).query().count()).toBe(3)
    })

    test('stays open to each key, and is never moved by `rekey`', async () => {
      warnings()
      const records = [{ user: 'a' }, { user: 'a', name: 'b' }]
      await storeUnlabelled(await restart(), 'settings', records)
      const open = async (options = {}) => {
        const store = await restart()
        return ['{user}', '{user}/{name}'].map((key) =>
          modelAt(store, `/settings/${key}`, {}, options),
        )
      }
      for (const [at, model] of (await open()).entries()) {
        expect((await model.save(records[at])).data).toEqual(records[at])
      }
      const [moving] = await open({ rekey: () => ({ user: 'z' }) })
      await expect(moving.query().count()).rejects.toThrow('would move too')
      expect(await (await open())[1].exists(records[1])).toBe(true)
    })
  })

  test('a search finds every case of a letter', async () => {
    const words = await start('/words/{name}', { name: TEXT })
    await words.query().insert(['οδος', 'ΣΟΦΙΑ', 'GROẞ', '5 µm'].map((name) => ({ name })))
    const call = caller(createApi({ models: [words] }))
    for (const q of ['ΟΔΟΣ', 'οδοσ', 'σοφια', 'groß', 'ΜM']) {
      expect((await call(`/words?${new URLSearchParams({ q })}`)).json.paging.found, q).toBe(1)
    }
  })

  test(
    'an index changes no result, through inserts, changes and deletions',
    { timeout: 300_000 },
    async () => {
      const store = await restart()
      const [indexed, ...plain] = [
        modelAt(store, '/indexed/{name}', {}, { indexes: ['a', "b'\\$"] }),
        modelAt(store, '/unindexed/{name}'),
        modelAt(embeddedStore(), '/reference/{name}'),
      ]
      const { records, queries } = generated(queryCount)
      for (const model of [indexed, ...plain]) {
        await model.query().insert(records.slice(0, 120))
        for (const record of records.slice(120)) await model.save(record)
        await model.query().filter({ a: 1 }).slice(2).delete()
      }

      let filled = 0
      for (const { filter, order, start, size } of queries) {
        const [ours, same, reference] = [indexed, ...plain].map((each) =>
          each.query().filter(filter),
        )
        const pageOf = (all) =>
          names(order.reduce((query, by) => query.sort(...by), all).slice(start, start + size))
        const what = `${Object.entries({ filter, order }).map((each) => fc.stringify(each))}`
        const page = await pageOf(ours)
        expect(page, what).toEqual(await pageOf(same))
        expect(await ours.count(), what).toBe(await reference.count())
        expect(await same.count(), what).toBe(await reference.count())
        filled += Number(page.length > 0)
      }
      expect(filled).toBeGreaterThan(queries.length / 2)
    },
  )
}

/** Few values, so that they tie and match often. Some are too long for a B-tree, even compressed. */
function generated(queryCount) {
  const [long] = fc.sample(fc.base64String({ minLength: 6000, maxLength: 6000 }), { seed: 1 })
  const ordered = fc.constantFrom(-1, 0, 1, 2.5, '', '1', 'B', 'a"\\', 'é', long, `${long}!`)
  const scalar = fc.oneof(
    { arbitrary: ordered, weight: 4 },
    fc.constantFrom(true, false, null, 9007199254740993n, 9007199254740992n),
  )
  const value = fc.oneof(
    { arbitrary: scalar, weight: 5 },
    fc.oneof(fc.array(ordered, { maxLength: 3 }), fc.constant({ c: 1 })),
  )
  const path = fc.constantFrom('a', 'a', "b'\\\\$", 'c')
  const tests = fc.oneof(
    { arbitrary: value, weight: 2 },
    fc.record({ $in: fc.array(scalar, { maxLength: 4 }) }),
    fc.record({ $ne: scalar }),
    fc.dictionary(fc.constantFrom('$gt', '$gte', '$lt', '$lte'), ordered, {
      minKeys: 1,
      maxKeys: 2,
    }),
  )
  const simple = fc.dictionary(path, tests, { maxKeys: 2, noNullPrototype: true })
  const record = fc.record({ a: value, "b'\\$": value, c: scalar }, { requiredKeys: [] })
  const query = fc.record({
    filter: fc.oneof(
      { arbitrary: simple, weight: 4 },
      fc.record({ $or: fc.tuple(simple, simple) }),
    ),
    order: fc.array(fc.tuple(path, fc.constantFrom('asc', 'desc')), { maxLength: 2 }),
    start: fc.constantFrom(0, 0, 3),
    size: fc.constantFrom(2, 10, 200),
  })
  const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 7, numRuns, unbiased: true })
  return {
    records: sample(record, 150).map((each, at) => ({ ...each, name: `r${(at * 37) % 130}` })),
    queries: sample(query, queryCount),
  }
}
