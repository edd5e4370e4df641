// @vitest-environment jsdom
import { render, screen } from '@testing-library/react'
import { HypermediaProvider, useList } from 'relkit'
import { expect, test } from 'vitest'
import { BY_TITLE, listAt, query } from './support.js'

const BOOKS = {
  search: 'q',
  filters: ['genre', { name: 'year', kind: 'integer' }],
  sortable: ['title'],
  sort: ({ name, direction }) => ({
    _sort: name,
    _order: direction === 'ascending' ? 'asc' : 'desc',
  }),
}
const page = ({ searchParams }) => ({
  count: 2,
  next: null,
  previous: null,
  results: [{ title: `Found ${searchParams.get('q')}` }, { title: 'Kim' }],
})

test('a declared listing asks and reads a state, and nothing is tried', async () => {
  const { api, described } = await listAt('/books', page, { listing: BOOKS })
  const state = { search: 'em', filters: { genre: ['poem', 'play'], year: 1815 }, sort: BY_TITLE }
  const url = (await described('/books')).listing.urlFor(state)
  expect(new URL(url).search).toBe('?q=em&genre=poem&genre=play&year=1815&_sort=title&_order=desc')
  expect(api.log().filter((line) => line.startsWith('GET'))).toEqual(['GET /books'])
  const { listing } = await described(url)
  expect(listing.state).toEqual(state)
  expect(query(listing.urlFor({}))).toEqual({})
})

test('a function declares some lists and not others', async () => {
  const listing = ({ url }) => (url.includes('/books') ? BOOKS : undefined)
  const { client, list } = await listAt('/books', page, { listing })
  expect(list.listing.canSearch).toBe(true)
  expect((await client.get('/authors')).listing.canSearch).toBe(false)
})

test('an inline prop does not cost the cache', async () => {
  const { api } = await listAt('/', page)
  const Books = () => <p>{useList('/books', { defaultState: { search: 'em' } }).items[0]?.title}</p>
  const app = () => (
    <HypermediaProvider root={api.root} listing={() => ({ search: 'q' })}>
      <Books />
    </HypermediaProvider>
  )
  const { rerender } = render(app())
  await screen.findByText('Found em')
  rerender(app())
  expect(screen.getByText('Found em')).toBeDefined()
  expect(api.log().filter((line) => line === 'GET /books?q=em')).toHaveLength(1)
})
