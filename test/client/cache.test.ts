import { dehydrate, hydrate, QueryClient } from '@tanstack/react-query'
import { bearerAuth, createClient } from 'relkit/core'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { gate } from '../support/gate.js'
import { serveLibrary } from '../support/library.js'
import { json, serve } from '../support/serve.js'

afterEach(() => vi.useRealTimers())

test('concurrent readers share one request and one Resource', async () => {
  const api = await serveLibrary()
  const client = createClient({ root: api.root })
  const [a, b] = await Promise.all([client.get('/books/1'), client.get('books/1#top')])
  expect(a).toBe(b)
  expect(api.log()).toEqual(['GET /books/1'])
})

test('revalidates by ETag, and keeps the Resource if nothing changed', async () => {
  const api = await serveLibrary()
  const client = createClient({ root: api.root })
  const book = await client.get('/books/1')
  expect(await client.get(book, { fresh: true })).toBe(book)
  expect(api.requests.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, '"1-0"'])
})

describe('freshness', () => {
  test.each([
    [{ 'cache-control': 'max-age=600' }, 599, 1],
    [{ 'cache-control': 'max-age=600' }, 601, 2],
    [{ 'cache-control': 'max-age=600', age: '595' }, 10, 2],
    [{ 'cache-control': 's-maxage=600, max-age=0' }, 0, 2],
    [{ 'cache-control': 'No-Cache' }, 0, 2],
    [{ 'cache-control': 'no-store' }, 0, 2],
    [{ expires: '0' }, 0, 2],
    [{}, 29, 1],
    [{}, 31, 2],
  ])('%j, read again after %i s, takes %i requests', async (headers, seconds, count) => {
    vi.useFakeTimers({ toFake: ['Date'] })
    const api = await serve({ '/': json({ a: 1 }, { headers }) })
    const client = createClient({ root: api.root })
    await client.get()
    vi.setSystemTime(Date.now() + seconds * 1000)
    await client.get()
    expect(api.requests).toHaveLength(count)
  })

  test('a no-store response is not kept', async () => {
    const api = await serve({ '/': json({ a: 1 }, { headers: { 'cache-control': 'no-store' } }) })
    const client = createClient({ root: api.root })
    await client.get()
    expect(dehydrate(client.queryClient).queries).toEqual([])
  })

  test('a long-lived server lets go of what it no longer reads', async () => {
    vi.useFakeTimers({ toFake: ['Date'] })
    const client = createClient({ root: (await serveLibrary()).root })
    await client.get('/books/1')
    vi.setSystemTime(Date.now() + 6 * 60_000)
    await client.get('/books/2')
    expect(
      client
        .known()
        .filter(({ loaded }) => loaded)
        .map(({ resource }) => resource.title),
    ).toEqual(['Emma'])
  })

  test('a long-lived server lets go of reads that were aborted', async () => {
    vi.useFakeTimers({ toFake: ['Date'] })
    const client = createClient({ root: (await serveLibrary()).root })
    await expect(client.get('/books/1', { signal: AbortSignal.abort() })).rejects.toThrow()
    vi.setSystemTime(Date.now() + 6 * 60_000)
    await client.get('/books/2')
    expect(client.queryClient.getQueryCache().getAll()).toHaveLength(1)
  })
})

test('one reader that aborts does not cancel the others, and the last one does', async () => {
  const held = gate()
  const signals = []
  const api = await serveLibrary((_request, answer) => held.opened.then(answer))
  const client = createClient({
    root: api.root,
    fetch: (url, init) => (signals.push(init.signal), fetch(url, init)),
  })
  const leaving = new AbortController()
  const outcomes = Promise.allSettled([
    client.get('/books/1', { signal: leaving.signal }),
    client.get('/books/1'),
    client.get('/books/2', { signal: leaving.signal }),
  ])
  await vi.waitFor(() => expect(api.requests).toHaveLength(2), 10_000)
  leaving.abort()
  await vi.waitFor(() => expect(signals.map(({ aborted }) => aborted)).toEqual([false, true]))
  held.open()
  expect((await outcomes).map(({ reason, value }) => reason?.name ?? value.title)).toEqual([
    'AbortError',
    'Dune',
    'AbortError',
  ])
  expect((await client.get('/books/2')).title).toBe('Emma')
})

