import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { createDemoApi } from '../../src/cli/demo/index.js'
import { caller } from '../store/support/http.js'
import { temporaryFolder } from '../store/support/processes.js'
import { serve } from '../support/serve.js'

const COLLECTIONS = ['books', 'authors', 'members', 'loans']
const items = async (call, path) =>
  (await call(`${path}${path.includes('?') ? '&' : '?'}size=200`)).json._embedded.item

test('is the same library every time, and its records agree', async () => {
  const [call, again] = [caller(await createDemoApi()), caller(await createDemoApi())]
  const all = (from) => Promise.all(COLLECTIONS.map((name) => items(from, `/${name}`)))
  const records = await all(call)
  expect(records).toEqual(await all(again))
  expect(records.map(({ length }) => length)).toEqual([160, 30, 60, 100])

  const [books, , , loans] = records
  expect(books.every(({ _links }) => _links.author.title)).toBe(true)
  expect(loans.every(({ _links }) => _links.book.title && _links.member.title)).toBe(true)
  const out = books
    .filter(({ status }) => status === 'On loan')
    .map(({ isbn, borrower }) => `${isbn} ${borrower}`)
  const open = loans
    .filter(({ status }) => status === 'Open')
    .map(({ book, member }) => `${book} ${member}`)
  expect(out).toHaveLength(30)
  expect(open.sort()).toEqual(out)
})

test('a book can be borrowed or returned, never both', async () => {
  const client = createClient({ root: (await serve(await createDemoApi())).root })
  const actionsOf = (book) =>
    book
      .forms()
      .filter(({ role }) => role === 'action')
      .map(({ name }) => name)
  const book = await client.get((await client.get('/books?status=Available')).items[0].url, {
    fresh: true,
  })
  expect(actionsOf(book)).toEqual(['borrow'])

  const { optionsSource } = book.form('borrow').fields[0]
  const [member] = (await client.get(optionsSource.href.replace('{?q}', '?q=olive'))).items
  const borrowed = await client.submit(book.form('borrow'), {
    member: member.data[optionsSource.valueKey],
  })
  expect(actionsOf(borrowed)).toEqual(['return'])
  expect(borrowed.link('borrower')).toMatchObject({ href: member.url, title: member.title })
  const loansOf = async () => (await client.follow(book, 'loans')).items.map(({ data }) => data)
  expect(await loansOf()).toMatchObject([{ status: 'Open' }])
  await expect(client.submit(book.form('borrow'), { member: 1 })).rejects.toMatchObject({
    status: 409,
  })

  expect(actionsOf(await client.submit(borrowed.form('return'), {}))).toEqual(['borrow'])
  expect(await loansOf()).toMatchObject([{ status: 'Returned', returned: expect.any(String) }])
})

test('refuses a duplicate ISBN on its field, and edits to loans', async () => {
  const call = caller(await createDemoApi())
  const [{ isbn }] = await items(call, '/books')
  const { json } = await call('POST /books', { title: 'Twin', author: 1, isbn })
  expect(json).toMatchObject({ status: 409, errors: [{ pointer: '/isbn' }] })
  expect((await call('PATCH /loans/1', { status: 'Open' })).status).toBe(403)
})

test('keeps its data in a folder until it is reset', async () => {
  const directory = temporaryFolder()
  const start = async (reset = false) => caller(await createDemoApi({ directory, reset }))
  const call = await start()
  const { name } = (await call('/authors/1')).json
  await call('PATCH /authors/1', { name: 'Changed' })
  await call('POST /authors', { name: 'Added' })
  expect((await (await start())('/authors/1')).json.name).toBe('Changed')
  const authors = await items(await start(true), '/authors')
  expect([authors[0].name, authors.length]).toEqual([name, 30])
})
