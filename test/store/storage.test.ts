import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createApi, defineModel, embeddedStore } from 'relkit/store'
import { afterAll, describe, expect, test } from 'vitest'
import { names } from './support/contract.js'
import { caller } from './support/http.js'
import { temporaryFolder } from './support/processes.js'
import { dataOf, expectSampleData } from './support/released.js'
import { AUTHOR, BOOK } from './support/schemas.js'
import { describeStorage, ID, modelAt, TEXT, WHOLE } from './support/storage-contract.js'

describe('embeddedStore in memory', () => {
  const store = embeddedStore()
  describeStorage(() => ({ ...store }))
})

describe('embeddedStore in a folder', () => {
  const directory = mkdtempSync(join(tmpdir(), 'relkit-storage-'))
  let store
  afterAll(() => rmSync(directory, { recursive: true }))
  describeStorage(async () => {
    await store?.close()
    return (store = embeddedStore({ directory }))
  })
})

describe('a stored folder', () => {
  const copyOf = (fixture) => {
    const directory = temporaryFolder()
    cpSync(new URL(`fixtures/${fixture}`, import.meta.url), directory, { recursive: true })
    return directory
  }
  const formatOf = (directory) => JSON.parse(readFileSync(join(directory, 'relkit.json'), 'utf8'))

  test.each([
    ['release-0.1/folder', 11],
    ['format-2', 12],
  ])('opens whole: %s', async (fixture, nextAuthor) => {
    const directory = copyOf(fixture)
    await expectSampleData(embeddedStore({ directory }), nextAuthor)
    expect(formatOf(directory)).toEqual({ format: 2 })
  })

  test('keeps its format until something is written', async () => {
    const directory = copyOf('release-0.1/folder')
    const contents = () => readdirSync(directory).map((name) => readFileSync(join(directory, name)))
    const before = contents()
    const store = embeddedStore({ directory })
    expect(await defineModel({ schema: AUTHOR, store }).query().count()).toBe(4)
    await store.close()
    expect(contents()).toEqual(before)
  })

  test('is recovered from the draft of a file, if that is all a crash left', async () => {
    const directory = copyOf('release-0.1/folder')
    renameSync(join(directory, 'authors.db'), join(directory, 'authors.db~'))
    await expectSampleData(embeddedStore({ directory }))
  })

  test('is guarded against a new key or prefix, though it has no label', async () => {
    const store = embeddedStore({ directory: copyOf('release-0.1/folder') })
    await expect(
      modelAt({ ...store }, '/api/books/{name}')
        .query()
        .count(),
    ).rejects.toThrow('table: "books"')
    await expect(modelAt(store, '/authors/{id}', { id: TEXT }).query().count()).rejects.toThrow(
      '"rekey"',
    )
  })

  test('is mended by `rekey` if it has ids of two kinds', async () => {
    const directory = copyOf('release-0.1/folder')
    const file = join(directory, 'authors.db')
    writeFileSync(file, readFileSync(file, 'utf8').replace(/"\/ +9"/, '"/9"'))
    const store = embeddedStore({ directory })
    const authors = defineModel({ schema: AUTHOR, store, rekey: (record) => record })
    expect((await authors.load({ id: 9 })).data.name).toBe('Author 9')
    expect(await authors.query().count()).toBe(4)
  })
})

describe('a store with only the required methods', () => {
  const minimal = (store = embeddedStore()) => ({
    async table(name) {
      const { find, findIds, count, insert, replace, remove } = await store.table(name)
      return { find, findIds, count, insert, replace, remove }
    },
  })

  test('holds relations and indexed properties, and numbers from the highest key in use', async () => {
    const store = minimal()
    const books = defineModel({ schema: BOOK, store, indexes: ['title'] })
    await books.insert({ name: 'a', author: 1 })
    expect(await names(books.query().filter({ author: 1 }).sort('title'))).toEqual(['a'])

    const notes = modelAt(store, '/notes/{id}', { id: ID })
    await notes.query().insert([{ id: 5 }, { id: 1e21 }])
    const added = await Promise.all([notes.insert({}), notes.insert({}), notes.insert({})])
    expect(added.map(({ data }) => data.id)).toEqual([6, 7, 8])
  })

  test('is refused or moved when its key changes', async () => {
    const store = minimal()
    await modelAt(store, '/notes/{id}').insert({ id: 1 })
    const open = (options = {}) => modelAt(store, '/notes/{id}', { id: WHOLE }, options)
    await expect(open().exists({ id: 1 })).rejects.toThrow('"rekey"')
    expect(await open({ rekey: (record) => record }).exists({ id: 1 })).toBe(true)
  })
})

