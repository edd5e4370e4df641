import { createApi, defineModel, ResourceExistsError, ResourceNotFoundError } from 'relkit/store'
import { beforeAll, describe, expect, test } from 'vitest'
import { caller, expectOneWinner } from './http.js'
import { anything, AUTHOR, BOOK } from './schemas.js'

export async function names(query) {
  const found = []
  for await (const { data } of query) found.push(data.name)
  return found
}

const SAMPLES = [
  { name: 'a', n: 1, text: 'Zebra', tags: ['x', 'y'], at: { city: 'Oslo', zip: 1 }, on: true },
  { name: 'b', n: 2.5, text: 'apple', tags: [], at: { city: 'Rome' }, on: false, rows: [0] },
  { name: 'c', n: 10, text: 'Émile', tags: ['y'], parts: [{ size: 1 }, { size: 9 }] },
  { name: 'd', n: null, 'a.b': 1, $set: 2, id: 9007199254740993n },
  { name: 'e', n: '3', text: `it's "100%"`, a: { b: 1 }, id: 9007199254740992n },
  { name: 'f' },
]

const FILTERS: [object, string][] = [
  [{}, 'abcdef'],
  [{ n: 1 }, 'a'],
  [{ n: 3 }, ''],
  [{ n: null }, 'df'],
  [{ on: false }, 'b'],
  [{ n: { $eq: '3' } }, 'e'],
  [{ n: { $ne: 1 } }, 'bcdef'],
  [{ n: { $ne: null } }, 'abce'],
  [{ n: { $gt: 1 } }, 'bc'],
  [{ n: { $gte: 1, $lt: 10 } }, 'ab'],
  [{ n: { $lte: 2.5 } }, 'ab'],
  [{ text: { $gt: 'Zebra', $lt: 'z' } }, 'be'],
  [{ n: { $in: [1, '3', null] } }, 'adef'],
  [{ n: { $in: [] } }, ''],
  [{ n: { $nin: [1, 10] } }, 'bdef'],
  [{ n: { $not: { $gt: 1 } } }, 'adef'],
  [{ n: { $exists: true } }, 'abcde'],
  [{ tags: { $exists: false } }, 'def'],
  [{ constructor: { $exists: true } }, ''],
  [{ tags: 'y' }, 'ac'],
  [{ tags: { $ne: 'x' } }, 'bcdef'],
  [{ tags: ['x', 'y'] }, 'a'],
  [{ tags: [] }, 'b'],
  [{ 'tags.0': 'y' }, 'c'],
  [{ 'rows.0': 0 }, 'b'],
  [{ 'text.length': 5 }, ''],
  [{ 'at.city': 'Rome' }, 'b'],
  [{ at: { zip: 1, city: 'Oslo' } }, 'a'],
  [{ at: { city: 'Oslo' } }, ''],
  [{ 'parts.size': { $gt: 5 } }, 'c'],
  [{ 'a.b': 1 }, 'e'],
  [{ 'a\\.b': 1, '\\$set': 2 }, 'd'],
  [{ id: 9007199254740993n }, 'd'],
  [{ text: `it's "100%"` }, 'e'],
  [{ [`x'") OR true --`]: `' OR true --` }, ''],
  [{ $or: [{ n: 1 }, { 'at.city': 'Rome' }] }, 'ab'],
  [{ $or: [] }, ''],
  [{ $and: [{ tags: 'y' }, { n: { $gt: 1 } }] }, 'c'],
  [{ $nor: [{ n: 1 }, { n: null }] }, 'bce'],
]

