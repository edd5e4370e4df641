import { createClient } from 'relkit/core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { startServer, type ServerName } from './servers.js'

vi.setConfig({ testTimeout: 120_000 })

const TITLES = Array.from({ length: 60 }, (_, index) => `Book ${index + 1}`)
const BY_TITLE = { name: 'title', direction: 'descending' }
const JSON_SERVER = {
  search: 'q',
  filters: ['authorId'],
  sortable: ['title', 'year'],
  sort: ({ name, direction }) => ({
    _sort: name,
    _order: direction === 'ascending' ? 'asc' : 'desc',
  }),
}

const LISTS = {
  drf: { path: 'books/' },
  'drf-hard': { path: 'books/' },
  'drf-json-api': { path: 'books/' },
  fortune: { path: 'books', canSearch: false },
  'json-server': { path: '/books?_page=1', listing: JSON_SERVER },
  spring: { path: 'books' },
  wordpress: { path: 'wp/v2/books' },
}

describe.each(Object.keys(LISTS) as ServerName[])('%s', (name) => {
  const { path, listing, canSearch = true } = LISTS[name]
  let server, client
  beforeAll(async () => {
    server = await startServer(name)
    const token = server.credentials?.token
    const headers = token ? { authorization: `Token ${token}` } : {}
    client = createClient({ root: server.root, listing, headers })
  })
  afterAll(() => server.stop())

  const open = async (url) => client.describe(await client.get(url))
  const abilities = ({ listing }) => [
    listing.canSearch,
    listing.sortable,
    listing.filters.map(({ name }) => name),
  ]
  const titlesAt = async (url) => {
    const titles = []
    for await (const { title } of client.collection(url)) titles.push(title)
    return titles
  }

  test('sorts all its books by title', async () => {
    const { listing } = await open(path)
    expect(listing).toMatchObject({ canSearch, isWhole: false, state: {} })
    const ascending = [...TITLES].sort()
    const sort = { name: 'title', direction: 'ascending' }
    expect(await titlesAt(listing.urlFor({ sort }))).toEqual(ascending)
    expect(await titlesAt(listing.urlFor({ sort: BY_TITLE }))).toEqual(ascending.reverse())
  })

  test('keeps its question and its abilities on a later page', async () => {
    const first = await open(path)
    const question = { ...(canSearch && { search: 'Book' }), sort: BY_TITLE }
    const asked = await open(first.listing.urlFor(question))
    const second = await open(asked.link('next'))
    const { page, ...rest } = second.listing.state
    expect(rest).toEqual(question)
    expect(abilities(second)).toEqual(abilities(first))
    const titles = ({ items }) => items.map(({ title }) => title)
    const again = await client.get(first.listing.urlFor({ ...question, page }))
    expect(titles(again)).toEqual(titles(second))
    expect(titles(await client.get(second.listing.urlFor({})))).toEqual(titles(first))
  })

  if (canSearch)
    test('searches in order, and comes back from finding nothing', async () => {
      const first = await open(path)
      const nothing = await open(first.listing.urlFor({ search: 'no such thing' }))
      expect([nothing.items, nothing.listing.isWhole]).toEqual([[], true])
      expect(abilities(nothing)).toEqual(abilities(first))
      const found = await titlesAt(nothing.listing.urlFor({ search: 'ook 5', sort: BY_TITLE }))
      // Django and WordPress look for each word, and the others for the phrase.
      const matches = /^(drf|wordpress)/.test(name) ? /5/ : /ook 5/
      expect(found).toEqual(
        TITLES.filter((title) => matches.test(title))
          .sort()
          .reverse(),
      )
    })

  if (name === 'drf-hard')
    test('offers no search where a view has none', async () => {
      const { listing } = await open('tags/')
      expect(listing).toMatchObject({
        canSearch: false,
        sortable: expect.arrayContaining(['name']),
      })
    })

  if (name === 'wordpress')
    test('keeps a route that is in the query, and knows the default order', async () => {
      const { listing } = await open('/?rest_route=/wp/v2/books&orderby=title&per_page=3&page=2')
      expect(listing.state).toEqual({ sort: BY_TITLE, page: 'page=2' })
      const sort = { name: 'title', direction: 'ascending' }
      const { items } = await client.get(listing.urlFor({ search: '6', sort }))
      expect(items.map(({ title }) => title)).toEqual(['Book 16', 'Book 26', 'Book 36'])
    })
})

test('Django with no filter backends is offered neither search nor sort', async () => {
  const { root, stop } = await startServer('drf-fields')
  onTestFinished(stop)
  const client = createClient({ root })
  const lists = await Promise.all((await client.get()).links().map((link) => client.get(link)))
  const list = await client.describe(lists.find(({ items }) => items?.length > 1))
  expect(list.listing).toMatchObject({ canSearch: false, sortable: [] })
})
