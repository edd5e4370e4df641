import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, serve } from '../../support/serve.js'
import { dl, html } from './pages.js'

const author = (id) => `<a rel=author href=/authors/${id}>Author ${id}</a>`
const book = (id) => `<a rel=book href=/books/${id}>Book ${id}</a>`
const sequel = (id) => `${book(id)}, sequel to ${book(id + 10)}`

/** A list of two rows, whose every link leads to a record that can be edited and deleted. */
async function library(row, path = '/books') {
  const record = `${dl({ name: 'x' })}<form name=delete method=post></form>
    <form name=edit method=post><input name=name value=x></form>`
  const api = await serve(({ method, url }) => {
    if (method !== 'GET') return empty()
    return html(url.endsWith(path) ? [1, 2].map(row).join('') : record)
  })
  const writes = () => api.log().filter((line) => !/^(GET|OPTIONS)/.test(line))
  return { client: createClient({ root: api.root }), writes }
}

test.each([
  ['before its author', (id) => `<li>${book(id)} by ${author(id)}`, '/books'],
  ['after its author', (id) => `<li>${author(id)}: ${book(id)}`, '/books'],
  ['alone', (id) => `<li>${book(id)}`, '/shelf'],
  ['in a list that is named for it', (id) => `<li>${book(id)} (1965)`, '/shelves/1/books'],
])("a row's own link is deleted, %s", async (_, row, path) => {
  const { client, writes } = await library(row, path)
  await client.collection(path).deleteAll()
  expect(writes().sort()).toEqual(['POST /books/1', 'POST /books/2'])
})

test.each([
  ['only its author', (id) => `<li>Book ${id} by ${author(id)}`, '/books'],
  ['only its author, in a paragraph', (id) => `<p>Book ${id} by ${author(id)}</p>`, '/books'],
  ['itself with no relation', (id) => `<li>${author(id)} <a href=/books/${id}>Go</a>`, '/books'],
  ['its author first', (id) => `<li>${author(id)}: ${book(id)}`, '/shelf'],
  ['two books', (id) => `<li>${sequel(id)}`, '/books'],
])('nothing is written through a row that links %s', async (_, row, path) => {
  const { client, writes } = await library(row, path)
  const [member] = (await client.get(path)).items
  await expect(client.delete(member)).rejects.toThrow(/may not be that row's own/)
  await expect(client.save(member, { name: 'y' })).rejects.toThrow(/may not be that row's own/)
  expect((await client.collection(path).deleteAll()).deleted).toEqual([])
  expect(writes()).toEqual([])
})
