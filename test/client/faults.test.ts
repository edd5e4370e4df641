import { createClient, HypermediaError } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { empty, json, listen, serve } from '../support/serve.js'

const JSON_TYPE = { 'content-type': 'application/json' }

const FAULTS = {
  'a truncated body': [
    'NetworkError',
    /failed/,
    (response) => {
      response
        .writeHead(200, { ...JSON_TYPE, 'content-length': 100 })
        .write('{"a":', () => response.destroy())
    },
  ],
  'a body that ends early': [
    'FormatError',
    /not valid JSON/,
    (response) => response.writeHead(200, JSON_TYPE).end('{"a":'),
  ],
  'a reset connection': ['NetworkError', /failed/, (response) => response.socket.resetAndDestroy()],
  'a stall in the headers': ['TimeoutError', /timed out after 3000 ms/, () => {}],
  'a stall in the body': [
    'TimeoutError',
    /timed out/,
    (response) => response.writeHead(200, JSON_TYPE).write('{'),
  ],
  'a 429': [
    'HttpError',
    /429/,
    (response) => response.writeHead(429, { 'retry-after': 3600 }).end(),
  ],
  'a 503': [
    'HttpError',
    /503: Back soon/,
    (response) => response.writeHead(503, { 'content-type': 'text/plain' }).end('Back soon'),
  ],
  'a redirect loop': [
    'NetworkError',
    /redirects in a loop/,
    (response) => response.writeHead(302, { location: '/' }).end(),
  ],
  'an HTML error page': [
    'HttpError',
    /500: Oops/,
    (response) =>
      response.writeHead(500, { 'content-type': 'text/html' }).end('<title>Oops</title>'),
  ],
  'HTML sent as JSON in an error': [
    'HttpError',
    /500/,
    (response) => response.writeHead(500, JSON_TYPE).end('<h1>Oops'),
  ],
  'a body without end': [
    'LimitError',
    /bodySize limit of 100000/,
    (response) => {
      const more = () => response.write(' '.repeat(10_000), (error) => error || setImmediate(more))
      response.writeHead(200, JSON_TYPE)
      more()
    },
  ],
  'nesting without end': [
    'LimitError',
    /depth limit of 256/,
    (response) => response.writeHead(200, JSON_TYPE).end('['.repeat(40_000) + ']'.repeat(40_000)),
  ],
}

test.each(Object.keys(FAULTS))('%s gives its error, and leaves the cache sound', async (fault) => {
  const [name, message, misbehave] = FAULTS[fault]
  let isBroken = true
  const origin = await listen((_request, response) =>
    isBroken ? misbehave(response) : response.writeHead(200, JSON_TYPE).end('{"a":1}'),
  )
  const client = createClient({
    root: origin,
    timeout: name === 'TimeoutError' ? 3000 : 20_000,
    limits: { bodySize: 100_000 },
  })

  const error = await client.get().catch((error) => error)
  expect(error).toBeInstanceOf(HypermediaError)
  expect(error).toMatchObject({ name, message: expect.stringMatching(message) })
  expect(error.message).toContain(origin)
  isBroken = false
  expect((await client.get()).data).toEqual({ a: 1 })
})

describe('retries', () => {
  test('a read waits as long as Retry-After says', async () => {
    const times = []
    const api = await serve(() =>
      times.push(Date.now()) === 1 ? empty(503, { 'retry-after': '1' }) : json({ a: 1 }),
    )
    expect((await createClient({ root: api.root }).get()).data).toEqual({ a: 1 })
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(990)
  })

  test('a refusal is not retried', async () => {
    const api = await serve({})
    await expect(createClient({ root: api.root }).get()).rejects.toMatchObject({ status: 404 })
    expect(api.requests).toHaveLength(1)
  })

  test.each([
    ['NetworkError', (response) => response.socket.destroy()],
    ['HttpError', (response) => response.writeHead(503, { 'retry-after': 0 }).end()],
  ])('a write is sent once, even after a %s', async (name, fail) => {
    let count = 0
    const origin = await listen((_request, response) => (count++, fail(response)))
    await expect(createClient({ root: origin }).delete('/a')).rejects.toMatchObject({ name })
    expect(count).toBe(1)
  })
})

test('a time-out holds for a fetch that ignores its signal', async () => {
  const client = createClient({ root: 'https://api.test/', fetch: () => new Promise(() => {}) })
  await expect(client.get('/', { timeout: 20 })).rejects.toMatchObject({ name: 'TimeoutError' })
})

test.each(['javascript:alert(1)', 'data:application/json,{}', 'file:///etc/hosts'])(
  '%s is never requested',
  async (url) => {
    const client = createClient({ root: 'https://api.test/', fetch: () => expect.unreachable() })
    await expect(client.get(url)).rejects.toThrow(/only http and https/)
  },
)

test.each([
  [{ root: '/api' }, /absolute outside a browser/],
  [
    { root: 'https://me:pw@api.test/' },
    /^root must not hold credentials; pass auth: basicAuth\(user, password\)$/,
  ],
  [{ trustedOrigins: ['api.test'] }, /takes origins/],
])('%j is refused with the cause', (options, message) => {
  expect(() => createClient(options)).toThrow(message)
})
