import {
  createApi,
  defineModel,
  embeddedStore,
  ResourceExistsError,
  ResourceNotFoundError,
  ValidationError,
} from 'relkit/store'
import { describe, expect, test } from 'vitest'
import { names } from './support/contract.js'
import { caller } from './support/http.js'
import { anything, BOOK } from './support/schemas.js'

const withSelf = (href, more = {}) =>
  defineModel({ schema: { links: [{ rel: 'self', href }], ...more } })

describe('a model', () => {
  test("gives a resource with the schema's URL, links and defaults", async () => {
    const given = Object.freeze({ name: 'a b/c', author: 7, shelf: Object.freeze({}) })
    const book = await defineModel({ schema: BOOK }).insert(given)
    expect(book.url).toBe('/books/a%20b%2Fc')
    expect(book.link('author').href).toBe('/authors/7')
    expect(book.data).toEqual({ name: 'a b/c', author: 7, votes: 0, shelf: { floor: 1 } })
    expect(book.at('/shelf').schema.keywords.type).toBe('object')
  })

  test('saves as an upsert, unless told not to', async () => {
    const books = defineModel({ schema: BOOK })
    await expect(books.save({ name: 'a' }, { upsert: false })).rejects.toThrow(
      ResourceNotFoundError,
    )
    expect(await books.exists({ name: 'a' })).toBe(false)
    await books.save({ name: 'a', title: 'First' })
    const saved = await books.save({ name: 'a', votes: 2 })
    expect((await books.load(saved)).data).toEqual({ name: 'a', votes: 2 })
  })

  test("names the resource's URL in each error, and changes nothing", async () => {
    const books = defineModel({ schema: BOOK })
    await books.insert({ name: 'a' })
    const cases = [
      [() => books.insert({ name: 'a', votes: 1 }), ResourceExistsError, '/books/a'],
      [() => books.load({ name: 'b' }), ResourceNotFoundError, '/books/b'],
      [() => books.delete({ name: 'b' }), ResourceNotFoundError, '/books/b'],
      [() => books.save({ name: 'a', votes: -1 }), ValidationError, '/books/a'],
      [() => books.insert({ votes: 1 }), ValidationError, '/books/{name}'],
      [
        () => books.query().insert([{ name: 'b' }, { name: 'c', votes: '' }]),
        ValidationError,
        '/books/c',
      ],
      [() => books.query().insert([{ name: 'b' }, { name: 'b' }]), ResourceExistsError, '/books/b'],
    ] as const
    for (const [attempt, kind, url] of cases) {
      const error = await attempt().catch((caught) => caught)
      expect(error).toBeInstanceOf(kind)
      expect(error).toMatchObject({ name: kind.name, url, message: expect.stringContaining(url) })
    }
    expect((await books.collection()).data.items).toEqual([{ name: 'a', votes: 0 }])
  })

  test.each([undefined, '', '..', '\ud800', { $ne: null }, ['a'], 'x'.repeat(2000)])(
    'refuses a key that no URL can hold (%#)',
    async (name) => {
      const things = defineModel({ schema: anything() })
      await expect(things.insert({ name })).rejects.toMatchObject({
        fieldErrors: [{ pointer: '/name' }],
      })
      await expect(things.delete({ name })).rejects.toThrow(ValidationError)
    },
  )

  test('refuses what JSON would lose', async () => {
    const things = defineModel({ schema: anything() })
    const loop = { next: {} }
    loop.next = loop
    for (const value of [NaN, Infinity, new Date('never'), new Map([[1, 2]]), loop]) {
      await expect(things.insert({ name: 'a', value })).rejects.toMatchObject({
        fieldErrors: [{ pointer: '/value' }],
      })
    }
    const { data } = await things.insert({ name: 'a', when: new Date(0), gone: undefined })
    expect(data).toStrictEqual({ name: 'a', when: '1970-01-01T00:00:00.000Z' })
  })

  test('keeps every digit through a load and a save', async () => {
    const things = defineModel({ schema: anything() })
    const call = caller(createApi({ models: [things] }))
    await call('POST /things', '{"name":"a","id":9007199254740993,"rate":0.10000000000000000001}')
    const { data } = await things.load({ name: 'a' })
    expect(data).toEqual({ name: 'a', id: 9007199254740993n, rate: 0.1 })
    await things.save({ ...data, seen: true })
    expect((await call('/things/a')).text).toContain(
      '"id":9007199254740993,"rate":0.10000000000000000001,"seen":true',
    )
  })

  test('takes a compound key, an absolute self link, or a key that it generates', async () => {
    const tracks = withSelf('https://example.com/albums/{album}/tracks/{number}')
    await tracks.query().insert([
      { album: 'a', number: 1 },
      { album: 'b', number: 1 },
    ])
    expect((await tracks.load({ album: 'b', number: 1 })).url).toBe(
      'https://example.com/albums/b/tracks/1',
    )
    const notes = withSelf('/notes/{id}', {
      properties: { id: { type: 'string', readOnly: true } },
    })
    const [first, second] = [await notes.save({}), await notes.insert({})]
    expect(first.url).toMatch(/^\/notes\/[\da-f]{24}$/)
    expect(second.url).not.toBe(first.url)
  })

  test('needs a self link with a key', () => {
    expect(() => defineModel({ schema: {} })).toThrow('needs a self link')
    for (const href of ['/books', '/books{?isbn}'])
      expect(() => withSelf(href)).toThrow('key in the path')
  })
})

