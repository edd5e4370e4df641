// @vitest-environment jsdom
import { act, renderHook, screen, waitFor } from '@testing-library/react'
import { useEffect } from 'react'
import { useCollection, useRel, useResource } from 'relkit'
import { describe, expect, test } from 'vitest'
import { gate } from '../support/gate.js'
import { serveLibrary } from '../support/library.js'
import { providerFor } from '../support/render.js'
import { empty, hal, json, serve } from '../support/serve.js'

const titles = (resources) => resources.map(({ title }) => title)
const reads = (api) => api.log().filter((line) => line.startsWith('GET'))

describe('useResource', () => {
  test('goes from pending to success with one request, in StrictMode', async () => {
    const api = await serveLibrary()
    const { result } = providerFor({ root: api.root }).renderHook(() => useResource('/authors/1'))
    expect(result.current).toMatchObject({ status: 'pending', isFetching: true, data: undefined })
    await waitFor(() =>
      expect(result.current).toMatchObject({
        status: 'success',
        isFetching: false,
        data: { name: 'Ada' },
      }),
    )
    expect(api.log()).toEqual(['GET /authors/1'])
  })

  test('gives an error, and recovers on refetch', async () => {
    let isDown = true
    const api = await serve(() => (isDown ? empty(500) : json({ a: 1 })))
    const { result } = providerFor({ root: api.root }).renderHook(() => useResource())
    await waitFor(() =>
      expect(result.current).toMatchObject({ status: 'error', error: { status: 500 } }),
    )
    isDown = false
    await act(() => result.current.refetch())
    expect(result.current).toMatchObject({ status: 'success', error: null, data: { a: 1 } })
  })

  test('an embedded copy stands in while the full one loads', async () => {
    const held = gate()
    const api = await serveLibrary((request, answer) =>
      request.url.endsWith('/1') ? held.opened.then(answer) : answer(),
    )
    const { client, renderHook } = providerFor({ root: api.root })
    await client.get('/books')
    const { result } = renderHook(() => useResource('/books/1'))
    expect(result.current).toMatchObject({
      resource: { partial: true },
      data: { title: 'Dune' },
      isFetching: true,
    })
    held.open()
    await waitFor(() => expect(result.current.data.pages).toBe(100))
  })

  test('describes by itself, and keeps the forms through a refresh', async () => {
    const api = await serveLibrary()
    const { client, renderHook } = providerFor({ root: api.root })
    const hadForm = []
    const { result } = renderHook(() => {
      const state = useResource('/books/1')
      hadForm.push(!!state.resource?.form('edit'))
      return state
    })
    await waitFor(() => expect(result.current.resource?.form('edit')).toBeDefined())
    hadForm.length = 0
    await act(() => client.save(result.current.resource, { title: 'Dust' }))
    await waitFor(() => expect(result.current.data.title).toBe('Dust'))
    expect(hadForm).not.toContain(false)
  })

  test('loads nothing while disabled, and says what is missing without a provider', async () => {
    const { result } = providerFor({
      root: 'https://api.test/',
      fetch: () => expect.unreachable(),
    }).renderHook(() => useResource('/', { enabled: false }))
    expect(result.current).toMatchObject({ status: 'pending', isFetching: false })
    expect(() => renderHook(() => useResource())).toThrow('need a <HypermediaProvider>')
  })

  test('when one record changes, only its readers render', async () => {
    const fetch = async (url, { method }) => hal({ _links: { self: { href: url } }, title: method })
    const { client, render } = providerFor({ root: 'https://api.test/', fetch })
    const rendered = new Set()
    const settled = new Set()
    function Reader({ id }) {
      rendered.add(id)
      const { resource } = useResource(`/things/${id}`)
      useEffect(() => void (resource && settled.add(id)))
      return <p>{resource?.title}</p>
    }
    render(Array.from({ length: 100 }, (_, id) => <Reader key={id} id={id} />))
    await waitFor(() => expect(screen.getAllByText('GET')).toHaveLength(100))
    // A reader may render once more until its effects have run, and its description has arrived.
    await waitFor(() => expect(settled.size).toBe(100))
    await act(() => Promise.all(client.known().map(({ resource }) => client.describe(resource))))
    rendered.clear()
    await act(async () => client.save(await client.get('/things/7'), {}))
    await screen.findByText('PUT')
    expect([...rendered]).toEqual([7])
  })
})

