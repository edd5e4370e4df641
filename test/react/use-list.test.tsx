// @vitest-environment jsdom
import { act, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { useList } from 'relkit'
import { describe, expect, test } from 'vitest'
import { gate } from '../support/gate.js'
import { providerFor } from '../support/render.js'
import { empty, json, serve } from '../support/serve.js'
import { serveShelf } from '../support/shelf.js'

const byTitle = (direction = 'ascending') => ({ name: 'title', direction })

/** Renders a hook that gives a list, and keeps every set of rows that it has shown. */
function watch({ root }, hook, props) {
  const shown = []
  const { client, renderHook } = providerFor({ root })
  const { result, rerender } = renderHook((its) => {
    const list = hook(its)
    shown.push(list.items.map(({ data }) => data.title).join())
    return list
  }, props)
  const expectRows = (titles) =>
    waitFor(() => {
      const { isStale, isDescribing } = result.current
      expect([shown.at(-1), isStale, isDescribing]).toEqual([titles, false, false])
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

test('a record is an error that says so', async () => {
  const { result } = watch(await serveShelf(), () => useList('/books/1'))
  await waitFor(() => expect(result.current.error?.message).toMatch(/books\/1 is not a collection/))
})
