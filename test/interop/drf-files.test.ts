import { createClient } from 'relkit/core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startServer } from './servers.js'

let server, headers, client
beforeAll(async () => {
  server = await startServer('drf-hard')
  headers = { authorization: `Token ${server.credentials.token}` }
  client = createClient({ root: server.root, headers })
})
afterAll(() => server?.stop())

const stored = async (path) => (await fetch(server.root + path, { headers })).json()
const formAt = async (path, name) => (await client.describe(await client.get(path))).form(name)
const file = (text = 'A page') => new File([text], 'page.txt', { type: 'text/plain' })
const textAt = async (url) => (await fetch(url)).text()

test.each([
  ['plain values', { title: 'Two\nlines', available: false }],
  ['an emptied list and a null', { tags: [], published: null, publisher: null }],
  [
    'JSON and nested records',
    { details: { a: [1, null] }, chapters: [{ heading: 'I', pages: 2 }] },
  ],
])('%s are saved beside a file, and nothing else changes', async (_name, values) => {
  const { modified, ...before } = await stored('books/2/')
  await client.submit(await formAt('books/2/', 'edit'), { ...values, sample: file() })
  const after = await stored('books/2/')
  expect(after).toMatchObject({ ...before, ...values, sample: expect.stringContaining('page') })
  expect([after.tags, after.details]).toEqual([
    values.tags ?? before.tags,
    values.details ?? before.details,
  ])
  expect(await textAt(after.sample)).toBe('A page')
})

test('save takes a file, and leaves a stored one alone', async () => {
  const book = await client.get('books/5/')
  await client.save(book, { ...book.data, title: 'Kept' })
  expect(await stored('books/5/')).toMatchObject({ title: 'Kept', sample: book.data.sample })
  await client.save(book, { ...book.data, sample: file('New') })
  expect(await textAt((await stored('books/5/')).sample)).toBe('New')
})

test.each([
  ['left to its default', {}, true],
  ['set', { active: false }, false],
])('a new record with a file and a boolean %s', async (_name, values, active) => {
  const address = { street: 'Quay 1', city: 'Oslo' }
  const form = await formAt('publishers/', 'create')
  const { data } = await client.submit(form, { name: 'Nord', address, logo: file(), ...values })
  const after = await stored(`publishers/${data.id}/`)
  expect(after).toMatchObject({ name: 'Nord', address, active })
  expect(await textAt(after.logo)).toBe('A page')
})

test('a new record whose file is refused is not left behind', async () => {
  const { count } = await stored('publishers/')
  const values = { name: 'Half', address: { city: 'Oslo' }, logo: file('') }
  await expect(client.submit(await formAt('publishers/', 'create'), values)).rejects.toMatchObject({
    fieldErrors: [{ pointer: '/logo' }],
  })
  expect((await stored('publishers/')).count).toBe(count)
})
