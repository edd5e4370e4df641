import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { createDemoApi } from '../../../src/cli/demo/index.js'
import { hal, json, serve } from '../../support/serve.js'
import { BY_TITLE, listAt, query } from './support.js'

describe('a HAL-FORMS search template', () => {
  const page = ({ pathname, search }) =>
    hal({
      _links: { self: { href: pathname + search } },
      _embedded: { item: [{ title: 'Emma' }] },
      _templates: {
        search: {
          method: 'GET',
          properties: [
            { name: 'q' },
            { name: 'genre', options: { inline: ['novel', 'poem'], maxItems: 1 } },
            { name: 'year', type: 'number' },
            { name: 'sort', options: { inline: ['title', '-title', 'rank'], maxItems: 1 } },
            { name: 'shop', type: 'hidden', value: 'north' },
            { name: 'page', type: 'number' },
          ],
        },
      },
    })

  test('tells what the list can do, and what its URL asks for', async () => {
    const { list, client } = await listAt('/books?q=em&year=1815&sort=-title&page=3', page)
    expect(list.listing).toMatchObject({ canSearch: true, sortable: ['title'], isWhole: false })
    expect(list.listing.filters.map(({ name }) => name)).toEqual(['genre', 'year'])
    expect(list.listing.state).toEqual({
      search: 'em',
      filters: { year: 1815 },
      sort: BY_TITLE,
      page: 'page=3',
    })
    expect(list.listing.urlFor(list.listing.state)).toBe(list.response.url)
    expect((await client.get('/books')).listing.state).toEqual({})
    expect(list.items[0].listing).toBeUndefined()
  })

  test('clears what a state omits, and keeps what is no control', async () => {
    const { list } = await listAt('/books?q=em&sort=-title&size=5&shelf=2&page=3', page)
    const url = list.listing.urlFor({ filters: { genre: 'poem', year: '', other: 'x' } })
    expect(query(url)).toEqual({ genre: 'poem', shop: 'north', size: '5', shelf: '2' })
  })
})

const FORMATS = {
  'a template on the search link': () =>
    hal({
      _links: { search: { href: '/books{?genre,q,page,size}', templated: true } },
      _embedded: { item: [] },
    }),
  'a template on the self link': () =>
    hal({
      _links: { self: { href: '/books{?q,genre,page%5Bnumber%5D}', templated: true } },
      _embedded: { item: [] },
    }),
  Siren: ({ href }) =>
    json(
      {
        class: ['collection'],
        entities: [{ rel: ['item'], properties: { title: 'Emma' } }],
        actions: [{ name: 'find', href, fields: [{ name: 'genre' }, { name: 'q' }] }],
      },
      { type: 'application/vnd.siren+json' },
    ),
  'Collection+JSON': () => {
    const queries = [
      { rel: 'recent', href: '/recent' },
      { rel: 'search', href: '/books', data: [{ name: 'q' }, { name: 'genre' }] },
    ]
    const collection = { href: '/books', items: [], queries }
    return json({ collection }, { type: 'application/vnd.collection+json' })
  },
  HTML: ({ searchParams }) =>
    json(
      `<form action="/everything"><input name="q"></form>
       <main><form><input name="q" value="${searchParams.get('q')}">
         <select name="genre"><option value=""><option selected>poem</select></form>
       <ul><li><a rel="item" href="/books/1">Emma</a></ul></main>`,
      { type: 'text/html' },
    ),
}

test.each(Object.entries(FORMATS))('%s gives a search and a filter', async (_, page) => {
  const { api, list } = await listAt('/books?q=old&genre=poem&size=5&page=2', page)
  const { state, urlFor } = list.listing
  expect(state).toEqual({ search: 'old', filters: { genre: 'poem' }, page: 'page=2' })
  expect(query(urlFor({ search: 'a&b é' }))).toEqual({ q: 'a&b é', size: '5' })
  expect(urlFor({})).toBe(`${api.root}books?size=5`)
})

