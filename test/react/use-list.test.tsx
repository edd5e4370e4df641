// @vitest-environment jsdom
import { act, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { useList } from 'relkit'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { gate } from '../support/gate.js'
import { providerFor } from '../support/render.js'
import { empty, json, serve } from '../support/serve.js'
import { serveShelf } from '../support/shelf.js'

const byTitle = (direction = 'ascending') => ({ name: 'title', direction })
const titlesOf = (items) => items.map(({ data }) => data.title).join()

/** Renders a hook that gives a list, and keeps every set of rows that it has shown. */
function watch({ root }, hook, props) {
  const shown = []
  const { client, renderHook } = providerFor({ root })
  const { result, rerender } = renderHook((its) => {
    const list = hook(its)
    shown.push(titlesOf(list.items))
    return list
  }, props)
  const expectRows = (titles) =>
    waitFor(() => {
      const { items, isStale, isDescribing } = result.current
      expect([titlesOf(items), isStale, isDescribing]).toEqual([titles, false, false])
    })
  return { client, result, rerender, shown, expectRows, run: (f) => act(() => f(result.current)) }
}

const reads = (api) => api.log().filter((line) => line.startsWith('GET /books'))

describe('paging', () => {
  test('keeps the rows until the next have come', async () => {
    const held = gate()
    const api = await serveShelf((request, answer) =>
      request.url.endsWith('page=2') ? held.opened.then(answer) : answer(),
    )
    const { result, run, shown, expectRows } = watch(api, () => useList('/books'))
    await expectRows('Kim,Dune,Walden')
    expect(result.current).toMatchObject({ total: 7, hasNext: true, hasPrevious: false })
    shown.length = 0

    run((list) => list.next())
    expect(result.current).toMatchObject({ isStale: true, status: 'success', isFetching: true })
    held.open()
    await expectRows('Emma,Ulysses,Kindred')
    run((list) => list.last())
    await expectRows('Middlemarch')
    expect(result.current.hasNext).toBe(false)
    run((list) => list.previous())
    await expectRows('Emma,Ulysses,Kindred')
    run((list) => list.first())
    await expectRows('Kim,Dune,Walden')
    expect(result.current.state).toEqual({})
    expect(shown).not.toContain('')
  })

  test('a step that is asked for too early is taken from the page that then comes', async () => {
    const { run, expectRows } = watch(await serveShelf(), () => useList('/books'))
    await expectRows('Kim,Dune,Walden')
    run((list) => list.setSort(byTitle()))
    run((list) => list.next())
    await expectRows('Kindred,Middlemarch,Ulysses')
  })

  test('goes back along cursors that only lead onward', async () => {
    const page = (title, next) => ({ results: [{ title }], next, count: 3 })
    const api = await serve({
      '/books': page('A', '/books?cursor=b%3D'),
      '/books?cursor=b%3D': page('B', '/books?cursor=c'),
      '/books?cursor=c': page('C', null),
    })
    const { run, expectRows } = watch(api, () => useList('/books'))
    for (const [rows, turn] of ['A next', 'B next', 'C previous', 'B previous'].map((its) =>
      its.split(' '),
    )) {
      await expectRows(rows)
      run((list) => list[turn]())
    }
    await expectRows('A')
  })

  test('the first page has no token, though a link to it spells out its size', async () => {
    const api = await serve({
      '/books?limit=1&offset=1': {
        results: [{ title: 'B' }],
        previous: '/books?limit=1',
        next: null,
      },
      '/books': { results: [{ title: 'A' }], previous: null, next: '/books?limit=1&offset=1' },
    })
    const defaultState = { page: 'limit=1&offset=1' }
    const { result, run, expectRows } = watch(api, () => useList('/books', { defaultState }))
    await expectRows('B')
    run((list) => list.previous())
    await expectRows('A')
    expect(result.current.state).toEqual({})
  })

  test("takes API Platform's cursor for a page, though it is a filter too", async () => {
    const api = await serve(({ url }) => {
      const query = new URL(url).searchParams
      const ids = [1, 2, 3, 4]
        .filter((id) => id > (query.get('id[gt]') ?? 0) && id < (query.get('id[lt]') ?? 9))
        .slice(0, 2)
      const view = ids.length > 0 && {
        previous: `/books?id%5Blt%5D=${ids[0]}`,
        next: `/books?id%5Bgt%5D=${ids[1]}`,
      }
      const body = {
        '@context': { '@vocab': 'http://www.w3.org/ns/hydra/core#' },
        '@id': '/books',
        '@type': 'Collection',
        member: ids.map((id) => ({ '@id': `/books/${id}`, title: `B${id}` })),
        view: { '@type': 'PartialCollectionView', ...view },
        search: { '@type': 'IriTemplate', template: '/books{?title,id[gt],id[lt]}' },
      }
      return json(body, { type: 'application/ld+json' })
    })
    const { result, run, expectRows } = watch(api, () => useList('/books'))
    await expectRows('B1,B2')
    expect(result.current.hasPrevious).toBe(false)
    run((list) => list.next())
    await expectRows('B3,B4')
    const { listing } = result.current.resource
    expect(listing.state).toEqual({ page: 'id%5Bgt%5D=2' })
    expect(listing.urlFor({ search: 'B' })).toBe(`${api.origin}/books?title=B`)
    run((list) => list.next())
    await expectRows('')
    expect(result.current).toMatchObject({ listing: { isWhole: false }, hasPrevious: true })
  })

  test('finds the next page where there is no link to it', async () => {
    const api = await serve(({ url }) => {
      const page = Number(new URL(url).searchParams.get('page') ?? 1)
      return json({ items: [{ id: page, title: `P${page}` }], page, totalPages: 2 })
    })
    const { result, run, expectRows } = watch(api, () => useList('/books'))
    await expectRows('P1')
    run((list) => list.next())
    await expectRows('P2')
    expect(result.current).toMatchObject({ hasNext: false, hasPrevious: true })
  })

  test('a page that fails leaves the rows, the error and a way back', async () => {
    const api = await serveShelf((request, answer) =>
      request.url.endsWith('page=2') ? empty(409) : answer(),
    )
    const { result, run, shown, expectRows } = watch(api, () => useList('/books'))
    await expectRows('Kim,Dune,Walden')
    run((list) => list.next())
    await waitFor(() => expect(result.current.error?.status).toBe(409))
    expect([shown.at(-1), result.current.isStale]).toEqual(['Kim,Dune,Walden', true])
    run((list) => list.previous())
    await expectRows('Kim,Dune,Walden')
    expect(result.current.error).toBeNull()
  })

  test('steps back once the last page has lost its rows', async () => {
    const { client, result, run, expectRows } = watch(await serveShelf(), () => useList('/books'))
    await expectRows('Kim,Dune,Walden')
    run((list) => list.last())
    await expectRows('Middlemarch')
    await act(() => client.delete(result.current.items[0]))
    await expectRows('Emma,Ulysses,Kindred')
  })
})

describe('a question', () => {
  test('is typed at once, sent after a pause, and starts at the first page', async () => {
    const api = await serveShelf()
    const { result, run, expectRows } = watch(api, () => useList('/books'))
    await expectRows('Kim,Dune,Walden')
    run((list) => list.next())
    await expectRows('Emma,Ulysses,Kindred')
    for (const text of ['K', 'Ki', 'Ki ']) run((list) => list.setSearch(text))
    expect(result.current.state.search).toBe('Ki ')
    await expectRows('Kim,Kindred')
    expect(result.current).toMatchObject({ state: { search: 'Ki ' }, total: 2, hasPrevious: false })
    expect(reads(api)).toEqual(['GET /books', 'GET /books?page=2', 'GET /books?q=Ki'])
  })

  test('takes several changes from one event, and keeps them on later pages', async () => {
    const { result, run, expectRows } = watch(await serveShelf(), () => useList('/books'))
    await expectRows('Kim,Dune,Walden')
    run((list) => {
      list.setFilters({ genre: 'essay' })
      list.setSort(byTitle('descending'))
    })
    await expectRows('Walden,Ulysses,Middlemarch')
    run((list) => list.next())
    await expectRows('Kim')
    expect(result.current.isPageOnly).toBe(false)
    run((list) => list.setFilters({}))
    await expectRows('Walden,Ulysses,Middlemarch')
    expect(result.current.total).toBe(7)
  })

  test('that is there from the start never shows the whole list', async () => {
    const defaultState = { search: 'Ki', sort: byTitle('descending') }
    const { shown, expectRows } = watch(await serveShelf(), () =>
      useList('/books', { defaultState }),
    )
    await expectRows('Kindred,Kim')
    expect([...new Set(shown)]).toEqual(['', 'Kindred,Kim'])
  })

  test('that the server cannot answer is put to the page, and the list says so', async () => {
    const { result, run, expectRows } = watch(await serveShelf(), () => useList('/books'))
    await expectRows('Kim,Dune,Walden')
    run((list) => list.next())
    await expectRows('Emma,Ulysses,Kindred')
    run((list) => list.setSort({ name: 'pages', direction: 'ascending' }))
    await expectRows('Kindred,Ulysses,Emma')
    expect(result.current).toMatchObject({ isPageOnly: true, total: 7 })
    run((list) => list.setFilters({ pages: 30 }))
    await expectRows('Ulysses')
    expect(result.current.total).toBeUndefined()
  })

  test('covers everything where the page is the whole list', async () => {
    const api = await serve({ '/books': [{ title: 'Kim' }, { title: 'Dune' }] })
    const { result, run, expectRows } = watch(api, () => useList('/books'))
    await expectRows('Kim,Dune')
    run((list) => list.setSearch('du', { immediately: true }))
    await expectRows('Dune')
    expect(result.current).toMatchObject({ isPageOnly: false, total: 1 })
  })

  test('does not cover everything where the target asks for another value', async () => {
    const api = await serve({ '/books?genre=novel': [{ title: 'Dune', genre: 'novel' }] })
    const { result, run, expectRows } = watch(api, () => useList('/books?genre=novel'))
    await expectRows('Dune')
    run((list) => list.setFilters({ genre: 'essay' }))
    expect(result.current).toMatchObject({ items: [], isPageOnly: true, total: undefined })
  })

  test("keeps the target's own filter until that is cleared by name", async () => {
    const target = '/books?genre=novel&sort=-title'
    const { result, run, expectRows } = watch(await serveShelf(), () => useList(target))
    await expectRows('Kindred,Emma,Dune')
    run((list) => list.setSort(undefined))
    await expectRows('Dune,Emma,Kindred')
    run((list) => list.setFilters({ pages: 20 }))
    await expectRows('Kindred')
    expect(result.current.state.filters).toEqual({ genre: 'novel', pages: 20 })
    run((list) => list.setFilters({ genre: undefined }))
    await expectRows('Kim,Dune,Walden')
  })
})

describe('controlled', () => {
  test('its state survives a trip through a URL, into a new page load', async () => {
    const api = await serveShelf()
    let stored = '{}'
    const useStored = () => {
      const [text, setText] = useState(stored)
      const onStateChange = (state) => setText((stored = JSON.stringify(state)))
      return useList('/books', { state: JSON.parse(text), onStateChange })
    }
    const { run, expectRows } = watch(api, useStored)
    await expectRows('Kim,Dune,Walden')
    run((list) => list.setSort(byTitle()))
    await expectRows('Dune,Emma,Kim')
    run((list) => list.next())
    await expectRows('Kindred,Middlemarch,Ulysses')

    const reloaded = watch(api, useStored)
    await reloaded.expectRows('Kindred,Middlemarch,Ulysses')
    reloaded.run((list) => list.previous())
    await reloaded.expectRows('Dune,Emma,Kim')
  })

  test("the target's own sort can be cleared through JSON", async () => {
    const { run, expectRows } = watch(await serveShelf(), () => {
      const [text, setText] = useState('{}')
      const onStateChange = (state) => setText(JSON.stringify(state))
      return useList('/books?sort=-title', { state: JSON.parse(text), onStateChange })
    })
    await expectRows('Walden,Ulysses,Middlemarch')
    run((list) => list.setSort(undefined))
    await expectRows('Kim,Dune,Walden')
  })

  test('a state that goes with its parameter leaves nothing behind', async () => {
    const { run, rerender, expectRows } = watch(await serveShelf(), (state) =>
      useList('/books', { state }),
    )
    await expectRows('Kim,Dune,Walden')
    run((list) => list.setSort(byTitle()))
    rerender({ sort: byTitle() })
    await expectRows('Dune,Emma,Kim')
    rerender(undefined)
    await expectRows('Kim,Dune,Walden')
  })

  test('changes add up while a slow router holds them, and a page stays with its question', async () => {
    const changes = []
    const { run, rerender, expectRows } = watch(
      await serveShelf(),
      (state) => useList('/books', { state, onStateChange: (next) => changes.push(next) }),
      {},
    )
    await expectRows('Kim,Dune,Walden')
    const [sort, filters] = [byTitle(), { genre: 'essay' }]
    vi.useFakeTimers({ toFake: ['Date'] })
    onTestFinished(() => vi.useRealTimers())
    run((list) => list.setSort(sort))
    rerender({})
    run((list) => list.setFilters(filters))
    run((list) => list.next())
    expect(changes.at(-1)).toEqual({ sort, filters })
    rerender(changes[0])
    run((list) => list.setSort(undefined))
    expect(changes.at(-1)).toEqual({ filters })

    // The router has refused those.
    vi.setSystemTime(Date.now() + 5000)
    run((list) => list.setSearch('K', { immediately: true }))
    expect(changes.at(-1)).toEqual({ sort, search: 'K' })
  })

  test('a search that a router has read as a number is text', async () => {
    const api = await serve({ '/books': [{ title: 'Kim' }, { title: '1984' }] })
    await watch(api, () => useList('/books', { state: { search: 1984 } })).expectRows('1984')
  })

  test('only the application changes it, and its change replaces what was typed', async () => {
    const changes = []
    const { result, run, rerender, expectRows } = watch(
      await serveShelf(),
      (state) => useList('/books', { state, onStateChange: (next) => changes.push(next) }),
      {},
    )
    await expectRows('Kim,Dune,Walden')
    run((list) => list.setSearch('Ki', { immediately: true }))
    expect(changes).toEqual([{ search: 'Ki' }])
    await expectRows('Kim,Dune,Walden')
    rerender({ search: 'Em' })
    await expectRows('Emma')
    expect(result.current.state.search).toBe('Em')
  })
})

test("another collection's rows never stand in", async () => {
  const held = gate()
  const api = await serveShelf((request, answer) =>
    request.url.endsWith('/films') ? held.opened.then(() => json([{ title: 'M' }])) : answer(),
  )
  const { result, run, rerender, expectRows } = watch(api, (url) => useList(url), '/books')
  await expectRows('Kim,Dune,Walden')
  run((list) => list.setSearch('Ki', { immediately: true }))
  await expectRows('Kim,Kindred')
  rerender('/films')
  expect(result.current).toMatchObject({ items: [], status: 'pending' })
  held.open()
  await expectRows('M')
  expect(result.current.state).toEqual({})
})

test('what was being typed for one collection is not put to the next', async () => {
  const api = await serve({ '/books': [{ title: 'Kim' }], '/films': [{ title: 'M' }] })
  const { result, run, rerender, expectRows } = watch(
    api,
    (url) => useList(url, { debounce: 60_000 }),
    '/books',
  )
  await expectRows('Kim')
  run((list) => list.setSearch('Ki'))
  rerender('/films')
  await expectRows('M')
  expect(result.current.state).toEqual({})
})

test("a target with another fixed filter is never answered by the last one's search", async () => {
  const api = await serveShelf((request, answer) =>
    request.url.includes('shelf=2') ? empty(409) : answer(),
  )
  const { result, rerender, expectRows } = watch(
    api,
    (url) => useList(url, { state: { search: 'Ki' } }),
    '/books?shelf=1',
  )
  await expectRows('Kim,Kindred')
  rerender('/books?shelf=2')
  expect(result.current.isStale).toBe(true)
  await waitFor(() => expect(result.current.error?.status).toBe(409))
})

test("the last user's rows never stand in", async () => {
  const api = await serveShelf((request, answer) =>
    request.url.endsWith('page=2') ? gate().opened : answer(),
  )
  const { client, result, run, expectRows } = watch(api, () => useList('/books'))
  await expectRows('Kim,Dune,Walden')
  run((list) => list.next())
  act(() => void client.clear())
  await waitFor(() => expect(result.current.items).toEqual([]))
})

test('a record is an error that says so', async () => {
  const { result } = watch(await serveShelf(), () => useList('/books/1'))
  await waitFor(() => expect(result.current.error?.message).toMatch(/books\/1 is not a collection/))
})
