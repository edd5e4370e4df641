import { describe, expect, test } from 'vitest'
import { empty } from '../../support/serve.js'
import {
  answers,
  array,
  described,
  integer,
  object,
  parametersOf,
  query,
  removes,
  ship,
  ships,
  string,
} from './reading-support.js'

const FLEET = ships(7)
const from = (start, size = 3) => FLEET.slice(Number(start), Number(start) + Number(size))
const bare = array(ship)
const packed = {
  name: 'filter',
  in: 'query',
  content: { 'application/json': { schema: object({ skip: integer, limit: { default: 3 } }) } },
}

function listed(parameters, answer, schema = bare) {
  return described(
    { '/ships': { get: answers(schema, parameters) } },
    { '/ships': (request) => answer(parametersOf(request)) },
  )
}

/** Each has its parameters, its server, the query of its second page, and its schema if it is no bare array. */
const STYLES = {
  'an offset with a total': [
    [query('skip'), query('limit')],
    ({ skip = 0 }) => ({ data: from(skip), count: 7 }),
    'skip=3',
    object({ data: bare, count: integer }),
  ],
  'an offset with a total that only its description names': [
    [query('skip'), query('limit')],
    ({ skip = 0 }) => (skip < 7 ? { ships: from(skip), sum: 7 } : { ships: FLEET }),
    'skip=3',
    object({ ships: bare, sum: { ...integer, description: 'Total number of items.' } }),
  ],
  'an offset that a description shows to be a cursor': [
    [query('offset', string, { description: 'As given in the response.' })],
    ({ offset = 'c0' }) => {
      const start = Number(offset.slice(1))
      return { data: from(start), next: start < 4 ? `c${start + 3}` : null }
    },
    'offset=c3',
    object({ data: bare, next: string }),
  ],
  'an offset with a count of the page alone': [
    [query('skip'), query('limit')],
    ({ skip = 0 }) => ({ data: from(skip), count: from(skip).length }),
    'skip=3',
    object({ data: bare, count: integer }),
  ],
  'an offset in a bare array, with smaller pages than declared': [
    [query('offset'), query('limit', { default: 100 })],
    ({ offset = 0 }) => from(offset),
    'offset=3',
  ],
  'pages from one': [
    [query('page', { default: 1 })],
    ({ page = 1 }) => from((page - 1) * 3),
    'page=2',
  ],
  'pages from one, untold': [
    [query('pageNo')],
    ({ pageNo = 1 }) => from((pageNo - 1) * 3),
    'pageNo=2',
  ],
  'pages from zero, untold': [[query('page')], ({ page = 0 }) => from(page * 3), 'page=1'],
  'pages from one with a default of zero': [
    [query('page', { default: 0 })],
    ({ page }) => from((Math.max(1, page ?? 0) - 1) * 3),
    'page=2',
  ],
  'pages that are refused past the end': [
    [query('page', { minimum: 1 })],
    ({ page = 1 }) => (page > 3 ? empty(404) : from((page - 1) * 3)),
    'page=2',
  ],
  'pages in a nested envelope': [
    [query('page'), query('per_page')],
    ({ page = 1 }) => ({ data: { results: from((page - 1) * 3), total: 7, page: Number(page) } }),
    'page=2',
    object({ data: object({ results: bare, total: integer }) }),
  ],
  'an object in brackets': [
    [query('paging', object({ page: { default: 1 }, size: integer }), { style: 'deepObject' })],
    ({ 'paging[page]': page = 1 }) => from((page - 1) * 3),
    'paging[page]=2',
  ],
  'an object that is spread': [
    [query('pageable', object({ page: { minimum: 0 }, size: integer }), { required: true })],
    ({ page = 0 }) => ({ content: from(page * 3), totalElements: 7 }),
    'page=1',
    object({ content: bare }),
  ],
  JSON: [[packed], ({ filter = '{}' }) => from(JSON.parse(filter).skip ?? 0), 'filter={"skip":3}'],
  'a cursor': [
    [query('cursor', string)],
    ({ cursor = 'c0' }) => {
      const start = Number(cursor.slice(1))
      return {
        ships: from(start),
        meta: { cursor, next_cursor: start < 6 ? `c${start + 3}` : null },
      }
    },
    'cursor=c3',
    object({ ships: bare }),
  ],
  'an offset that is a cursor': [
    [query('offset', string), query('size')],
    ({ offset = 'c0' }) => {
      const start = Number(offset.slice(1))
      return { data: from(start), ...(start < 6 && { offset: `c${start + 3}` }) }
    },
    'offset=c3',
    object({ data: bare, offset: string }),
  ],
  'the id of the last member': [
    [query('since_id')],
    ({ since_id = 0 }) => from(since_id),
    'since_id=3',
  ],
}

