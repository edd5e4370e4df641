import { expect, test, vi } from 'vitest'
import { empty, json, listen, serve } from '../support/serve.js'
import { send, setUpCommand } from './support.js'

const relkit = setUpCommand()

async function proxyTo(answers, args = []) {
  const api = await serve(answers)
  const { url } = await relkit.start([api.root, ...args])
  api.requests.length = 0
  return { api, url, ask: (path, options) => send(url, `/proxy${path}`, options) }
}

test('passes on the method, the path, the headers and the body', async () => {
  const { api, url, ask } = await proxyTo(() =>
    json({ made: true }, { status: 201, headers: { etag: '"2"' } }),
  )
  const headers = { 'if-match': '"1"', origin: new URL(url).origin }
  const answer = await ask('/a%2Fb?q=%C3%A9', { method: 'PUT', headers, body: 'é' })

  expect(api.requests).toMatchObject([
    {
      method: 'PUT',
      path: '/a%2Fb?q=%C3%A9',
      body: 'é',
      headers: { ...headers, origin: api.origin },
    },
  ])
  expect(answer).toMatchObject({
    status: 201,
    text: '{"made":true}',
    headers: { 'relkit-api-etag': '"2"' },
  })
})

test.each([
  { host: 'other.test' },
  { host: '127.0.0.1:1' },
  { origin: 'http://other.test' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' },
  { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'empty' },
  { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
  { 'sec-fetch-site': 'same-origin', 'sec-fetch-dest': 'script' },
])('refuses a request with %j', async (headers) => {
  const { api, ask } = await proxyTo(() => json({}))
  expect((await ask('/', { headers })).status).toBe(403)
  expect(api.log()).toEqual([])
})

test("reaches only the root's origin", async () => {
  const other = await serve(() => json({}))
  const { host } = new URL(other.root)
  const { url, ask } = await proxyTo(() => empty(302, { location: other.root }))
  for (const path of [`//${host}/`, `/\\${host}/`, `/${other.root}`, `@${host}/`]) await ask(path)
  await send(url, `${other.root}proxy/`)

  const redirect = await ask('/')
  expect(redirect.headers['relkit-api-location']).toBe(other.root)
  expect(redirect.headers.location).toBeUndefined()
  expect(other.log()).toEqual([])
})

test('--header reaches the API and not the browser', async () => {
  const args = ['--header', 'X-Key: s3cret', '-H', 'Authorization: Bearer s3cret']
  const { api, url, ask } = await proxyTo(() => json({}), args)
  const seen = [await send(url, '/'), await ask('/'), await ask('/', { method: 'TRACE' })]
  await ask('/', { headers: { authorization: 'Bearer typed' } })

  expect(JSON.stringify(seen)).not.toContain('s3cret')
  expect(api.requests.map(({ headers }) => [headers['x-key'], headers.authorization])).toEqual([
    ['s3cret', 'Bearer s3cret'],
    ['s3cret', 'Bearer typed'],
  ])
})

test("a password in the root's URL becomes a header, and is never shown", async () => {
  const api = await serve(() => json({}))
  const { url, root } = await relkit.start([api.root.replace('//', '//ada:p%40ss@')])
  await send(url, '/proxy/')
  expect(root).toBe(api.root)
  expect((await send(url, '/')).text).not.toContain('ada:')
  expect(api.requests.at(-1).headers.authorization).toBe(`Basic ${btoa('ada:p@ss')}`)
})

test('the browser gets no header from the API that it would act on', async () => {
  const headers = {
    'www-authenticate': 'Basic',
    'set-cookie': 'id=1',
    'clear-site-data': '"*"',
    'access-control-allow-origin': '*',
    refresh: '0',
  }
  const { ask } = await proxyTo(() => json('<p>', { status: 401, type: 'text/html', headers }))
  const answer = await ask('/')
  expect(Object.keys(headers).filter((name) => name in answer.headers)).toEqual([])
  expect(JSON.stringify(answer.headers)).not.toContain('id=1')
  expect(answer.headers).toMatchObject({
    'content-type': 'text/plain',
    'x-content-type-options': 'nosniff',
    'relkit-api-content-type': 'text/html',
    'relkit-api-www-authenticate': 'Basic',
  })
})

test("keeps each browser's cookies apart, and forwards none of the browser's own", async () => {
  const { api, ask } = await proxyTo({
    'POST /in': () => empty(204, { 'set-cookie': 'csrftoken=abc; Path=/' }),
    'POST /out': () => empty(204, { 'set-cookie': 'csrftoken=; Path=/; Max-Age=0' }),
  })
  const as = (session) => ({
    method: 'POST',
    headers: { 'relkit-session': session, cookie: 'other-app=1' },
  })
  await ask('/in', as('a'))
  await ask('/', as('b'))
  await ask('/out', as('a'))
  await ask('/', as('a'))

  expect(api.requests.map(({ headers }) => headers.cookie)).toEqual([
    undefined,
    undefined,
    'csrftoken=abc',
    undefined,
  ])
  expect(api.requests[2].headers['x-csrftoken']).toBe('abc')
})

test('passes on a broken connection as a failure, and carries on', async () => {
  const origin = await listen(({ url, socket }, response) => {
    if (url === '/reset') socket.destroy()
    else if (url === '/status') socket.end('HTTP/1.1 099 Odd\r\n\r\n')
    else if (url === '/cut') socket.end('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{')
    else response.end('fine')
  })
  const { url } = await relkit.start([origin])
  expect(await send(url, '/proxy/reset')).toMatchObject({
    status: 502,
    text: 'the connection was reset',
  })
  expect((await send(url, '/proxy/status')).status).toBe(502)
  await expect(send(url, '/proxy/cut')).rejects.toThrow()
  expect((await send(url, '/proxy/')).text).toBe('fine')
})

test('hangs up on the API when the browser does', async () => {
  let stalled
  const origin = await listen((request, response) => {
    if (request.url === '/stall') stalled = request
    else response.end()
  })
  const { url } = await relkit.start([origin])
  const controller = new AbortController()
  send(url, '/proxy/stall', { signal: controller.signal }).catch(() => {})
  await vi.waitUntil(() => stalled, 20_000)
  controller.abort()
  await expect.poll(() => stalled.socket.destroyed, { timeout: 20_000 }).toBe(true)
})

test('passes on a refusal that comes before the body has been sent', async () => {
  const origin = await listen(({ method }, response) =>
    response.writeHead(method === 'GET' ? 200 : 413, { connection: 'close' }).end('Too much'),
  )
  const { url } = await relkit.start([origin])
  const body = Buffer.alloc(16_000_000)
  for (let attempt = 0; attempt < 12; attempt++) {
    const answer = await fetch(`${url}proxy/`, { method: 'PUT', body })
    expect([answer.status, await answer.text()]).toEqual([413, 'Too much'])
  }
})

test('reports an API that hangs up on a body without an answer', async () => {
  const origin = await listen((request, response) =>
    request.method === 'GET' ? response.end() : request.socket.destroy(),
  )
  const { url } = await relkit.start([origin])
  const answer = await fetch(`${url}proxy/`, { method: 'PUT', body: Buffer.alloc(16_000_000) })
  expect(answer.status).toBe(502)
})

test('copies a CSRF cookie from --header, until the API replaces it', async () => {
  const { api, ask } = await proxyTo(
    () => empty(204, { 'set-cookie': 'XSRF-TOKEN=new' }),
    ['-H', 'Cookie: id=1; XSRF-TOKEN=old%3D; csrftoken=a', '-H', 'X-CSRFToken: masked'],
  )
  for (const headers of [{}, { 'relkit-session': 's' }, { 'relkit-session': 's' }]) {
    await ask('/', { method: 'POST', headers })
  }
  expect(
    api.requests.map(({ headers }) => [headers['x-xsrf-token'], headers['x-csrftoken']]),
  ).toEqual([
    ['old=', 'masked'],
    ['old=', 'masked'],
    ['new', 'masked'],
  ])
})
