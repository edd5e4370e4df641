// @vitest-environment jsdom
import { act, waitFor } from '@testing-library/react'
import { useCollection, useRel, useResource } from 'relkit'
import { describe, expect, test } from 'vitest'
import { gate } from '../support/gate.js'
import { providerFor } from '../support/render.js'
import { empty, hal, json, serve } from '../support/serve.js'

const self = (href, links = {}) => ({ _links: { self: { href }, ...links } })
const titles = (resources) => resources.map(({ title }) => title)
const count = (api, line) => api.log().filter((its) => its === line).length

/** Serves the routes, and mounts the hook until it has loaded. */
async function mount(routes, hook) {
  const api = await serve(routes)
  const { client, renderHook } = providerFor({ root: api.root })
  const { result } = renderHook(hook)
  await waitFor(() => expect(result.current).toMatchObject({ isFetching: false }))
  return { api, client, result, renderHook }
}

describe('a mounted list follows', () => {
  test('when its members have no URL, and it is at another address', async () => {
    let book = { id: 1, title: 'Salt' }
    const { client, result } = await mount(
      {
        '/authors/1/books': () => [book],
        '/books/1': () => book,
        'PUT /books/1': async (request) => (book = await request.json()),
      },
      () => useCollection('/authors/1/books'),
    )
    await act(async () => client.save(await client.get('/books/1'), { id: 1, title: 'Tide' }))
    await waitFor(() => expect(titles(result.current.items)).toEqual(['Tide']))
  })

  test('when it mixes kinds, and gains one that is not its first', async () => {
    const item = [self('/authors/1'), self('/books/1')].map((its) => ({ ...its, title: 'Old' }))
    const { client, result } = await mount(
      {
        '/recent': () => hal({ ...self('/recent'), _embedded: { item } }),
        'POST /books': () => {
          item.push({ ...self('/books/2'), title: 'New' })
          return empty(201, { location: '/books/2' })
        },
      },
      () => useCollection('/recent'),
    )
    await act(() => client.collection('/books').create({ title: 'New' }))
    await waitFor(() => expect(titles(result.current.items)).toEqual(['Old', 'Old', 'New']))
  })

  test('when the whole of it is deleted by its URL', async () => {
    let books = [{ url: '/books/1', title: 'Salt' }]
    const { client, result } = await mount(
      { '/books': () => books, 'DELETE /books': () => ((books = []), empty()) },
      () => useCollection('/books'),
    )
    await act(() => client.delete('/books'))
    await waitFor(() => expect(result.current).toMatchObject({ status: 'success', items: [] }))
  })

  test.each([404, 410])('when a write finds with a %i that the record is gone', async (status) => {
    let item = [{ ...self('/books/1'), title: 'Salt' }]
    const { client, result } = await mount(
      {
        '/books': () => hal({ ...self('/books'), _embedded: { item } }),
        'DELETE /books/1': empty(status),
      },
      () => useCollection('/books'),
    )
    item = []
    await expect(client.delete(result.current.items[0])).rejects.toMatchObject({ status })
    await waitFor(() => expect(result.current.items).toEqual([]))
  })
})

describe('a mounted page follows', () => {
  test('a write that was redirected to it', async () => {
    let title = 'Salt'
    const { client, result } = await mount(
      {
        '/books/1': () => ({ title }),
        '/old/1': { title },
        'PUT /old/1': empty(308, { location: '/books/1' }),
        'PUT /books/1': () => ((title = 'Tide'), empty()),
      },
      () => useResource('/books/1'),
    )
    await act(async () => client.save(await client.get('/old/1'), { title: 'Tide' }))
    await waitFor(() => expect(result.current.data).toEqual({ title: 'Tide' }))
  })

  test('a deletion at another address of the same record', async () => {
    let book = hal({ ...self('/books/1'), title: 'Salt' })
    const { client, result } = await mount(
      {
        '/books/1': () => book.clone(),
        '/isbn/9': () => book.clone(),
        'DELETE /isbn/9': () => ((book = empty(404)), empty()),
      },
      () => useResource('/books/1'),
    )
    await client.get('/isbn/9')
    await act(() => client.delete('/isbn/9'))
    await waitFor(() => expect(result.current.error).toMatchObject({ status: 404 }))
  })

  test('a record that it only links to, through a new title and a deletion', async () => {
    let links = { book: { href: '/books/1', title: 'Salt' } }
    const { client, result } = await mount(
      {
        '/shelf': () => hal({ ...self('/shelf', links), name: 'Top' }),
        '/books/1': () => hal({ ...self('/books/1'), title: links.book.title }),
        'PUT /books/1': () => ((links.book.title = 'Tide'), empty()),
        'DELETE /books/1': () => ((links = {}), empty()),
      },
      () => useResource('/shelf'),
    )
    await act(async () => client.save(await client.get('/books/1'), { title: 'Tide' }))
    await waitFor(() => expect(result.current.resource.link('book').title).toBe('Tide'))
    await act(() => client.delete('/books/1'))
    await waitFor(() => expect(result.current.resource.link('book')).toBeUndefined())
  })

  test('a write that succeeded, although the page it led to did not load', async () => {
    let title = 'Salt'
    const { client, result } = await mount(
      {
        '/books/1': () => ({ title }),
        'PUT /books/1': () => ((title = 'Tide'), empty(303, { location: '/thanks' })),
        '/thanks': empty(403),
      },
      () => useResource('/books/1'),
    )
    await client.save(result.current.resource, { title: 'Tide' }).catch(() => {})
    await waitFor(() => expect(result.current.data).toEqual({ title: 'Tide' }))
  })
})

