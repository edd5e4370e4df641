import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { json } from '../../support/serve.js'
import { listAt } from './support.js'

const items = [{ id: 1 }, { id: 2 }]
const searchable = { listing: { search: 'q' } }

test.each([
  ['/books?shelf=2&page=3', { next: '?shelf=2&page=4' }, '/books?shelf=2'],
  ['/books?limit=2&offset=1', {}, '/books?limit=2'],
  ['/books?page[number]=2&page[size]=2', {}, '/books?page[size]=2'],
  ['/books?cursor=a%2Bb%3D%3D&shelf=2', {}, '/books?shelf=2'],
  ['/books?after=2020-01-01&page=2', {}, '/books?after=2020-01-01'],
  ['/books?start=5&page=2', { next: '?start=5&page=3' }, '/books?start=5'],
  ['/books?page=1', { number: 1, totalElements: 9 }, '/books'],
  ['/books?shelf=2&from=44', { next: '?shelf=2&from=46' }, '/books?shelf=2'],
  ['/books?shelf=2&p=2', { prev: '?shelf=2' }, '/books?shelf=2'],
  ['/books/page/2/?shelf=2', {}, '/books/?shelf=2'],
  ['/books/x7f', { first: '/books' }, '/books'],
  ['/books?_page=3&_limit=2', {}, '/books?_limit=2&_page=1'],
])('%s is a later page', async (path, rest, first) => {
  const { api, client, list } = await listAt(path, () => ({ items, ...rest }), searchable)
  const { state, urlFor, isWhole } = list.listing
  expect([typeof state.page, isWhole]).toEqual(['string', false])
  expect(urlFor({})).toBe(api.origin + first)
  expect(urlFor({ search: 'a' }).replace(/q=a&|\?q=a$/, '')).toBe(api.origin + first)

  const asked = (url) => [new URL(url).pathname, ...[...new URL(url).searchParams].sort()]
  expect(asked(urlFor(state))).toEqual(asked(list.response.url))
  // A token comes back from a router to the first page's listing.
  expect(asked((await client.get(first)).listing.urlFor(state))).toEqual(asked(list.response.url))
})

test.each([
  ['/books?page=1', { next: '?page=2' }],
  ['/books?offset=0', {}],
  ['/books/page/1', {}],
  ['/books?genre=Poem', { next: '?genre=poem&page=2' }],
  ['/books?shelf=2', { next: '?cursor=abc' }],
])('%s is a first page, and loses nothing', async (path, rest) => {
  const { list } = await listAt(path, () => ({ items, ...rest }))
  expect(list.listing.state).toEqual({})
  expect(list.listing.urlFor({})).toBe(list.response.url)
})

test('a garbled token gives the first page', async () => {
  const { list } = await listAt('/books/page/2', () => ({ items }))
  const { state, urlFor } = list.listing
  const garbled = [
    '',
    '%',
    '2',
    '/logout',
    '../logout',
    'page=2&%5Fmethod=DELETE',
    '//other.invalid/',
    'https://other.invalid/?a=b',
    7,
    null,
  ]
  for (const page of [...garbled, state.page.slice(0, -1), state.page.replace('books', 'users')])
    expect(urlFor({ page })).toBe(urlFor({}))
})

test.each([
  [true, '/books', items],
  [true, '/books', { items, total: 2 }],
  [true, '/books', { results: [], count: 0, next: null, previous: null }],
  [true, '/books', { items, page: 1, total_pages: 1 }],
  [true, '/books', { items, has_more: false, cursor: 'z', limit: 2 }],
  [true, '/books?limit=5', items],
  [false, '/books?limit=2', items],
  [false, '/books?page=1', items],
  [false, '/books', { items, total: 3 }],
  [false, '/books', { items, count: 2, has_more: true }],
  [false, '/books', { items, next: '?page=2' }],
  [false, '/books', { items, meta: { next_cursor: 'z' } }],
  [false, '/books', { items, page: 1, total_pages: 2 }],
  [false, '/books', { items, page: 1 }],
  [false, '/books', json(items, { headers: { 'x-total-count': '9' } })],
  [false, '/books', json(items, { headers: { 'x-next-page': '2' } })],
])('isWhole is %s for %s with %j', async (isWhole, path, body) => {
  expect((await listAt(path, () => body)).list.listing.isWhole).toBe(isWhole)
})

test('local data is whole, and has no server to ask', async () => {
  const { listing } = await createClient().fromData(items)
  expect(listing).toMatchObject({ isWhole: true, canSearch: false, state: {} })
})