describe.each(Object.entries(STYLES))(
  'a list that is paged by %s',
  (_, [parameters, answer, second, schema]) => {
    test('leads from its first page to its last, and no further', async () => {
      const { open, local } = await listed(parameters, answer, schema)
      const pages = [await open('/ships')]
      expect(local(pages[0].link('next').href)).toBe(`/ships?${second}`)
      while (pages.length < 5 && pages.at(-1).link('next'))
        pages.push(await open(pages.at(-1).link('next')))

      expect(pages.map(({ items }) => items.map(({ data }) => data.id))).toEqual([
        [1, 2, 3],
        [4, 5, 6],
        [7],
      ])
      expect(pages.map(({ listing }) => listing.isWhole)).toEqual([false, false, false])
      expect(pages.map(({ total }) => total ?? 7)).toEqual([7, 7, 7])
      expect(pages.map(({ listing }) => local(listing.urlFor({})))).toEqual([
        '/ships',
        '/ships',
        '/ships',
      ])
      expect(pages[0].link('prev')).toBeUndefined()
      if (/^(cursor|offset=c|since)/.test(second)) return
      expect(pages.slice(1).map((page) => local(page.link('prev').href))).toEqual([
        '/ships',
        `/ships?${second}`,
      ])
    })

    test('gives all of its members', async () => {
      const { all } = await listed(parameters, answer, schema)
      expect((await all('/ships')).map(({ data }) => data)).toEqual(FLEET)
    })
  },
)

describe('paging', () => {
  test('knows a bare array to be whole once nothing follows it', async () => {
    const { open } = await listed([query('offset')], ({ offset = 0 }) => from(offset, 50))
    const page = await open('/ships')
    expect([page.link('next'), page.listing.isWhole]).toEqual([undefined, true])
  })

  test('ends where the server ignores the parameter, and a full page is not called whole', async () => {
    const { open, all, requests } = await listed(
      [query('offset'), query('limit', { default: 3 })],
      () => from(0),
    )
    expect(await all('/ships')).toHaveLength(3)
    expect((await open('/ships')).listing.isWhole).toBe(false)
    expect(requests.length).toBeLessThan(5)
  })

  test('fails where a total says that an ignored parameter hides members', async () => {
    const { all, requests } = await listed(
      [query('offset')],
      () => ({ data: from(0), total: 9000 }),
      object({ data: bare }),
    )
    await expect(all('/ships')).rejects.toThrow('9000 members')
    expect(requests.length).toBeLessThan(12)
  })

  test("leaves a server's own links alone", async () => {
    const { open, local, log } = await listed(
      [query('offset')],
      () => ({ results: from(0), next: '/ships?at=x' }),
      object({ results: bare }),
    )
    expect((await open('/ships')).links('next').map(({ href }) => local(href))).toEqual([
      '/ships?at=x',
    ])
    expect(log().join()).not.toContain('offset')
  })

  test('does not call a list whole that its limit has cut off', async () => {
    const { open } = await listed([query('limit', { default: 3 })], () => from(0))
    expect((await open('/ships')).listing.isWhole).toBe(false)
  })

  test('takes a pair for the rows and their count', async () => {
    const { open, all } = await listed([query('skip')], ({ skip = 0 }) => [from(Number(skip)), 7])
    expect((await open('/ships')).total).toBe(7)
    expect((await all('/ships')).map(({ data }) => data)).toEqual(ships(7))
  })

  test('does not show what an envelope says of itself', async () => {
    const $schema = '/schemas/Ship.json'
    const data = [{ $schema, id: 1 }]
    const { open } = await listed([], () => ({ $schema, status: 'success', data }))
    const { properties, items } = await open('/ships')
    expect([properties, items[0].properties.map(({ name }) => name)]).toEqual([[], ['id']])
  })

  test('takes null for an empty page', async () => {
    const { open } = await listed([], () => ({ data: null }), object({ data: bare }))
    expect((await open('/ships')).items).toEqual([])
  })

  test('finds a new page after a write, though the first is as it was', async () => {
    const fleet = ships(3)
    const { open, client } = await described(
      { '/ships': { get: answers(bare, [query('offset')]), post: removes } },
      {
        '/ships': (request) => fleet.slice(parametersOf(request).offset ?? 0).slice(0, 3),
        'POST /ships': () => (fleet.push({ id: 4, name: 'New' }), empty(201)),
      },
    )
    expect((await open('/ships')).link('next')).toBeUndefined()
    await client.collection('/ships').create({ name: 'New' })
    expect((await open('/ships')).link('next')).toBeDefined()
  })
})

test.each(['The first page being 0.', '0 is the first page', 'Starts at and defaults to 0'])(
  'a required page that is described as "%s" begins at 0',
  async (description) => {
    const page = query('page', integer, { required: true, description })
    const { client, local } = await listed([page], () => [])
    expect(local((await client.get()).link('ships').href)).toBe('/ships?page=0')
  },
)
