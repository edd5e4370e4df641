import { describe, expect, test } from 'vitest'
import {
  answers,
  array,
  described,
  integer,
  object,
  query,
  ship,
  ships,
  string,
} from './reading-support.js'

const DOWN = { name: 'name', direction: 'descending' }
const among = (...options) => ({ type: 'string', enum: options })

async function listingOf(parameters, member = ship, first = '/ships') {
  const api = await described(
    { '/ships': { get: answers(array(member), parameters) } },
    { '/ships': ships(2) },
  )
  const { listing } = await api.open(first)
  /** The URL for a state, which the page at that URL must read back. */
  const ask = async (state) => {
    const url = listing.urlFor(state)
    expect((await api.open(url)).listing.state).toEqual(state)
    return api.local(url)
  }
  return { ...api, listing, ask }
}

describe('the listing of a described list', () => {
  test.each(['q', 'search', 'searchTerm', 'filter[search]', 'keyword', 'name__icontains'])(
    'searches by %s',
    async (name) => {
      const { ask } = await listingOf([query('flag', string), query(name, string)])
      expect(await ask({ search: 'a&b' })).toBe(`/ships?${name}=a&b`)
    },
  )

  test('does not take any text for a search, nor what shapes an answer for a filter', async () => {
    const { listing } = await listingOf([
      query('flag', string),
      query('fields', string),
      query('limit'),
      query('page'),
    ])
    expect(listing.canSearch).toBe(false)
    expect(listing.filters.map(({ name }) => name)).toEqual(['flag'])
  })

  test('does not put plain text in a search that takes a condition', async () => {
    const { listing } = await listingOf([query('s', string, { description: 'A search condition' })])
    expect(listing.canSearch).toBe(false)
  })

  test('has filters of the declared kinds, and spells lists as declared', async () => {
    const { listing, ask } = await listingOf([
      query('afloat', { type: 'boolean' }),
      query('masts', { anyOf: [integer, { type: 'null' }] }),
      query('rig', array(among('bark', 'brig')), { explode: false }),
    ])
    expect(listing.filters.map(({ kind }) => kind)).toEqual(['boolean', 'integer', 'choice'])
    expect(await ask({ filters: { afloat: false, masts: 3, rig: ['bark', 'brig'] } })).toBe(
      '/ships?afloat=false&masts=3&rig=bark,brig',
    )
  })

  test('keeps a required filter when the others are cleared', async () => {
    const { listing, local } = await listingOf(
      [query('flag', string, { required: true }), query('q', string)],
      ship,
      '/ships?flag=no&q=x',
    )
    expect(local(listing.urlFor({}))).toBe('/ships?flag=no')
  })

  test.each([
    ['ordering=-name', [query('ordering', string)]],
    ['$sort[name]=-1', [query('filter', object({ $sort: object({ name: integer }) }))]],
    ['$sort[name]=-1', [query('$sort', { type: 'object' }, { style: 'deepObject' })]],
    ['orderby.name=desc', [query('orderby.name', among('asc', 'desc'))]],
    ['sort[name]=desc', [query('sort', { type: 'object' }, { style: 'deepObject' })]],
    ['sort=name,desc', [query('sort', array(string), { description: 'As property,(asc|desc)' })]],
    ['sort=name:desc', [query('sort', { ...string, example: 'id:asc' })]],
    ['sort=name_desc', [query('sort', among('name_asc', 'name_desc'))]],
    [
      'order_by=name&order=DESC',
      [query('order_by', among('id', 'name')), query('order', among('ASC', 'DESC'))],
    ],
    [
      'sortBy=name&sortDesc=true',
      [query('sortBy', string), query('sortDesc', { type: 'boolean' })],
    ],
    [
      'order[name]=desc',
      [query('order[id]', among('asc', 'desc')), query('order[name]', among('asc', 'desc'))],
    ],
  ])('sorts by %s', async (expected, parameters) => {
    const { ask, listing } = await listingOf(parameters)
    expect(await ask({ sort: DOWN })).toBe(`/ships?${expected}`)
    expect(listing.filters).toEqual([])
  })

  test('puts a whole question in one JSON parameter', async () => {
    const schema = object({ limit: integer, order: string, where: { type: 'object' } })
    const { ask } = await listingOf([
      { name: 'filter', in: 'query', content: { 'application/json': { schema } } },
    ])
    const url = await ask({ search: 'a.b', filters: { id: 2 }, sort: DOWN })
    expect(JSON.parse(url.replace('/ships?filter=', ''))).toEqual({
      where: { name: { regexp: '/a\\.b/i' }, id: 2 },
      order: 'name DESC',
    })
  })

  test('gives filters an operator where a marked key shows that they take one', async () => {
    const row = object({ id: { ...integer, description: 'Primary Key.<pk/>' }, name: string })
    const { ask } = await listingOf(
      ['id', 'name', 'select', 'order'].map((name) => query(name, string)),
      row,
    )
    expect(await ask({ search: '5%', filters: { id: 2 }, sort: DOWN })).toBe(
      '/ships?name=ilike.*5\\%*&id=eq.2&order=name.desc',
    )
  })
})
