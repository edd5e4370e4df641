import { createClient } from 'relkit/core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startServer } from './servers.js'

let server
beforeAll(async () => void (server = await startServer('json-server')))
afterAll(() => server.stop())

const connect = () => createClient({ root: server.root })
const ask = (id) => fetch(new URL(`/books/${id}`, server.root))
const stored = async (id) => (await ask(id)).json()

test('lists and pages by the Link header', async () => {
  const client = connect()
  const page = await client.get()
  expect([page.items.length, page.total]).toEqual([10, 60])
  const ids = []
  for await (const book of client.collection(page)) ids.push(book.data.id)
  expect(ids).toEqual(Array.from({ length: 60 }, (_, index) => index + 1))
})

test('shows and saves a record, and keeps its other values', async () => {
  const client = connect()
  const before = await stored(7)
  const book = await client.collection(server.root).get(7)
  expect(book.data).toEqual(before)
  await client.save(book, { ...book.data, title: 'Renamed' })
  expect(await stored(7)).toEqual({ ...before, title: 'Renamed' })
})

test('saves and deletes a member of the list, which has no link of its own', async () => {
  const client = connect()
  const before = await stored(1)
  const members = []
  for await (const book of client.collection(server.root)) if (members.push(book) === 2) break
  await client.save(members[0], { ...members[0].data, year: 2001 })
  expect(await stored(1)).toEqual({ ...before, year: 2001 })
  await client.delete(members[1])
  expect((await ask(2)).status).toBe(404)
})

test('creates and deletes', async () => {
  const client = connect()
  const values = { title: 'New', year: 2020, available: false, authorId: 2 }
  const created = await client.collection(server.root).create(values)
  expect(await stored(created.data.id)).toEqual({ ...values, id: created.data.id })
  await client.delete(created)
  expect((await ask(created.data.id)).status).toBe(404)
})
