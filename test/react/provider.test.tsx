// @vitest-environment jsdom
import { QueryClient, QueryClientProvider, QueryErrorResetBoundary } from '@tanstack/react-query'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { Component, Suspense } from 'react'
import {
  bearerAuth,
  HypermediaProvider,
  useResource,
  useSuspenseCollection,
  useSuspenseRel,
  useSuspenseResource,
} from 'relkit'
import { expect, test } from 'vitest'
import { serveLibrary } from '../support/library.js'
import { providerFor } from '../support/render.js'
import { empty, json, serve } from '../support/serve.js'

const serveEcho = () => serve((request) => json({ name: request.headers.get('authorization') }))
const Name = () => <p>{useResource().data?.name}</p>

test("two providers with one root share the application's QueryClient, and no data", async () => {
  const { root } = await serveEcho()
  const queryClient = new QueryClient()
  render(
    <QueryClientProvider client={queryClient}>
      {['ada', 'bo'].map((user) => (
        <HypermediaProvider key={user} root={root} auth={bearerAuth(() => user)}>
          <Name />
        </HypermediaProvider>
      ))}
    </QueryClientProvider>,
  )
  await screen.findByText('Bearer ada')
  await screen.findByText('Bearer bo')
  expect(queryClient.getQueryCache().getAll()).toHaveLength(2)
})

test('inline props keep the cache, and new credentials do not', async () => {
  const api = await serveEcho()
  const app = (token) => (
    <HypermediaProvider
      root={api.root}
      auth={bearerAuth(token)}
      headers={{ a: 'b' }}
      fetch={(url, init) => fetch(url, init)}
    >
      <Name />
    </HypermediaProvider>
  )
  const { rerender } = render(app('one'))
  await screen.findByText('Bearer one')
  rerender(app('one'))
  expect(screen.getByText('Bearer one')).toBeDefined()
  rerender(app('two'))
  expect(screen.queryByText('Bearer one')).toBeNull()
  await screen.findByText('Bearer two')
  expect(api.requests).toHaveLength(2)
})

test("the application's own invalidation reaches the hooks", async () => {
  let count = 0
  const api = await serve(() => json({ name: `read ${++count}` }))
  const { client, render } = providerFor({ root: api.root })
  render(<Name />)
  await screen.findByText('read 1')
  await act(() => client.queryClient.invalidateQueries({ queryKey: ['relkit'] }))
  await screen.findByText('read 2')
})

test('the Suspense variants render only with their data', async () => {
  const { render } = providerFor({ root: (await serveLibrary()).root })
  function Shelf() {
    const { data } = useSuspenseResource('/books/3')
    const { resource } = useSuspenseRel(['books', 'book', 'author'])
    return `${data.title}, ${resource.title}, ${useSuspenseCollection('/books').total}`
  }
  await act(async () =>
    render(
      <Suspense fallback="Waiting">
        <Shelf />
      </Suspense>,
    ),
  )
  expect(await screen.findByText('Kim, Ada, 5')).toBeDefined()
})

test('a suspended failure reaches the error boundary, whose reset tries again', async () => {
  class Boundary extends Component {
    state = {}
    static getDerivedStateFromError = (error) => ({ error })
    retry = () => (this.props.onReset(), this.setState({ error: undefined }))
    render = () =>
      this.state.error ? (
        <button onClick={this.retry}>{this.state.error.name}</button>
      ) : (
        this.props.children
      )
  }
  let isDown = true
  const { render } = providerFor({
    root: (await serve(() => (isDown ? empty(500) : json({ name: 'Back' })))).root,
  })
  const Root = () => useSuspenseResource().data.name
  await act(async () =>
    render(
      <QueryErrorResetBoundary>
        {({ reset }) => (
          <Boundary onReset={reset}>
            <Suspense>
              <Root />
            </Suspense>
          </Boundary>
        )}
      </QueryErrorResetBoundary>,
    ),
  )
  const retry = await screen.findByText('HttpError')
  isDown = false
  await act(async () => fireEvent.click(retry))
  expect(await screen.findByText('Back')).toBeDefined()
})
