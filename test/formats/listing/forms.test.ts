import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { hal, serve } from '../../support/serve.js'

const BY_TITLE = { name: 'title', direction: 'descending' }
const query = (url) => Object.fromEntries(new URL(url).searchParams)

async function listAt(path, answer) {
  const api = await serve((request) => answer(new URL(request.url)))
  const client = createClient({ root: api.root })
  return { api, client, list: await client.get(path) }
}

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
