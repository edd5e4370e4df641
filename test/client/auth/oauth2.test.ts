import OAuth2Server from '@node-oauth/oauth2-server'
import { createClient, FormatError, HttpError, oauth2 } from 'relkit/core'
import { expect, onTestFinished, test, vi } from 'vitest'
import { empty, json, serve } from '../../support/serve.js'

const credentials = { clientId: 'shop', clientSecret: 'sesame' }

/** A real authorization server, and the API that it guards. Refresh tokens are good only once. */
async function start({ beforeAnswer = async () => {} } = {}) {
  const client = { id: 'shop', grants: ['client_credentials', 'refresh_token'] }
  const access = new Map()
  const refresh = new Map([
    ['from-sign-in', { refreshToken: 'from-sign-in', client, user: { name: 'reader' } }],
  ])
  const oauth = new OAuth2Server({
    accessTokenLifetime: 3600,
    model: {
      getClient: async (id, secret) => id === 'shop' && secret === 'sesame' && client,
      getUserFromClient: async () => ({ name: 'machine' }),
      getAccessToken: async (token) => access.get(token),
      getRefreshToken: async (token) => refresh.get(token),
      revokeToken: async ({ refreshToken }) => refresh.delete(refreshToken),
      saveToken: async (token, _, user) => {
        const saved = { ...token, client, user }
        access.set(token.accessToken, saved)
        if (token.refreshToken) refresh.set(token.refreshToken, saved)
        return saved
      },
    },
  })
  const server = await serve(async (request) => {
    const { pathname } = new URL(request.url)
    const text = await request.text()
    const body = pathname === '/token' ? Object.fromEntries(new URLSearchParams(text)) : {}
    const asked = new OAuth2Server.Request({
      method: request.method,
      headers: Object.fromEntries(request.headers),
      query: {},
      body,
    })
    const answer = new OAuth2Server.Response()
    try {
      if (pathname === '/token')
        return await oauth.token(asked, answer).then(() => json(answer.body))
      await beforeAnswer(pathname)
      const { user, scope } = await oauth.authenticate(asked, answer)
      return pathname === '/never' ? empty(401) : json({ user: user.name, scope, text })
    } catch (error) {
      return json({ error: error.name, error_description: error.message }, { status: error.code })
    }
  })
  return {
    ...server,
    revokeAll: () => access.clear(),
    grants: () =>
      server.requests
        .filter(({ path }) => path === '/token')
        .map(({ body }) => new URLSearchParams(body).get('grant_type')),
    connect: (options) =>
      createClient({
        root: server.root,
        auth: oauth2({ tokenUrl: `${server.origin}/token`, ...credentials, ...options }),
      }),
  }
}

const many = (client, prefix) =>
  Promise.all([1, 2, 3, 4, 5].map((n) => client.get(`/${prefix}${n}`)))

test.each(['header', 'body'])(
  'client credentials in the %s: one token for all',
  async (clientAuth) => {
    const { connect, grants } = await start()
    const [first] = await many(connect({ clientAuth, scope: ['read', 'write'] }), 'a')
    expect(first.data).toMatchObject({ user: 'machine', scope: ['read', 'write'] })
    expect(grants()).toEqual(['client_credentials'])
  },
)

test('a 401 renews once for all who wait, with the latest refresh token', async () => {
  const { connect, grants, revokeAll } = await start()
  const onTokens = vi.fn()
  const client = connect({ refreshToken: 'from-sign-in', accessToken: 'stale', onTokens })
  await many(client, 'a')
  revokeAll()
  expect((await many(client, 'b')).map(({ data }) => data.user)).toEqual(Array(5).fill('reader'))
  expect(grants()).toEqual(['refresh_token', 'refresh_token'])
  expect(new Set(onTokens.mock.calls.map(([tokens]) => tokens.refreshToken)).size).toBe(2)
})

test('a refusal that comes after the renewal uses the new token', async () => {
  let release
  const released = new Promise((resolve) => (release = resolve))
  const { connect, grants, log } = await start({
    beforeAnswer: (path) => path === '/slow' && released,
  })
  const client = connect({ refreshToken: 'from-sign-in', accessToken: 'stale' })
  const slow = client.get('/slow')
  await vi.waitUntil(() => log().includes('GET /slow'), 20_000)
  await client.get('/quick')
  release()
  expect((await slow).data.user).toBe('reader')
  expect(grants()).toHaveLength(1)
})

test('a refused write is sent again with its body', async () => {
  const { connect, revokeAll } = await start()
  const client = connect()
  const record = await client.get('/record')
  revokeAll()
  expect((await client.save(record, { a: 1 })).data.text).toBe('{"a":1}')
})

test('a token that has run out is replaced before it is sent', async () => {
  const { connect, log } = await start()
  const client = connect()
  await client.get('/a')
  vi.setSystemTime(Date.now() + 3601_000)
  onTestFinished(() => void vi.useRealTimers())
  await client.get('/b')
  expect(log()).toEqual(['POST /token', 'GET /a', 'POST /token', 'GET /b'])
})

test('a second 401 is the answer', async () => {
  const { connect, grants } = await start()
  await expect(connect().get('/never')).rejects.toMatchObject({ status: 401 })
  expect(grants()).toHaveLength(2)
})

test("the server's reason reaches the caller, and the secret does not", async () => {
  const { connect } = await start()
  const error = await connect({ clientSecret: 'wrong-secret' })
    .get()
    .catch((its) => its)
  expect(error).toBeInstanceOf(HttpError)
  expect(error.message).toMatch(/\/token failed with status 401: invalid_client/)
  expect(error.message).not.toContain('wrong-secret')
})

test("a user's dead tokens never give way to the client's own identity", async () => {
  const { connect, grants } = await start()
  await expect(connect({ refreshToken: 'revoked' }).get()).rejects.toThrow('invalid_grant')
  await expect(connect({ accessToken: 'stale' }).get()).rejects.toMatchObject({ status: 401 })
  expect(grants()).toEqual(['refresh_token'])
})

test('a token endpoint that fails is asked again, and its redirects are not followed', async () => {
  const answers = [
    empty(307, { location: '/elsewhere' }),
    json('<p>Hello</p>', { type: 'text/html' }),
    json({ access_token: 't' }),
  ]
  const server = await serve({ 'POST /token': () => answers.shift(), '/': {} })
  const client = createClient({
    root: server.root,
    auth: oauth2({ tokenUrl: `${server.origin}/token`, clientId: 'page' }),
  })
  await expect(client.get()).rejects.toMatchObject({ status: 307 })
  await expect(client.get()).rejects.toThrow(FormatError)
  await client.get()
  expect(server.log()).toEqual(['POST /token', 'POST /token', 'POST /token', 'GET /'])
  expect(server.requests[0].body).toContain('client_id=page')
})

test('a missing option is named at once', () => {
  expect(() => oauth2({ clientId: 'shop' })).toThrow('oauth2 needs a tokenUrl')
})