test('the cache is plain JSON that hydrates another client, and holds no credentials', async () => {
  const api = await serve({ '/': json({ id: 1 }, { headers: { 'set-cookie': 'session=s3cret' } }) })
  const options = () => ({
    root: api.root,
    auth: bearerAuth('s3cret'),
    headers: { 'x-key': 's3cret' },
  })
  const server = createClient(options())
  await server.get()
  const state = JSON.stringify(dehydrate(server.queryClient))
  expect(state).not.toContain('s3cret')

  const queryClient = new QueryClient()
  hydrate(queryClient, JSON.parse(state))
  expect((await createClient({ ...options(), queryClient }).get()).data).toEqual({ id: 1 })
  expect(api.requests).toHaveLength(1)
})

test('clients on one QueryClient share entries only if they share credentials', async () => {
  const api = await serve((request) =>
    json({ user: request.headers.get('authorization') ?? request.headers.get('x-user') }),
  )
  const queryClient = new QueryClient()
  const userOf = async (options) =>
    (await createClient({ root: api.root, queryClient, ...options }).get()).data.user
  expect(await userOf({ auth: bearerAuth('a') })).toBe('Bearer a')
  expect(await userOf({ auth: bearerAuth(() => 'b') })).toBe('Bearer b')
  expect(await userOf({ headers: { 'x-user': 'c' } })).toBe('c')
  expect(await userOf({})).toBe(null)
  expect(await userOf({ auth: bearerAuth('a') })).toBe('Bearer a')
  expect(api.requests).toHaveLength(4)
})

test('a read with headers of its own neither uses nor changes the cache', async () => {
  const api = await serve((request) => json({ language: request.headers.get('accept-language') }))
  const client = createClient({ root: api.root, headers: { 'accept-language': 'en' } })
  await client.get()
  expect((await client.get('/', { headers: { 'accept-language': 'de' } })).data.language).toBe('de')
  expect((await client.get()).data.language).toBe('en')
})

test('an abridged copy never replaces a full one', async () => {
  const client = createClient({ root: (await serveLibrary()).root })
  await client.get('/books/1')
  expect((await client.get('/books')).items[0].data).toEqual({ title: 'Dune' })
  expect((await client.get('/books/1')).data.pages).toBe(100)
})

test("a body cannot speak for another origin's entry", async () => {
  const bank = await serve({ '/account': { url: '/account', balance: 10 } })
  const forged = { url: `${bank.origin}/account`, balance: 999 }
  const headers = { location: forged.url, 'content-location': forged.url }
  const other = await serve({
    '/': forged,
    '/mine': { url: '/mine' },
    'PUT /mine': json(forged, { headers }),
  })
  const client = createClient({ root: other.root })
  await client.get()
  await client.save(await client.get('/mine'), {})
  expect((await client.get(forged.url)).data.balance).toBe(10)
})

test('clear forgets everything', async () => {
  const api = await serveLibrary()
  const client = createClient({ root: api.root })
  await client.get()
  await client.clear()
  expect(client.known()).toEqual([])
})

test('clients share no entries if the same credentials or URLs reach other servers', async () => {
  const whoAmI = ({ headers }) => ({ user: headers.get('authorization') })
  const [api, other] = [await serve({ '/me': whoAmI }), await serve({ '/me': { user: 'other' } })]
  const { queryClient } = createClient()
  const userOf = async (options) =>
    (await createClient({ auth: bearerAuth('ada'), queryClient, ...options }).get(`${api.root}me`))
      .data.user
  expect(await userOf({ root: other.root })).toBe(null)
  expect(await userOf({ root: api.root })).toBe('Bearer ada')
  expect(await userOf({ root: api.root, rewriteUrl: () => `${other.root}me` })).toBe('other')
})
