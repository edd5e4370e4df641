// @vitest-environment jsdom
import {
  dehydrate,
  HydrationBoundary,
  QueryClient,
  QueryClientProvider,
} from '@tanstack/react-query'
import { act, waitFor } from '@testing-library/react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { json, serve } from '../support/serve.js'

vi.setConfig({ testTimeout: 120_000 })

/** The package as a new process would load it, with no format's code at hand yet. */
async function freshApp(root) {
  vi.resetModules()
  const { bearerAuth, createClient, HypermediaProvider, ResourceView, useRel } =
    await import('relkit')
  const { HypermediaAdmin } = await import('relkit/admin')
  const queryClient = new QueryClient()
  const options = { root, auth: bearerAuth('s3cret') }
  const Book = () => <ResourceView resource={useRel('book').resource} />
  const app = (state) => (
    <QueryClientProvider client={queryClient}>
      <HydrationBoundary state={state}>
        <HypermediaProvider {...options}>
          <Book />
          <HypermediaAdmin routing="memory" />
        </HypermediaProvider>
      </HydrationBoundary>
    </QueryClientProvider>
  )
  return { app, client: createClient({ ...options, queryClient }) }
}

const BOOK = `<dl><dt>title<dd>Dune<dt>added<dd><time datetime="2024-03-01T23:30:00-08:00"></time>
  <dt>blurb<dd data-type="text/html"><b onclick="steal()">Sand</b></dl>`

test('what the server prefetched hydrates with no mismatch and no second fetch', async () => {
  const headers = { 'cache-control': 'no-cache' }
  const api = await serve({
    '/': json({ book_url: '/book' }, { headers }),
    '/book': json(BOOK, { type: 'text/html', headers }),
  })
  const server = await freshApp(api.root)
  await server.client.traverse(['book'])
  const state = JSON.stringify(dehydrate(server.client.queryClient))
  const container = document.createElement('div')
  container.innerHTML = renderToString(server.app(undefined))
  expect(container.textContent).toMatch(/Dune.*Sand/)
  expect(container.innerHTML).not.toMatch(/<b[ >]|steal/)
  expect(state).not.toContain('s3cret')

  const browser = await freshApp(api.root)
  const [onRecoverableError, logged] = [vi.fn(), vi.spyOn(console, 'error')]
  const heading = container.querySelector('h2')
  const root = await act(async () =>
    hydrateRoot(container, browser.app(JSON.parse(state)), { onRecoverableError }),
  )
  onTestFinished(() => act(() => root.unmount()))
  await waitFor(() => expect(container.querySelector('b')?.outerHTML).toBe('<b>Sand</b>'), {
    timeout: 60_000,
  })
  expect(container.querySelector('h2')).toBe(heading)
  expect([
    onRecoverableError.mock.calls,
    logged.mock.calls.filter(([text]) => /hydrat|match/i.test(text)),
  ]).toEqual([[], []])
  expect(api.log().filter((line) => line.startsWith('GET'))).toEqual(['GET /', 'GET /book'])
})

test('one request shows nothing that another loaded', async () => {
  const api = await serve({ '/': { name: 'Private' } })
  const { createClient, HypermediaProvider, useResource } = await import('relkit')
  const Name = () => useResource().data?.name ?? 'Nothing'
  const page = (props) =>
    renderToString(
      <HypermediaProvider {...props}>
        <Name />
      </HypermediaProvider>,
    )
  const client = createClient({ root: api.root })
  await client.get()
  expect([page({ client }), page({ root: api.root })]).toEqual(['Private', 'Nothing'])
})
