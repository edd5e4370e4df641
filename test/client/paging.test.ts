import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { empty, hal, json, serve } from '../support/serve.js'

const ROWS = Array.from({ length: 7 }, (_, index) => ({ id: index + 1 }))
const from = (offset) => ROWS.slice(offset, offset + 3)
const idsOf = async (members) => {
  const ids = []
  for await (const { data } of members) ids.push(Number(data.id))
  return ids
}

/** `answer` gets a function that reads a number from the query, with a default. */
async function open(answer) {
  const api = await serve((request) => {
    if (request.method !== 'GET') return empty(request.method === 'DELETE' ? 204 : 405)
    const { searchParams: query, pathname } = new URL(request.url)
    if (pathname !== '/rows') return empty(404)
    const body = answer((name, otherwise) => Number(query.get(name) ?? otherwise), query)
    return body instanceof Response ? body : json(body)
  })
  return { api, client: createClient({ root: api.root }) }
}

describe('a list without next links is read to its end', () => {
  test.each(
    Object.entries({
      'by a page in a group': (asked) => {
        const page = asked('pagination[page]', 1)
        return { data: from(page * 3 - 3), meta: { pagination: { page, pageCount: 3 } } }
      },
      'by pages that count from zero': (asked) => {
        const page = asked('page', 0)
        return { items: from(page * 3), page, totalPages: 3 }
      },
      "by Spring's page": (asked) => {
        const number = asked('page', 0)
        const page = { number, size: 3, totalElements: 7, totalPages: 3 }
        return hal({ _embedded: { rows: from(number * 3) }, page })
      },
      'by a skip, where other names are filters': (asked, query) => {
        const skip = asked('$skip', 0)
        return query.has('skip')
          ? { total: 0, skip, data: [] }
          : { total: 7, skip, data: from(skip) }
      },
      'by an offset, where other names are refused': (asked, query) => {
        if (query.has('offset')) return empty(400)
        const offset = asked('page[offset]', 0)
        const data = from(offset).map(({ id }) => ({ type: 'rows', id: `${id}`, attributes: {} }))
        const meta = { page: { offset, total: 7 } }
        return json({ data, meta }, { type: 'application/vnd.api+json' })
      },
      'by a cursor': (asked) => {
        const at = asked('pageToken', 0)
        return { items: from(at), nextPageToken: at < 6 ? `${at + 3}` : undefined }
      },
      'by a cursor that ends on an empty page': (_, query) => {
        const rows = from(Number(query.get('cursor')?.slice(1) ?? 0))
        return { rows, cursor: rows.length > 0 ? `c${rows.at(-1).id}` : null }
      },
      'by a URL under a name of its own': (asked) => {
        const at = asked('at', 0)
        return {
          totalSize: 7,
          records: from(at),
          nextRecordsUrl: at < 6 ? `/rows?at=${at + 3}` : null,
        }
      },
      'by a skip, where it gives only a total': (asked) => ({
        data: from(asked('skip', 0)),
        count: 7,
      }),
      'by a page, where it gives only a total': (asked) =>
        json(from(asked('page', 1) * 3 - 3), { headers: { 'x-total-count': 7 } }),
      'by pages that count from zero without saying so': (asked) => ({
        items: from(asked('page', 0) * 3),
        totalPages: 3,
      }),
      'by an index that counts from one': (asked) => {
        const startIndex = asked('startIndex', 1)
        return { totalResults: 7, startIndex, items: from(startIndex - 1) }
      },
      'by an object that describes the next page': (asked) => {
        const at = asked('after', 0)
        return { results: from(at), paging: at < 6 ? { next: { after: `${at + 3}` } } : {} }
      },
      'by a next number that it gives for ever': (asked) => {
        const page = asked('page', 1)
        return { items: from(page * 3 - 3), next_page: page + 1 }
      },
      'by headers': (asked) => {
        const page = asked('page', 1)
        const headers = { 'x-pagination-current-page': page, 'x-pagination-page-count': 3 }
        return json(from(page * 3 - 3), { headers })
      },
      'by a range': (asked) => {
        const at = asked('offset', 0)
        return json(from(at), { headers: { 'content-range': `${at}-${at + 2}/7` } })
      },
    }),
  )('%s', async (_, answer) => {
    const { client } = await open(answer)
    expect(await idsOf(client.collection('/rows'))).toEqual([1, 2, 3, 4, 5, 6, 7])
  })

  test('by the parameter that its URL has', async () => {
    const { client, api } = await open((asked) =>
      json(from(asked('_page') * 3 - 3), { headers: { 'x-total-count': 7 } }),
    )
    expect(await idsOf(client.collection('/rows?q=a&_page=1'))).toHaveLength(7)
    expect(api.log().at(-1)).toBe('GET /rows?q=a&_page=3')
  })
})