/** What every database must do. `open` gives a store; the suite empties each table that it uses. */
export function describeContract(open) {
  const model = async (schema = anything()) => {
    const defined = defineModel({ schema, store: await open() })
    await defined.query().delete()
    return defined
  }

  test('inserts, loads, replaces and deletes by key', async () => {
    const things = await model()
    await things.insert({ name: 'a', old: true })
    await expect(things.insert({ name: 'a' })).rejects.toThrow(ResourceExistsError)
    await things.save({ name: 'a', n: 1 }, { upsert: false })
    expect((await things.load({ name: 'a' })).data).toEqual({ name: 'a', n: 1 })
    await things.delete({ name: 'a' })
    expect(await things.exists({ name: 'a' })).toBe(false)
    await expect(things.delete({ name: 'a' })).rejects.toThrow(ResourceNotFoundError)
  })

  test('gives back exactly the text of any key or value', async () => {
    const call = caller(createApi({ models: [await model()] }))
    const text = String.raw`{"name":"x","z":null,"a.b":{"$gt":[{"c.$d":""}]},"$$date":1,"_id":2,"":3,"__proto__":{"polluted":true},"_bsontype":"Code","nul\u0000":"\u0000\ud800😀","%002e":[],"id":12345678901234567890123,"price":0.12345678901234567890123,"huge":1e999}`
    expect((await call('POST /things', text)).status).toBe(201)
    expect((await call('/things/x', undefined, { accept: 'application/json' })).text).toBe(text)
    expect({}).not.toHaveProperty('polluted')
  })

  test('keeps records apart whatever their keys', async () => {
    const things = await model()
    const keys = ['a.b', '$where', '__proto__', 'a/b', 'a%2Fb', 'A.B', `'; --`, '日本 語', '\0']
    await things.query().insert(keys.map((name) => ({ name })))
    for (const name of keys) expect((await things.load({ name })).data).toEqual({ name })
  })

  test('a mass insert stores all or nothing', async () => {
    const things = await model()
    await things.insert({ name: 'b', kept: true })
    const insert = things.query().insert([{ name: 'a' }, { name: 'b' }, { name: 'c' }])
    await expect(insert).rejects.toThrow('/things/b already exists')
    expect(await names(things.query().filter({ kept: true }))).toEqual(['b'])
    expect(await things.query().count()).toBe(1)
  })

  test('a mass delete takes only what is selected', async () => {
    const things = await model()
    await things.query().insert(SAMPLES)
    expect(
      await things
        .query()
        .filter({ n: { $gt: 0 } })
        .sort('n', 'desc')
        .slice(0, 2)
        .delete(),
    ).toBe(2)
    expect(await things.query().slice(1, 1).delete()).toBe(0)
    expect(await names(things.query())).toEqual([...'adef'])
  })

  test('iterates over many batches in order, while records are deleted', async () => {
    const things = await model()
    await things.query().insert(Array.from({ length: 1200 }, (_, n) => ({ name: `t${n}`, n })))
    const seen = []
    for await (const { data } of things.query().sort('n', 'desc')) {
      if (seen.push(data.n) <= 5) await things.delete(data)
    }
    expect(seen).toEqual(Array.from({ length: 1200 }, (_, index) => 1199 - index))
    expect(await things.query().delete()).toBe(1195)
  })

  test('numbers new records in order, with no number twice', async () => {
    const authors = await model(AUTHOR)
    const expected = Array.from({ length: 12 }, (_, index) => `n${index}`)
    await Promise.all(expected.map((name) => authors.insert({ name })))
    expect(await names(authors.query())).toEqual(expected)
    expect((await authors.query().at(-1)).url).toBe('/authors/12')
  })

  test('concurrent upserts of one key all succeed', async () => {
    const things = await model()
    await Promise.all(Array.from({ length: 10 }, (_, n) => things.save({ name: 'a', n })))
    expect(await things.query().count()).toBe(1)
  })

  test('of 50 writers with one If-Match, exactly one wins', async () => {
    await expectOneWinner(caller(createApi({ models: [await model(BOOK)] })))
  })

  test('searches for text in any case, and never for a pattern', async () => {
    const books = await model(BOOK)
    const titles = { a: 'Émile (2nd ed.)', b: '100% \\ sure', c: 'ПРИВЕТ 😀' }
    await books.query().insert(Object.entries(titles).map(([name, title]) => ({ name, title })))
    const call = caller(createApi({ models: [books] }))
    const search = async (q) =>
      (await call(`/books?${new URLSearchParams({ q })}`)).json._embedded.item
        .map(({ name }) => name)
        .join('')
    const cases = {
      'ED.) éMILE': 'a',
      '%': 'b',
      '\\': 'b',
      'привет 😀': 'c',
      '.*': '',
      '[': '',
      _: '',
      '\0': '',
    }
    for (const [q, expected] of Object.entries(cases)) expect(await search(q), q).toBe(expected)
  })

  describe('queries', () => {
    let all
    beforeAll(async () => {
      all = (await model(anything('samples'))).query()
      await all.insert(SAMPLES.toReversed())
    })

    test.each(FILTERS)('filter %o', async (filter, expected) => {
      expect(await names(all.filter(filter))).toEqual([...expected])
      expect(await all.filter(filter).count()).toBe(expected.length)
    })

    test('sort by type, then by value, then by key', async () => {
      expect(await names(all.sort('n'))).toEqual([...'dfabce'])
      expect(await names(all.sort('n', 'desc'))).toEqual([...'ecbadf'])
      expect(await names(all.sort('text'))).toEqual([...'dfabec'])
      expect(await names(all.sort('on', 'desc'))).toEqual([...'abcdef'])
      expect(await names(all.sort('at.city', 'desc').sort('name', 'desc'))).toEqual([...'bafedc'])
    })

    test('slice and index as an array does', async () => {
      const array = [...'abcdef']
      for (const [start, end] of [
        [0, 2],
        [4],
        [-2],
        [1, -1],
        [3, 3],
        [4, 2],
        [5, 99],
        [9],
        [-99, 1],
      ]) {
        const expected = array.slice(start, end)
        expect(await names(all.slice(start, end))).toEqual(expected)
        expect(await all.slice(start, end).count()).toBe(expected.length)
        expect(await names(all.slice(start, end).slice(1, 3))).toEqual(expected.slice(1, 3))
      }
      for (const index of [0, 5, 6, -1, -2, -6, -7]) {
        expect((await all.at(index))?.data.name).toBe(array.at(index))
      }
    })
  })
}
