// @vitest-environment jsdom
import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import user from '@testing-library/user-event'
import { useState } from 'react'
import { ResourceTable, useAction, useList, useResource } from 'relkit'
import { expect, test } from 'vitest'
import { gate } from '../support/gate.js'
import { providerFor } from '../support/render.js'
import { empty, hal, json, serve } from '../support/serve.js'
import { serveShelf } from '../support/shelf.js'

const writes = (api) => api.log().filter((line) => !/^(GET|OPTIONS)/.test(line))

function useOnRecord(name) {
  return useAction(useResource('/books/1').resource, name)
}

function DeleteButton({ book }) {
  const { run, isAvailable, status } = useAction(book, 'delete')
  return (
    <button onClick={run} disabled={!isAvailable} data-status={status}>
      {book.title}
    </button>
  )
}

function Rows({ keyOf = (_book, place) => place }) {
  return useList('/books').items.map((book, place) => (
    <DeleteButton key={keyOf(book, place)} book={book} />
  ))
}

const enabled = () =>
  screen
    .queryAllByRole('button')
    .flatMap(({ disabled, textContent }) => (disabled ? [] : textContent))

test('runs once, is pending meanwhile, and follows what the record then allows', async () => {
  const held = gate()
  const api = await serveShelf((request, answer) =>
    request.method === 'POST' ? held.opened.then(answer) : answer(),
  )
  const { result } = providerFor(api).renderHook(() => useOnRecord('borrow'))
  await waitFor(() => expect(result.current.isAvailable).toBe(true))
  act(() => {
    result.current.run({ days: '7' })
    result.current.run({ days: '7' })
  })
  expect(result.current.status).toBe('pending')
  held.open()
  await waitFor(() =>
    expect(result.current).toMatchObject({ status: 'success', isAvailable: false }),
  )
  expect(api.requests.filter(({ method }) => method === 'POST').map(({ body }) => body)).toEqual([
    '{"days":"7"}',
  ])
})

test('running what is not available is an error that names it', async () => {
  const api = await serveShelf()
  api.books.get(1).isLent = true
  const { result } = providerFor(api).renderHook(() => useOnRecord('borrow'))
  await act(() => expect(result.current.run()).rejects.toThrow(/"borrow".*has not loaded/))
  await waitFor(() => expect(result.current).toMatchObject({ status: 'idle', isDescribing: false }))
  await act(() => expect(result.current.run()).rejects.toThrow('does not offer "borrow" for Kim'))
  expect(result.current).toMatchObject({ status: 'error', isAvailable: false })
  expect(writes(api)).toEqual([])
})

test("the server's refusal is the error, and a click leaves no unhandled rejection", async () => {
  const api = await serveShelf((request, answer) =>
    request.method === 'POST' ? json({ detail: 'Card expired' }, { status: 403 }) : answer(),
  )
  const { result } = providerFor(api).renderHook(() => useOnRecord('borrow'))
  await waitFor(() => expect(result.current.isAvailable).toBe(true))
  act(() => void result.current.run())
  await waitFor(() => expect(result.current.error?.message).toMatch('Card expired'))
})

test('each row is asked, and the record that takes its place starts afresh', async () => {
  const api = await serveShelf()
  api.books.get(2).isLent = true
  providerFor(api).render(<Rows />)
  await waitFor(() => expect(enabled()).toEqual(['Kim', 'Walden']))
  await user.click(screen.getByText('Kim'))
  await waitFor(() => expect(enabled()).toEqual(['Walden', 'Emma']))
  expect(screen.getAllByRole('button').map(({ dataset }) => dataset.status)).toEqual(
    Array(3).fill('idle'),
  )
  expect(writes(api)).toEqual(['DELETE /books/1'])
})