describe('useRel', () => {
  test('follows an inline path, and a cached one is there at the first render', async () => {
    const api = await serveLibrary()
    const { renderHook } = providerFor({ root: api.root })
    const usePath = () => useRel(['books', 'book', 'author'], { params: { q: 'm' } })
    const { result, rerender } = renderHook(usePath)
    await waitFor(() => expect(titles(result.current.resources)).toEqual(['Ada']))
    const { resources } = result.current
    rerender()
    expect(result.current.resources).toBe(resources)
    expect(renderHook(usePath).result.current.status).toBe('success')
    expect(reads(api)).toEqual(['GET /', 'GET /books?q=m', 'GET /authors/1'])
  })

  test('a missing relation is an error', async () => {
    const { result } = providerFor({ root: (await serveLibrary()).root }).renderHook(() =>
      useRel('nope'),
    )
    await waitFor(() => expect(result.current.error?.name).toBe('RelNotFoundError'))
  })

  test('a wide fan-out completes, a few requests at a time', async () => {
    let [underWay, most] = [0, 0]
    const part = Array.from({ length: 15 }, (_, id) => ({ href: `/${id}` }))
    const api = await serve(async () => {
      most = Math.max(most, ++underWay)
      await new Promise((resolve) => setTimeout(resolve, 10))
      underWay--
      return hal({ _links: { part } })
    })
    const { result } = providerFor({ root: api.root, limits: { concurrency: 4 } }).renderHook(() =>
      useRel('part'),
    )
    await waitFor(() => expect(result.current.resources).toHaveLength(15))
    expect(most).toBeLessThanOrEqual(4)
  })
})

describe('useCollection', () => {
  async function twoPages() {
    const api = await serveLibrary()
    const { client, renderHook } = providerFor({ root: api.root })
    const { result } = renderHook(() => ({
      list: useCollection('/books'),
      first: useResource('/books/1'),
    }))
    await waitFor(() => expect(result.current.list).toMatchObject({ total: 5, hasNext: true }))
    await act(() => result.current.list.loadNext())
    await waitFor(() =>
      expect(titles(result.current.list.items)).toEqual(['Dune', 'Emma', 'Kim', 'Ulysses']),
    )
    await waitFor(() => expect(result.current.first.isFetching).toBe(false))
    return { api, client, result }
  }

  test('loads to the last page, with no request for an item', async () => {
    const { api, result } = await twoPages()
    await act(() => result.current.list.loadNext())
    await waitFor(() =>
      expect(result.current.list).toMatchObject({ hasNext: false, items: { length: 5 } }),
    )
    expect(reads(api).sort()).toEqual([
      'GET /books',
      'GET /books/1',
      'GET /books?page=2',
      'GET /books?page=3',
    ])
  })

  test('a refresh replaces its pages', async () => {
    const { api, result } = await twoPages()
    api.books.delete(2)
    await act(() => result.current.list.refetch())
    await waitFor(() =>
      expect(titles(result.current.list.items)).toEqual(['Dune', 'Kim', 'Ulysses', 'Walden']),
    )
  })

  test('a deleted record is dropped everywhere, and not fetched again', async () => {
    const { api, client, result } = await twoPages()
    await act(() => client.delete(result.current.first.resource))
    await waitFor(() =>
      expect(titles(result.current.list.items)).toEqual(['Emma', 'Kim', 'Ulysses', 'Walden']),
    )
    expect(result.current.first).toMatchObject({ status: 'error', resource: undefined })
    expect(reads(api).filter((line) => line === 'GET /books/1')).toHaveLength(1)
  })
})

test.each([
  ['stays', (answer) => answer(), 'Dust'],
  ['rolls back', () => empty(500), 'Dune'],
])('an optimistic edit shows at once, and %s', async (_name, respond, final) => {
  const held = gate()
  const api = await serveLibrary((request, answer) =>
    request.method === 'PUT' ? held.opened.then(() => respond(answer)) : answer(),
  )
  const { client, renderHook } = providerFor({ root: api.root })
  const book = await client.get('/books/1')
  const { result } = renderHook(() => [
    useResource('/books/1').data?.title,
    useCollection('/books').items[0]?.title,
  ])
  await waitFor(() => expect(result.current).toEqual(['Dune', 'Dune']))

  const saving = client.save(book, { title: 'Dust' }, { optimistic: true }).catch(() => {})
  await waitFor(() => expect(result.current).toEqual(['Dust', 'Dust']))
  expect(api.books.get(1).title).toBe('Dune')
  held.open()
  await act(() => saving)
  await waitFor(() =>
    expect([...result.current, api.books.get(1).title]).toEqual([final, final, final]),
  )
})