describe('the work of a query', () => {
  /** A model, and a count of the times that a stored record's data is looked into. */
  async function watched(size) {
    const store = embeddedStore()
    const schema = { ...BOOK, properties: { ...BOOK.properties, tags: {}, id: ID } }
    schema.links = [{ rel: 'self', href: '/books/{id}' }, BOOK.links[1]]
    const books = defineModel({ schema, store, indexes: ['title', 'tags', 'votes'] })
    const bookAt = (_, n) => ({
      name: 'a',
      title: `Book ${(n * 7919) % size}`,
      author: n % (size / 20),
      votes: n % 2,
      tags: [n % 3, 'all'],
    })
    await books.query().insert(Array.from({ length: size }, bookAt))
    const work = { looks: 0 }
    const rows = await (await store.table('books')).find({ where: { op: 'and', of: [] } })
    for (const { data } of rows as { data?: object }[]) {
      for (const [key, value] of Object.entries(data)) {
        Object.defineProperty(data, key, { get: () => (work.looks++, value) })
      }
    }
    return { books, work }
  }

  test('does not grow with the table if it has an index, and does if not', async () => {
    const { books, work } = await watched(2000)
    const looksOf = async (query) => {
      work.looks = 0
      expect((await query.collection({ size: 10 })).items).toHaveLength(10)
      return work.looks
    }
    const all = books.query()
    const queries = [
      all.filter({ author: 7 }),
      all.filter({ author: { $in: [7, 8] } }).sort('title'),
      all.filter({ tags: 'all' }),
      all.filter({ votes: 1 }).sort('title', 'desc'),
      all.filter({ author: { $gt: 5, $lte: 60 } }).sort('author', 'desc'),
      all.sort('votes', 'desc'),
    ]
    for (const query of queries) expect(await looksOf(query)).toBeLessThan(250)
    expect(await looksOf(all.filter({ name: 'a' }))).toBeGreaterThanOrEqual(2000)

    work.looks = 0
    await books.insert({ name: 'b' })
    expect(work.looks).toBe(0)
  })
})

describe('a model', () => {
  test.each([
    [{ table: '../books' }, 'not "../books"'],
    [{ table: '' }, "A table's name"],
    [{ indexes: ['titel'] }, 'Cannot index "titel"'],
    [{ indexes: 'title' as never }, 'a list of property names'],
  ])('refuses the options %o', (options, message) => {
    expect(() => defineModel({ schema: BOOK, ...options })).toThrow(message)
  })

  test("reports a key that does not fit as the server's fault", async () => {
    const store = embeddedStore()
    await modelAt(store, '/books/{id}').insert({ id: 'a' })
    const causes = []
    const models = [modelAt(store, '/books/{slug}')]
    const call = caller(createApi({ models, onError: (error) => causes.push(String(error)) }))
    expect((await call('/books')).status).toBe(500)
    expect(causes).toEqual([expect.stringContaining('has no valid slug')])
  })

  test('gives each key its own URL where variables share a segment', async () => {
    const files = modelAt(undefined, '/files/{name}.{type}-{n}')
    const call = caller(createApi({ models: [files] }))
    const keys = [
      { name: 'a', type: 'b.c', n: 'd-e' },
      { name: 'a.b', type: 'c', n: 'd-e' },
      { name: 'a.b', type: 'c-d', n: 'e' },
    ]
    for (const key of keys) {
      const { headers } = await call('POST /files', key)
      expect((await call(`GET ${headers.location}`)).json).toMatchObject(key)
    }
    expect((await files.load(keys[0])).url).toBe('/files/a.b.c-d-e')
    expect((await call(`/files/${'.-'.repeat(50_000)}/x/y`)).status).toBe(404)

    const joined = modelAt(undefined, '/joined/{a}{b}')
    const post = (key) => caller(createApi({ models: [joined] }))('POST /joined', key)
    expect((await post({ a: 'xy', b: 'z' })).status).toBe(422)
    expect(await dataOf(joined.query())).toEqual([])
  })

  test('stores a key that only its URL would confuse', async () => {
    const flights = modelAt(undefined, '/flights/{airline}{number}')
    const key = { airline: 'BA', number: 12 }
    expect((await flights.insert(key)).url).toBe('/flights/BA12')
    expect((await flights.load(key)).data).toEqual(key)
  })
})