describe("a write's answer", () => {
  test.each([
    ['a property', { ...self('/books/1', { author: { href: '/authors/1' } }), title: 'Tide' }],
    ['a link', { ...self('/books/1'), title: 'Tide', pages: 9 }],
  ])('that lacks %s does not replace the full record', async (_, answer) => {
    const book = {
      ...self('/books/1', { author: { href: '/authors/1' } }),
      title: 'Salt',
      pages: 9,
    }
    const { client, result } = await mount(
      { '/books/1': () => hal(book), 'PUT /books/1': () => ((book.title = 'Tide'), hal(answer)) },
      () => useResource('/books/1'),
    )
    await act(() => client.save(result.current.resource, { title: 'Tide', pages: 9 }))
    await waitFor(() => expect(result.current.data).toEqual({ title: 'Tide', pages: 9 }))
    expect(result.current.resource.link('author')).toBeDefined()
  })

  test('that is slow does not overwrite a later one', async () => {
    const [received, slow] = [gate(), gate()]
    let book = { ...self('/books/1'), title: 'Salt' }
    const { client, result } = await mount(
      {
        '/books/1': () => hal(book),
        'PUT /books/1': async (request) => {
          const saved = (book = { ...book, ...(await request.json()) })
          received.open()
          if (saved.title === 'First') await slow.opened
          return hal(saved)
        },
      },
      () => useResource('/books/1'),
    )
    const { resource } = result.current
    const first = client.save(resource, { title: 'First' })
    await received.opened
    await act(() => client.save(resource, { title: 'Second' }))
    slow.open()
    await act(() => first)
    expect((await client.get('/books/1')).title).toBe('Second')
  })

  test('from a gateway that gave up leaves no old copy fresh', async () => {
    let title = 'Salt'
    const api = await serve({
      '/books/1': () => ({ title }),
      'PUT /books/1': () => ((title = 'Tide'), empty(504)),
    })
    const { client } = providerFor({ root: api.root })
    const saving = client.save(await client.get('/books/1'), { title: 'Tide' })
    await expect(saving).rejects.toMatchObject({ status: 504 })
    expect((await client.get('/books/1')).title).toBe('Tide')
  })
})

describe('a deleted record', () => {
  test('leaves a path at once, while the list that embeds it reloads', async () => {
    let held = Promise.resolve()
    const item = [{ ...self('/books/1'), title: 'Salt' }]
    const { client, result } = await mount(
      {
        '/books': async () => (await held, hal({ ...self('/books'), _embedded: { item } })),
        'DELETE /books/1': empty(),
      },
      () => useRel('item', { from: '/books' }),
    )
    held = gate().opened
    await act(() => client.delete(result.current.resource))
    await waitFor(() => expect(result.current.resources).toEqual([]))
  })

  test('stays deleted if it was being read, and its reader is told so', async () => {
    const [asked, held] = [gate(), gate()]
    let isHeld = false
    const { api, client, result } = await mount(
      {
        '/books/1': async () => {
          if (isHeld) await (asked.open(), held.opened)
          return { title: 'Salt' }
        },
        'DELETE /books/1': empty(),
      },
      () => useResource('/books/1'),
    )
    isHeld = true
    const reading = client.get('/books/1', { fresh: true }).catch((error) => error)
    await asked.opened
    await act(() => client.delete(result.current.resource))
    held.open()
    expect(await reading).toMatchObject({ name: 'HttpError', status: 404 })
    await act(() => client.queryClient.invalidateQueries())
    expect(result.current.error).toMatchObject({ name: 'HttpError', status: 404 })
    expect(count(api, 'GET /books/1')).toBe(2)
  })

  test('returns at each of its addresses when it is created again', async () => {
    const book = hal({ ...self('/books/1'), title: 'Salt' })
    const { client, result } = await mount(
      { '/isbn/9': book, 'DELETE /books/1': empty(), 'PUT /books/1': empty(201) },
      () => useResource('/isbn/9'),
    )
    const { resource } = result.current
    await act(() => client.delete(resource))
    await waitFor(() => expect(result.current.status).toBe('error'))
    await act(() => client.save(resource))
    await waitFor(() => expect(result.current.data).toEqual({ title: 'Salt' }))
  })

  test('gives way to a new one with its id', async () => {
    let book = { id: 1, title: 'Salt' }
    const { client, result } = await mount(
      {
        '/books/1': () => book,
        'DELETE /books/1': empty(),
        'POST /books': () => json((book = { id: 1, title: 'Tide' }), { status: 201 }),
      },
      () => useResource('/books/1'),
    )
    await act(() => client.delete('/books/1'))
    await act(() => client.collection('/books').create({ title: 'Tide' }))
    await waitFor(() => expect(result.current.data).toEqual(book))
  })

  test('that is part of another returns when that one is written', async () => {
    const { client, result } = await mount(
      {
        '/books/1': { title: 'Salt' },
        '/books/1/author': hal({ ...self('/authors/1'), name: 'Ada' }),
        'DELETE /books/1/author': empty(),
        'PUT /books/1': empty(),
      },
      () => useResource('/books/1/author'),
    )
    await act(() => client.delete('/books/1/author'))
    await act(async () => client.save(await client.get('/books/1'), { author: '/authors/1' }))
    await waitFor(() => expect(result.current.data).toEqual({ name: 'Ada' }))
  })
})

test('a record that was not found shows as soon as it has been created', async () => {
  let book
  const api = await serve({
    '/books/1': () => book,
    'POST /books': () => json((book = { url: '/books/1', title: 'Salt' }), { status: 201 }),
  })
  const { client, renderHook } = providerFor({ root: api.root })
  await expect(client.get('/books/1')).rejects.toMatchObject({ status: 404 })
  await client.collection('/books').create({ title: 'Salt' })
  const { result } = renderHook(() => useResource('/books/1'))
  await waitFor(() => expect(result.current.status).toBe('success'))
})
