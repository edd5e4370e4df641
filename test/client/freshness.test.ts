import { dehydrate, QueryClient } from '@tanstack/react-query'
import { createClient } from 'relkit/core'
import { describe, expect, test, vi } from 'vitest'
import { gate } from '../support/gate.js'
import { empty, hal, json, serve } from '../support/serve.js'

describe('a fresh read', () => {
  /** Answers with the number of each request, and holds back those that are listed. */
  async function serveCounting(held) {
    const { open, opened } = gate()
    const api = await serve(async () => {
      const number = api.requests.length
      if (held.includes(number)) await opened
      return json({ number })
    })
    const asked = (count) => vi.waitFor(() => expect(api.requests).toHaveLength(count))
    return { api, open, asked, client: createClient({ root: api.root }) }
  }

  test('does not wait for an earlier request, whose reader gets the later answer too', async () => {
    const { client, asked } = await serveCounting([1])
    const earlier = client.get()
    await asked(1)
    expect((await client.get('/', { fresh: true })).data).toEqual({ number: 2 })
    expect((await earlier).data).toEqual({ number: 2 })
  })

  test('shares a request that has not been sent yet', async () => {
    const { client, api } = await serveCounting([])
    await Promise.all([false, true, true].map((fresh) => client.get('/', { fresh })))
    expect(api.requests).toHaveLength(1)
  })

  test('is not put off for ever by later ones', async () => {
    const { client, asked, open } = await serveCounting([1, 2, 3])
    const reads = []
    for (const count of [1, 2, 3, 3]) {
      reads.push(client.get('/', { fresh: true }))
      await asked(count)
    }
    open()
    expect((await Promise.all(reads)).map(({ data }) => data.number)).toEqual([3, 3, 3, 4])
  })
})

test('a 304 updates the stored headers, but for those about the body', async () => {
  const api = await serve(({ headers }) =>
    headers.has('if-none-match')
      ? empty(304, { link: '</2>; rel="next"', 'x-edition': 'late', 'content-type': 'text/html' })
      : hal({ name: 'Ada' }, { headers: { etag: '"1"', 'x-edition': 'early', age: '9' } }),
  )
  const client = createClient({ root: api.root })
  await client.get()
  const page = await client.get('/', { fresh: true })
  expect(page.link('next').href).toBe(`${api.root}2`)
  expect(page.response.headers).toMatchObject({
    'x-edition': 'late',
    'content-type': 'application/hal+json',
  })
  expect(page.response.headers.age).toBeUndefined()
})

test.each([
  ['0', 1],
  ['600', 2],
])('with an Age of %s, a response that expires in 600 s takes %i requests', async (age, count) => {
  const [date, expires] = [0, 600_000].map((time) => new Date(Date.now() + time).toUTCString())
  const api = await serve({ '/': json({}, { headers: { date, expires, age } }) })
  const client = createClient({ root: api.root })
  await client.get()
  await client.get()
  expect(api.requests).toHaveLength(count)
})

test("dehydrating skips a no-store response, and keeps the application's own rule", async () => {
  const headers = { 'cache-control': 'no-store' }
  const api = await serve({
    '/': json({ name: 'Ada' }, { headers: { link: '</schema>; rel="describedby"' } }),
    '/schema': json({ title: 'Secret' }, { headers }),
  })
  const shouldDehydrateQuery = ({ queryKey }) => queryKey[0] !== 'private'
  const queryClient = new QueryClient({ defaultOptions: { dehydrate: { shouldDehydrateQuery } } })
  for (const key of ['private', 'public']) queryClient.setQueryData([key], key)
  const client = createClient({ root: api.root, queryClient })
  await client.describe(await client.get())
  expect(api.log()).toContain('GET /schema')
  const text = JSON.stringify(dehydrate(queryClient))
  expect(text).toMatch(/public.*Ada/)
  expect(text).not.toMatch(/Secret|private/)
})
