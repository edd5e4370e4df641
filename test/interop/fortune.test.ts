import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startServer } from './servers.js'

let server
beforeAll(async () => void (server = await startServer('fortune')))
afterAll(() => server.stop())

const connect = () => createClient({ root: server.root })
const ask = (path) => fetch(new URL(path, server.root))
const stored = async (path) => (await (await ask(path)).json()).data
const describe = async (client, path) => client.describe(await client.get(path))

test('lists and pages from the root', async () => {
  const client = connect()
  const books = await client.follow(await client.get(), 'books')
  expect([books.items.length, books.total]).toEqual([20, 60])
  const titles = []
  for await (const book of client.collection(books)) titles.push(book.title)
  expect(titles).toEqual(Array.from({ length: 60 }, (_, index) => `Book ${index + 1}`))
})

test('shows a record and follows its relationships', async () => {
  const client = connect()
  const book = await describe(client, 'books/2')
  expect(book.data).toMatchObject({ id: '2', title: 'Book 2', 'page-count': 101, author: '2' })
  expect(book.properties.find(({ name }) => name === 'author').values).toEqual([
    { kind: 'link', value: `${server.root}authors/2` },
  ])
  const author = await client.follow(book, 'author')
  expect(author.title).toBe('Author 2')
  expect((await client.follow(author, 'books')).items).toHaveLength(10)
})

test('reads included resources that lead back to the record', async () => {
  const book = await connect().get('books/3?include=author,author.books')
  const [author] = book.embedded('author')
  expect(author.embedded('books').map(({ title }) => title)).toContain('Book 3')
})

test('offers what OPTIONS allows, and nothing on a related list', async () => {
  const client = connect()
  const formsAt = async (path) => (await describe(client, path)).forms().map(({ name }) => name)
  expect(await formsAt('books')).toEqual(['create'])
  expect(await formsAt('books/1')).toEqual(['edit', 'delete'])
  expect(await formsAt('authors/1/books')).toEqual([])
  expect(await formsAt('books/1/relationships/author')).toEqual([])
})

test('edits through the form and through save', async () => {
  const client = connect()
  await client.submit((await describe(client, 'books/4')).form('edit'), { author: '1' })
  expect((await stored('books/4')).relationships.author.data).toEqual({ type: 'authors', id: '1' })

  const book = await client.get('books/4')
  await client.save(book, { ...book.data, title: 'Renamed', author: null })
  expect(await stored('books/4')).toMatchObject({
    attributes: { title: 'Renamed', 'page-count': 103, published: '1964-01-01T00:00:00.000Z' },
    relationships: { author: { data: null } },
  })
  expect((await client.get('books/4')).title).toBe('Renamed')
})

test('edits a to-many relationship', async () => {
  const client = connect()
  const author = await describe(client, 'authors/6')
  await client.submit(author.form('edit'), { books: [...author.data.books, '5'] })
  expect((await stored('books/5')).relationships.author.data.id).toBe('6')
  expect((await stored('authors/6')).relationships.books.data).toHaveLength(11)
})

test('creates, learns the kinds of empty values from siblings, and deletes', async () => {
  const client = connect()
  const created = await client.collection('books').create({ title: 'New', author: '3' })
  expect(await stored(created.url)).toMatchObject({
    attributes: { title: 'New' },
    relationships: { author: { data: { type: 'authors', id: '3' } } },
  })
  const { fields } = (await describe(client, created.url)).form('edit')
  expect(fields.map(({ kind }) => kind)).toEqual([
    'text',
    'decimal',
    'datetime',
    'boolean',
    'relation',
  ])
  await client.delete(created)
  expect((await ask(created.url)).status).toBe(404)
})

test("passes on the server's words when it refuses", async () => {
  await expect(connect().collection('books').create({ 'page-count': 1 })).rejects.toMatchObject({
    status: 400,
    detail: 'title is required',
  })
})

test('an edit changes one value and no other', async () => {
  const change = fc.oneof(
    fc.record({ title: fc.string({ unit: 'grapheme', minLength: 1 }) }, { noNullPrototype: true }),
    fc.record({ 'page-count': fc.integer() }, { noNullPrototype: true }),
    fc.record({ available: fc.boolean() }, { noNullPrototype: true }),
  )
  const property = fc.asyncProperty(change, fc.boolean(), async (values, byForm) => {
    const client = connect()
    const before = await stored('books/20')
    const book = await describe(client, 'books/20')
    if (byForm) await client.submit(book.form('edit'), values)
    else await client.save(book, { ...book.data, ...values })
    const attributes = { ...before.attributes, ...values }
    expect(await stored('books/20')).toEqual({ ...before, attributes })
  })
  await fc.assert(property, { seed: 5, numRuns: 20 })
})
