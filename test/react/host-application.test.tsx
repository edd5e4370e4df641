// @vitest-environment jsdom
import { dehydrate, QueryClient } from '@tanstack/react-query'
import { act, renderHook, screen, waitFor } from '@testing-library/react'
import { Suspense } from 'react'
import { HypermediaProvider, oauth2, useCollection, useResource, useSuspenseRel } from 'relkit'
import { expect, test } from 'vitest'
import { providerFor } from '../support/render.js'
import { hal, json, serve } from '../support/serve.js'

test("hooks load again after the application's queryClient.clear()", async () => {
  let name = 'Ada'
  const api = await serve({ '/me': () => ({ name }) })
  const { client, renderHook } = providerFor({ root: api.root })
  const { result, rerender } = renderHook(() => useResource('/me'))
  const other = renderHook(() => useResource('/me'))
  await waitFor(() => expect(result.current.data).toEqual({ name: 'Ada' }))
  name = 'Ben'
  client.queryClient.clear()
  rerender()
  other.rerender()
  for (const hook of [result, other.result])
    await waitFor(() => expect(hook.current.data).toEqual({ name: 'Ben' }))
})

test('a path suspends once for each step, even with a gcTime of 0', async () => {
  const api = await serve({
    '/': hal({ _links: { me: { href: '/me' } } }),
    '/me': { name: 'Ada' },
  })
  const queryClient = new QueryClient({ defaultOptions: { queries: { gcTime: 0 } } })
  const Name = () => useSuspenseRel('me').data.name
  await act(async () =>
    providerFor({ root: api.root, queryClient }).render(
      <Suspense>
        <Name />
      </Suspense>,
    ),
  )
  await screen.findByText('Ada')
  expect(api.log()).toEqual(['GET /', 'GET /me'])
})

test('an inline oauth2 keeps its tokens from one render to the next', async () => {
  const api = await serve({
    '/me': { name: 'Ada' },
    'POST /token': { access_token: 'access', refresh_token: 'second' },
  })
  const tokenUrl = `${api.root}token`
  const wrapper = ({ children }) => (
    <HypermediaProvider
      root={api.root}
      auth={oauth2({ tokenUrl, clientId: 'web', refreshToken: 'first' })}
    >
      {children}
    </HypermediaProvider>
  )
  const { result, rerender } = renderHook(() => useResource('/me'), { wrapper })
  await waitFor(() => expect(result.current.status).toBe('success'))
  rerender()
  await act(() => result.current.refetch())
  expect(api.log()).toEqual(['POST /token', 'GET /me', 'GET /me'])
})

test('a loadNext that was kept from an earlier render still adds the next page', async () => {
  const api = await serve((request) => {
    const page = Number(new URL(request.url).searchParams.get('page'))
    return hal({
      _links: { next: { href: `/books?page=${page + 1}` } },
      _embedded: { item: [{ _links: { self: { href: `/books/${page}` } }, page }] },
    })
  })
  const { result } = providerFor({ root: api.root }).renderHook(() =>
    useCollection('/books?page=1'),
  )
  await waitFor(() => expect(result.current.hasNext).toBe(true))
  const { loadNext } = result.current
  for (const length of [2, 3, 4]) {
    await act(() => loadNext())
    await waitFor(() => expect(result.current.items).toHaveLength(length))
  }
})

test.each([
  ['select', (response) => response.data],
  ['initialData', []],
  ['placeholderData', []],
  ['enabled', false],
  ['notifyOnChangeProps', []],
  ['staleTime', 'static'],
])("an application's default %s leaves the hooks working", async (name, value) => {
  let record = { name: 'Ada' }
  const api = await serve({ '/me': () => record })
  const queryClient = new QueryClient({ defaultOptions: { queries: { [name]: value } } })
  const { client, renderHook } = providerFor({ root: api.root, queryClient })
  const { result } = renderHook(() => useResource('/me'))
  await waitFor(() => expect(result.current.data).toEqual({ name: 'Ada' }))
  record = { name: 'Ben' }
  await act(() => client.get('/me', { fresh: true }))
  await waitFor(() => expect(result.current.data).toEqual({ name: 'Ben' }))
})

test('a no-store response that a hook shows is not dehydrated', async () => {
  const headers = { 'cache-control': 'no-store' }
  const api = await serve({ '/me': json({ name: 'Ada' }, { headers }) })
  const queryClient = new QueryClient()
  const { result } = providerFor({ root: api.root, queryClient }).renderHook(() =>
    useResource('/me'),
  )
  await waitFor(() => expect(result.current.data).toEqual({ name: 'Ada' }))
  expect(dehydrate(queryClient).queries).toEqual([])
})
