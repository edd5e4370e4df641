import { createClient } from 'relkit/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { empty, json, serve } from '../../support/serve.js'

const TITLES = ['Middlemarch', 'emma', 'Persuasion', 'Dracula', 'Villette', 'Kim', 'Beloved']
// The year and the price rise together with the id.
const BOOKS = TITLES.map((title, at) => ({
  id: at + 1,
  title,
  year: 1900 + at,
  price: `${at + 7}.50`,
}))
const order = (a, b) => new Intl.Collator('en', { numeric: true }).compare(a, b)

/** A server that pages by three, and sorts and searches only as far as it is told to. */
async function library({
  rows = BOOKS,
  sorts = [],
  searches = false,
  isStrict = false,
  ...rest
} = {}) {
  const { isJsonApi = false, usual = 'id', intercept, link = '' } = rest
  const [search, sort, page] = isJsonApi
    ? ['filter[search]', 'sort', 'page[number]']
    : ['search', 'ordering', 'page']
  const api = await serve((request) => {
    const url = new URL(request.url)
    const query = url.searchParams
    if (!url.pathname.endsWith('/books/')) return empty(404)
    if (request.method !== 'GET')
      return empty(request.method === 'POST' ? 204 : (rest.options ?? 405))
    const intercepted = intercept?.(query)
    if (intercepted) return intercepted
    const keys = query.get(sort)?.split(',') ?? []
    const taken = keys.filter((key) => sorts.includes(key.replace('-', '')))
    if (isStrict && (taken.length < keys.length || (query.has(search) && !searches)))
      return empty(400)
    const [key = usual] = taken
    const [name, sign] = [key.replace('-', ''), key.startsWith('-') ? -1 : 1]
    const words = (searches && query.get(search)?.toLowerCase()) || ''
    const found = rows
      .filter(({ title }) => title.toLowerCase().includes(words))
      .sort((a, b) => sign * order(a[name], b[name]))
    const number = Number(query.get(page) ?? 1)
    const to = (its) => {
      query.set(page, its)
      return its > 0 && its * 3 - 3 < found.length ? url.href + link : null
    }
    const results = found.slice(number * 3 - 3, number * 3)
    const [previous, next] = [to(number - 1), to(number + 1)]
    if (!isJsonApi) return json({ count: found.length, next, previous, results })
    const data = results.map(({ id, ...attributes }) => ({
      type: 'books',
      id: `${id}`,
      attributes,
    }))
    return json({ data, links: { prev: previous, next } }, { type: 'application/vnd.api+json' })
  })
  const client = createClient({ root: api.root })
  return {
    client,
    listingAt: async (url = '/books/') => (await client.describe(await client.get(url))).listing,
    trials: () => api.log().filter((line) => /search|sort|ordering/.test(line)),
  }
}

describe.each([
  ['Django', false],
  ['JSON:API', true],
])('%s', (_, isJsonApi) => {
  test('offers the search and the columns that are seen to work', async () => {
    const { client, listingAt } = await library({
      isJsonApi,
      searches: true,
      sorts: ['title', 'price'],
    })
    const listing = await listingAt()
    expect(listing).toMatchObject({ canSearch: true, sortable: ['title', 'price'], isWhole: false })
    const state = { search: 'L', sort: { name: 'title', direction: 'descending' } }
    const page = await client.describe(await client.get(listing.urlFor(state)))
    expect(page.items.map(({ title }) => title)).toEqual(['Villette', 'Middlemarch', 'Dracula'])
    expect(page.listing.state).toEqual(state)
  })

  test.each([false, true])(
    'offers nothing that is ignored or refused (strict: %s)',
    async (isStrict) => {
      const { client } = await library({ isJsonApi, isStrict })
      const list = await client.describe(await client.get('/books/'))
      expect(list.listing).toMatchObject({ canSearch: false, sortable: [] })
      expect(list.describeError).toBeUndefined()
      const wish = { search: 'a', sort: { name: 'title', direction: 'ascending' } }
      expect(list.listing.urlFor(wish)).toBe(list.response.url)
    },
  )

  test.each([false, true])(
    'finds a lone column that is not the title (strict: %s)',
    async (isStrict) => {
      const { listingAt } = await library({ isJsonApi, isStrict, sorts: ['price'] })
      expect((await listingAt()).sortable).toEqual(['price'])
    },
  )
})