describe.each(
  Object.entries({
    'a total': () => ({ count: 7, results: from(0) }),
    'a flag': () => ({ has_more: true, data: from(0) }),
    'a flag that is a number': () => ({ has_more: 1, data: from(0) }),
    'a flag in a header': () => json(from(0), { headers: { 'has-more': 'true' } }),
    'a page that never turns': () => ({ page: 1, pageCount: 3, data: from(0) }),
    'a cursor that is ignored': () => ({ next_cursor: 'abc', data: from(0) }),
    'a link back to itself': () => ({ count: 6, next: '/rows?page=2', results: from(0) }),
  }),
)('a list with %s and no way on', (_, answer) => {
  test('fails iteration', async () => {
    const { client } = await open(answer)
    await expect(idsOf(client.collection('/rows'))).rejects.toThrow(/gave 3 and no way to the rest/)
  })

  test('fails deleteAll before it deletes', async () => {
    const { client, api } = await open(answer)
    await expect(client.collection('/rows').deleteAll()).rejects.toThrow(/no way to the rest/)
    expect(api.log().join()).not.toContain('DELETE')
  })
})

test.each([
  [4, 5],
  [5, 4],
])('a total that goes from %i to %i is no fault', async (before, after) => {
  const { client } = await open((asked) =>
    asked('page', 1) === 1
      ? { count: before, next: '/rows?page=2', results: from(0) }
      : { count: after, next: null, results: [{ id: 4 }] },
  )
  expect(await idsOf(client.collection('/rows'))).toEqual([1, 2, 3, 4])
})

test('a list may be read from its last page', async () => {
  const { client } = await open(() => ({ count: 7, previous: '/rows?page=2', results: from(6) }))
  expect(await idsOf(client.collection('/rows?page=3'))).toEqual([7])
})

test('a filter is not taken for a page number', async () => {
  const { client, api } = await open(() => ({ count: 7, results: from(0) }))
  await expect(idsOf(client.collection('/rows?number=1&start=0'))).rejects.toThrow(/no way/)
  for (const request of api.log()) expect(request).toContain('?number=1&start=0')
})

test.each(
  Object.entries({
    'gives a total': (page) => ({ page, total: 7 }),
    'counts them': (page) => ({ page, pages: 3, total: 7 }),
    'links back from each': (page) => ({
      count: 7,
      previous: page > 1 ? `/rows?page=${page - 1}` : null,
    }),
  }),
)('a list whose later pages are empty, and that %s, fails at once', async (_, about) => {
  const { client, api } = await open((asked) => {
    const page = asked('page', 1)
    return { ...about(page), results: page === 1 ? from(0) : [] }
  })
  await expect(idsOf(client.collection('/rows'))).rejects.toThrow(/gave 3 and no way/)
  expect(api.requests.length).toBeLessThan(10)
})

test('a total from before the filter is not waited for', async () => {
  const meta = { total_count: 7, filter_count: 3 }
  const { client, api } = await open(() => ({ data: from(0), meta }))
  expect(await idsOf(client.collection('/rows'))).toEqual([1, 2, 3])
  expect(api.requests).toHaveLength(1)
})

test('a cursor beside next links is not tried after the last of them', async () => {
  const { client, api } = await open((asked) => {
    const at = asked('at', 0)
    const next = at < 6 ? `/rows?at=${at + 3}` : undefined
    return { data: from(at), paging: { next, cursors: { after: `c${at}` } } }
  })
  expect(await idsOf(client.collection('/rows'))).toHaveLength(7)
  expect(api.requests).toHaveLength(3)
})

test('records that share a url value stay apart, and one that is repeated does not', async () => {
  const rows = [1, 2, 1].map((id) => ({ id, url: '/offers' }))
  const { client } = await open(() => ({ results: rows }))
  expect(await idsOf(client.collection('/rows'))).toEqual([1, 2])
  expect(await idsOf(await client.traverse('results', { from: '/rows' }))).toEqual([1, 2])
})

test('a record with only a url and a list is no collection', async () => {
  const { client } = await open(() => ({ url: '/rows', songs: [{ url: '/songs/1' }] }))
  expect((await client.get('/rows')).items).toBeUndefined()
})
