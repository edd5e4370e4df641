import { createClient } from 'relkit/core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startServer } from './servers.js'

let server
beforeAll(async () => void (server = await startServer('cap')))
afterAll(() => server?.stop())

function connect() {
  const client = createClient({ root: server.root })
  return { client, open: async (target?) => client.describe(await client.get(target)) }
}

const BOOK = 'Books(b0000000-0000-4000-8000-000000000007)'

test('searches, filters and sorts on the server, whatever is typed', async () => {
  const { client, open } = connect()
  const { listing } = await open((await open()).link('Books'))
  const titlesFor = async (state) =>
    (await client.get(listing.urlFor(state))).items.map(({ title }) => title)
  const odd = `It's "100%" & (a\\b) or +1`
  const book = await open('Books(b0000000-0000-4000-8000-000000000001)')
  await client.submit(book.form('edit'), { title: odd })

  expect(await titlesFor({ search: odd })).toEqual([odd])
  expect(await titlesFor({ filters: { title: odd } })).toEqual([odd])
  expect(await titlesFor({ filters: { title: "x' or title ne 'x" } })).toEqual([])
  const filters = { genre: 'history', available: false }
  expect(await titlesFor({ filters, sort: { name: 'price', direction: 'descending' } })).toEqual(
    [56, 44, 32, 20, 8].map((number) => `Book ${number}`),
  )
})

test("follows the server's own relative next links", async () => {
  const urls = new Set()
  for await (const { url } of connect().client.collection('Books')) urls.add(url)
  expect(urls.size).toBe(60)
  expect(urls).toContain(server.root + BOOK)
})

test('an action changes the tag, and the old version can then be neither saved nor deleted', async () => {
  const { client, open } = connect()
  const old = await open(BOOK)
  const cheaper = await client.submit(old.form('discount'), { percent: 20 })
  expect([cheaper.url, cheaper.data.price]).toEqual([old.url, 6])
  await expect(client.submit(old.form('edit'), { price: 1 })).rejects.toMatchObject({ status: 412 })
  await expect(client.delete(old)).rejects.toMatchObject({ status: 412 })
  expect((await client.get(BOOK, { fresh: true })).data.price).toBe(6)
})

test('each of several errors is on its field', async () => {
  const { client, open } = connect()
  const book = await open(BOOK)
  const error = await client.save(book, { ...book.data, title: '', isbn: '1' }).catch((its) => its)
  expect(error.fieldErrors.map(({ pointer }) => pointer).sort()).toEqual(['/isbn', '/title'])
})

test("adds to a relation's list, and deletes by URL alone", async () => {
  const { client, open } = connect()
  const author = await open('Authors(a0000000-0000-4000-8000-000000000002)')
  const books = await open(author.link('books'))
  const made = await client.submit(books.form('create'), { title: 'Salt', isbn: '9791000000000' })
  expect((await open(made.url)).link('author').href).toBe(author.url)
  await client.delete(made.url)
  expect((await client.get(books.url)).total).toBe(10)
})