test('the second half of a double click does not delete the next row', async () => {
  const api = await serveShelf()
  providerFor(api).render(<Rows />)
  await waitFor(() => expect(enabled()).toHaveLength(3))
  const button = screen.getByText('Kim')
  const click = (detail) =>
    act(() => void button.dispatchEvent(new MouseEvent('click', { bubbles: true, detail })))
  click(1)
  await waitFor(() => expect(enabled()).toEqual(['Dune', 'Walden', 'Emma']))
  click(2)
  expect(button.dataset.status).toBe('idle')
  click(1)
  await waitFor(() => expect(writes(api)).toEqual(['DELETE /books/1', 'DELETE /books/2']))
})

test('nor does it where each row has a button of its own', async () => {
  const api = await serveShelf()
  providerFor(api).render(<Rows keyOf={({ url }) => url} />)
  await waitFor(() => expect(enabled()).toHaveLength(3))
  fireEvent.click(screen.getByText('Kim'), { detail: 1 })
  await waitFor(() => expect(enabled()).toEqual(['Dune', 'Walden', 'Emma']))
  fireEvent.click(screen.getByText('Dune'), { detail: 2 })
  expect(screen.getByText('Dune').dataset.status).toBe('idle')
  expect(writes(api)).toEqual(['DELETE /books/1'])
})

test("a confirmation that is open in a table's cell does not pass to the next record", async () => {
  function Confirmed({ resource }) {
    const [isAsking, setIsAsking] = useState(false)
    const { run } = useAction(resource, 'delete', { enabled: false })
    return (
      <button onClick={isAsking ? run : () => setIsAsking(true)}>
        {isAsking ? 'Sure?' : 'Delete'}
      </button>
    )
  }
  const renderers = { genre: Confirmed }
  const Table = () => <ResourceTable items={useList('/books').items} renderers={renderers} />
  providerFor(await serveShelf()).render(<Table />)
  await user.click((await screen.findAllByText('Delete'))[0])
  await user.click(screen.getByText('Sure?'))
  await screen.findByText('Emma')
  expect(screen.queryByText('Sure?')).toBeNull()
})

test('other values that are run meanwhile are sent in their turn', async () => {
  const api = await serve({
    '/books/1': hal({
      _templates: { rate: { method: 'POST', target: '/ratings', properties: [{ name: 'stars' }] } },
    }),
    'POST /ratings': empty(),
  })
  const { result } = providerFor(api).renderHook(() => useOnRecord('rate'))
  await waitFor(() => expect(result.current.isAvailable).toBe(true))
  await act(() => Promise.all(['3', '5'].map((stars) => result.current.run({ stars }))))
  expect(api.requests.flatMap(({ body }) => body || [])).toEqual(['{"stars":"3"}', '{"stars":"5"}'])
})

test('with enabled: false a row is not asked until it is run', async () => {
  const api = await serveShelf()
  const { client, renderHook } = providerFor(api)
  const [row] = (await client.get('/books')).items
  const { result } = renderHook(() => useAction(row, 'borrow', { enabled: false }))
  await act(() => client.get('/books?page=2'))
  expect(api.log()).not.toContain('GET /books/1')
  await act(() => result.current.run())
  expect(api.books.get(1).isLent).toBe(true)
})

test("a row whose url names another record never gets that record's forms", async () => {
  const api = await serve({
    '/bookmarks/': [{ id: 1, note: 'Read this', url: '/books/9/' }],
    '/books/9/': json({ id: 9, title: 'Kim', url: '/books/9/' }, { headers: { allow: 'DELETE' } }),
    'OPTIONS /books/9/': empty(204, { allow: 'GET, DELETE' }),
  })
  const { client, renderHook } = providerFor(api)
  const [row] = (await client.get('/bookmarks/')).items
  const { result } = renderHook(() => useAction(row, 'delete'))
  await waitFor(() => expect(result.current.isDescribing).toBe(false))
  expect(result.current.isAvailable).toBe(false)
  await act(() => expect(result.current.run()).rejects.toThrow())
  expect(writes(api)).toEqual([])
})