describe('a Hydra template', () => {
  const collection = (search) => () =>
    json(
      {
        '@context': '/contexts/Book',
        '@id': '/books',
        '@type': 'hydra:Collection',
        'hydra:member': [],
        'hydra:search': { '@type': 'hydra:IriTemplate', ...search },
      },
      { type: 'application/ld+json' },
    )

  test("has API Platform's orders and lists", async () => {
    const template = '/books{?isbn,title,tags[],order[title],order[year]}'
    const page = collection({ 'hydra:template': template })
    const { list, client } = await listAt('/books?order[year]=ASC&itemsPerPage=5', page)
    expect(list.listing.sortable).toEqual(['title', 'year'])
    expect(list.listing.state).toEqual({ sort: { name: 'year', direction: 'ascending' } })
    const state = { search: 'em', filters: { 'tags[]': ['a', 'b'] }, sort: BY_TITLE }
    const url = list.listing.urlFor(state)
    expect(decodeURIComponent(new URL(url).search)).toBe(
      '?title=em&tags[]=a&tags[]=b&order[title]=desc&itemsPerPage=5',
    )
    expect((await client.get(url)).listing.state).toEqual(state)
  })

  test('quotes its literals in the URL alone', async () => {
    const page = collection({
      'hydra:template': '/books{?q}',
      'hydra:variableRepresentation': 'hydra:ExplicitRepresentation',
    })
    const { list, client } = await listAt('/books', page)
    const url = list.listing.urlFor({ search: 'em' })
    expect(query(url)).toEqual({ q: '"em"' })
    expect((await client.get(url)).listing.state).toEqual({ search: 'em' })
  })
})

test("the store's API searches and sorts, described or not", async () => {
  const client = createClient({ root: (await serve(await createDemoApi())).root })
  const all = await client.follow(undefined, 'books')
  const state = { search: 'the', sort: BY_TITLE }
  const found = await client.get(all.listing.urlFor(state))
  const titles = found.items.map(({ title }) => title.toLowerCase())
  expect(found.total).toBeLessThan(all.total)
  expect(titles[0] > titles.at(-1)).toBe(true)
  expect(found.listing.state).toEqual(state)
  expect(found.listing.urlFor({})).toBe(all.response.url)
  expect((await client.describe(all)).listing.sortable).toEqual(all.listing.sortable)
  const { listing } = await client.describe(all)
  expect(listing.urlFor(state)).toBe(found.response.url)
})

describe('what led to a list', () => {
  const linking = (href) => hal({ _links: { books: { href, templated: true } } })
  const rows = (rest) => hal({ _embedded: { item: [{ title: 'Emma', year: 1815 }] }, ...rest })

  test("may be the root's template, which is loaded once", async () => {
    const answer = ({ pathname }) => (pathname === '/' ? linking('/books{?q}') : rows())
    const { api, described } = await listAt('/books', answer)
    expect((await described('/books?q=em')).listing.state).toEqual({ search: 'em' })
    expect((await described('/authors')).listing.canSearch).toBe(false)
    expect(api.log().filter((line) => line === 'GET /')).toHaveLength(1)
  })

  test("may be a record's template", async () => {
    const answer = ({ pathname }) =>
      ({ '/authors/1': linking('/authors/{id}/books{?q}'), '/authors/1/books': rows() })[pathname]
    const { api, described } = await listAt('/authors/1', answer)
    const { listing } = await described('/authors/1/books')
    expect(listing.urlFor({ search: 'em' })).toBe(`${api.root}authors/1/books?q=em`)
  })

  test("gives Spring's order, also to a page with no rows", async () => {
    const page = { size: 20, totalElements: 1, totalPages: 1, number: 0 }
    const { described } = await listAt('/', ({ pathname, searchParams }) => {
      if (pathname === '/') return linking('/books{?q,page,size,sort*}')
      return searchParams.has('q') ? hal({ page: { ...page, totalElements: 0 } }) : rows({ page })
    })
    const { listing } = await described('/books?q=none&sort=year')
    expect(listing.sortable).toEqual(['title', 'year'])
    expect(listing.state.sort).toEqual({ name: 'year', direction: 'ascending' })
    expect(query(listing.urlFor({ sort: BY_TITLE }))).toEqual({ sort: 'title,desc' })
  })

  test('may be a form that its answer does not repeat', async () => {
    const _templates = { search: { target: '/found', properties: [{ name: 'q' }] } }
    const answer = ({ pathname }) => rows(pathname === '/books' && { _templates })
    const { api, list, described } = await listAt('/books', answer)
    const { listing } = await described(list.listing.urlFor({ search: 'em' }))
    expect(listing.urlFor({ search: 'kim' })).toBe(`${api.root}found?q=kim`)
    expect(listing.urlFor({})).toBe(`${api.root}books`)
  })
})