test.each(['title', '-title', '-year'])(
  'an order by default (%s) is no evidence',
  async (usual) => {
    expect((await (await library({ usual })).listingAt()).sortable).toEqual([])
    expect((await (await library({ usual, sorts: ['title'] })).listingAt()).sortable).toEqual([
      'title',
    ])
  },
)

test('a server that takes any parameter for a filter has no search', async () => {
  const nothing = { count: 0, next: null, previous: null, results: [] }
  const { listingAt } = await library({ intercept: (query) => query.size > 0 && json(nothing) })
  expect(await listingAt()).toMatchObject({ canSearch: false, sortable: [] })
})

test('too few rows prove no order, until there are more', async () => {
  const rows = []
  const { client, listingAt, trials } = await library({ rows, sorts: ['title'] })
  expect(await listingAt()).toMatchObject({ canSearch: false, sortable: [], isWhole: true })
  expect(trials()).toEqual([])
  for (const [book, sortable] of [
    [BOOKS[0], []],
    [BOOKS[1], ['title']],
  ]) {
    rows.push(book)
    await client.get('/books/', { fresh: true })
    expect((await listingAt()).sortable).toEqual(sortable)
  }
})

test('a link that uses a parameter is evidence, unless it only repeats the request', async () => {
  const linked = await library({ link: '&ordering=-year' })
  expect((await linked.listingAt()).sortable).toEqual(['year'])
  const echoed = await library()
  expect((await echoed.listingAt('/books/?ordering=-year')).sortable).toEqual([])
})

test('reading tries nothing, and a server with no sorting is asked three times', async () => {
  const { client, listingAt, trials } = await library()
  expect((await client.get('/books/')).listing.sortable).toEqual([])
  expect(trials()).toEqual([])
  await listingAt()
  expect(trials()).toHaveLength(3)
})

test('what is learnt holds for every page, search and write, until the cache is cleared', async () => {
  const { client, listingAt, trials } = await library({ searches: true, sorts: ['title'] })
  const abilities = { canSearch: true, sortable: ['title'] }
  const pages = await Promise.all(['/books/?search=none', '/books/?page=3'].map(listingAt))
  expect(pages).toMatchObject([abilities, abilities])
  const sent = trials()
  expect(new Set(sent).size).toBe(sent.length)
  await client.collection('/books/').create({ title: 'Ulysses' })
  expect(await listingAt()).toMatchObject(abilities)
  expect(trials()).toEqual(sent)
  await client.clear()
  await listingAt()
  expect(trials().length).toBeGreaterThan(sent.length)
})

test('a trial that fails costs only its ability, and is made again later', async () => {
  let isDown = true
  const intercept = (query) => isDown && query.has('ordering') && empty(507)
  const { listingAt } = await library({ searches: true, sorts: ['title'], intercept })
  expect(await listingAt()).toMatchObject({ canSearch: true, sortable: [] })
  isDown = false
  expect((await listingAt('/books/?page=2')).sortable).toEqual([])
  vi.setSystemTime(Date.now() + 61_000)
  onTestFinished(() => vi.useRealTimers())
  expect((await listingAt('/books/?page=3')).sortable).toEqual(['title'])
})

test('the lists below records of one kind share their trials', async () => {
  const { listingAt, trials } = await library({ sorts: ['title'] })
  await listingAt('/authors/1/books/')
  const sent = trials()
  expect((await listingAt('/authors/2/books/')).sortable).toEqual(['title'])
  expect(trials()).toEqual(sent)
})

test('a Django list whose OPTIONS fails is tried all the same', async () => {
  const { listingAt } = await library({ searches: true, options: 500 })
  expect((await listingAt()).canSearch).toBe(true)
})