describe('a query set', () => {
  test('is immutable, and reads only when it is used', async () => {
    const things = defineModel({ schema: anything() })
    const filter = { n: { $in: [1, 2] } }
    const base = things.query().filter(filter)
    const narrow = base.sort('n', 'desc').slice(0, 1)
    filter.n.$in.push(3)
    await things.query().insert([1, 2, 3].map((n) => ({ name: `t${n}`, n })))
    expect(await names(narrow)).toEqual(['t2'])
    expect(await names(narrow)).toEqual(['t2'])
    expect(await names(base)).toEqual(['t1', 't2'])
  })

  test('leaves filtering and paging to the database', async () => {
    const memory = embeddedStore()
    const rowsRead = []
    const table = async (name) => {
      const real = await memory.table(name)
      const find = async (selection) => {
        const rows = await real.find(selection)
        rowsRead.push(rows.length)
        return rows
      }
      return { ...real, find }
    }
    const things = defineModel({ schema: anything(), store: { table } })
    await things.query().insert(Array.from({ length: 100 }, (_, n) => ({ name: `t${n}`, n })))
    expect(
      await names(
        things
          .query()
          .filter({ n: { $gt: 50 } })
          .sort('n')
          .slice(1, 3),
      ),
    ).toEqual(['t52', 't53'])
    expect(rowsRead).toEqual([2])
  })

  test.each([
    [{ n: { $near: 1 } }, 'Unknown filter operator $near'],
    [{ $where: 'true' }, 'Unknown filter operator $where'],
    [{ n: { $in: 1 } }, '$in takes an array'],
    [{ n: { $gt: {} } }, '$gt takes a number'],
    [{ n: undefined }, 'Cannot filter n by undefined'],
    [{ n: /a/ }, 'Cannot filter n by /a/'],
  ])('refuses the filter %o', (filter, message) => {
    expect(() => defineModel({ schema: anything() }).query().filter(filter)).toThrow(message)
  })
})

describe('a collection', () => {
  test('is a page with a URL and a schema, that can be indexed and sliced', async () => {
    const books = defineModel({ schema: BOOK })
    await books.query().insert([...'abcdefg'].map((name) => ({ name, shelf: {} })))
    const page = await books.collection({ page: 2, size: 3 })
    expect(page.url).toBe('/books?page=2&size=3')
    expect(page.link('next').href).toBe('/books?page=3&size=3')
    expect(page.paging).toEqual({ page: 2, size: 3, found: 7 })
    expect(page.total).toBe(7)
    expect(page.items.map(({ url }) => url)).toEqual(['/books/d', '/books/e', '/books/f'])
    expect([page[0].url, page[3], page.at('/items/1').url]).toEqual([
      '/books/d',
      undefined,
      '/books/e',
    ])
    expect(page.slice(-2).map(({ data }) => data.name)).toEqual(['e', 'f'])
    expect(await page.schema.validate(page.data)).toEqual([])
    const broken = { ...page.data, items: [{ name: 'a', shelf: { floor: 'top' } }] }
    expect(await page.schema.validate(broken)).toMatchObject([{ pointer: '/items/0/shelf/floor' }])
    expect((await books.query().filter({ name: 'g' }).collection()).paging.found).toBe(1)
    await expect(books.collection({ page: 0 })).rejects.toThrow('whole numbers from 1')
  })
})
