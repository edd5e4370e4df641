import { expect, test } from 'vitest'
import { createJsonApi } from '../../../stories/formats/servers/json-api.js'
import { empty } from '../../support/serve.js'
import { connect, jsonApi, MEDIA_TYPE } from './support.js'

const BOOK = `{"type":"books","id":"1","links":{"self":"/books/1"},
  "attributes":{"title":"Dune","stock":9223372036854775807,"size":{"kg":0.12345678901234567891,"cm":20}},
  "relationships":{
    "author":{"data":null},
    "tags":{"data":[{"type":"tags","id":"a","meta":{"rank":1}}]},
    "loans":{"links":{"related":"/books/1/loans"}}}}`

async function library(routes = {}) {
  const { api, client } = await connect({
    '/': jsonApi({ meta: {}, links: { books: '/books', tags: '/labels', authors: '/authors' } }),
    '/books': jsonApi(`{"data":[${BOOK}]}`),
    '/books/1': jsonApi(`{"data":${BOOK}}`),
    '/authors': jsonApi({ data: [{ type: 'people', id: '9', attributes: {} }] }),
    'OPTIONS /books': empty(204, { allow: 'GET, POST' }),
    'OPTIONS /books/1': empty(204, { allow: 'GET, PATCH, DELETE' }),
    'POST /books': empty(),
    'PATCH /books/1': empty(),
    ...routes,
  })
  const last = () => api.requests.findLast(({ method }) => ['POST', 'PATCH'].includes(method))
  const open = async (path) => client.describe(await client.get(path))
  return { api, client, open, last, sent: () => JSON.parse(last().body).data }
}

test('relationships are pickers, and one without linkage has no field', async () => {
  const { api, open } = await library()
  expect((await open('books/1')).form('edit').fields.slice(3)).toMatchObject([
    { name: 'author', kind: 'relation', value: null, nullable: true },
    {
      name: 'tags',
      multiple: true,
      value: ['a'],
      optionsSource: { href: `${api.root}labels`, valueKey: 'id' },
    },
  ])
})

test('an edit sends its changes in the envelope', async () => {
  const { client, open, last, sent } = await library()
  await client.submit((await open('books/1')).form('edit'), {
    title: 'Emma',
    author: '9',
    tags: ['a', 'b'],
  })
  expect(last().headers['content-type']).toBe(MEDIA_TYPE)
  expect(sent()).toEqual({
    type: 'books',
    id: '1',
    attributes: { title: 'Emma' },
    relationships: {
      author: { data: { type: 'people', id: '9' } },
      tags: {
        data: [
          { type: 'tags', id: 'a', meta: { rank: 1 } },
          { type: 'tags', id: 'b' },
        ],
      },
    },
  })
})

test('save sends only what changed, with every digit', async () => {
  const { client, last } = await library()
  const book = await client.get('books/1')
  await client.save(book, { ...book.data, size: { ...book.data.size, cm: 21 } })
  expect(last().body).toBe(
    '{"data":{"type":"books","id":"1","attributes":{"size":{"kg":0.12345678901234567891,"cm":21}}}}',
  )
})

test('a relationship takes an identifier, and can be emptied', async () => {
  const { client, sent } = await library()
  const book = await client.get('books/1')
  const author = { type: 'people', id: '9' }
  await client.save(book, { author, tags: [], loans: [{ type: 'loans', id: '4' }] })
  expect(sent().relationships).toEqual({
    author: { data: { type: 'people', id: '9' } },
    tags: { data: [] },
    loans: { data: [{ type: 'loans', id: '4' }] },
  })
})

test('an id whose type nothing shows is refused, and nothing is sent', async () => {
  const { client, last } = await library()
  await expect(client.save(await client.get('books/1'), { loans: ['4'] })).rejects.toMatchObject({
    name: 'ValidationError',
    fieldErrors: [{ pointer: '/loans' }],
  })
  expect(last()).toBeUndefined()
})

test('a server that does not answer OPTIONS is offered no form, and can still be written to', async () => {
  const { client, open, sent } = await library({ 'OPTIONS /books': empty(404) })
  expect((await open('books')).forms()).toEqual([])
  await client.collection('books').create({ title: 'Emma', tags: ['a'] })
  expect(sent()).toEqual({
    type: 'books',
    attributes: { title: 'Emma' },
    relationships: { tags: { data: [{ type: 'tags', id: 'a' }] } },
  })
})

test('the first member of an empty collection is written as JSON', async () => {
  const { client, open, sent } = await library({ '/books': jsonApi({ data: [] }) })
  const author = { type: 'people', id: '9' }
  await client.submit((await open('books')).form('create'), {
    attributes: { title: 'Emma', author },
  })
  expect(sent()).toEqual({
    type: 'books',
    attributes: { title: 'Emma' },
    relationships: { author: { data: author } },
  })
})

test('a new member may name its own type and id', async () => {
  const { client, sent } = await library()
  await client.collection('books').create({ type: 'comics', id: 'c1', title: 'Asterix' })
  expect(sent()).toEqual({ type: 'comics', id: 'c1', attributes: { title: 'Asterix' } })
})

test("the story's library takes a whole life of a record", async () => {
  const { client } = await connect(createJsonApi())
  const books = client.collection('books')
  await expect(books.create({ pages: 3 })).rejects.toMatchObject({
    fieldErrors: [{ pointer: '/title' }],
  })
  const book = await books.create({ title: 'Emma', author: '2' })
  await client.save(book, { ...book.data, author: '3' })
  expect((await client.follow(await books.get(25), 'author')).title).toBe('Renata Oyelaran')
  await client.delete(book)
  await expect(client.get(book.url, { fresh: true })).rejects.toMatchObject({ status: 404 })
})
