// @vitest-environment jsdom
import { configure, render, screen, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { HypermediaAdmin } from 'relkit/admin'
import { describe, expect, it, vi } from 'vitest'
import { empty, json, routes, serve } from '../../support/serve.js'
import { nursery, PLANTS } from './documents.js'

vi.setConfig({ testTimeout: 120_000 })
configure({ asyncUtilTimeout: 40_000 })
const user = userEvent.setup({ delay: null })

const open = (api) => render(<HypermediaAdmin root={api.root} routing="memory" />)
const choose = async (name) =>
  user.click(await within(screen.getByRole('navigation', { name: 'Main' })).findByText(name))
async function enter(values) {
  for (const [label, text] of Object.entries(values)) {
    await user.click(await screen.findByLabelText(label))
    await user.paste(String(text))
  }
  await user.keyboard('{Enter}')
}

describe('the admin', () => {
  it('says what it tried, and what to pass', async () => {
    open(await serve({ '/swagger.json': { hello: 'world' } }))
    expect((await screen.findByText('/swagger.json')).parentElement.textContent).toMatch(/else/)
    expect(screen.getByText('/openapi.json').parentElement.textContent).toMatch(/404/)
    screen.getByText(/--openapi URL-or-file/)
  })

  it('shows an API with links while it searches, and then what the document adds', async () => {
    let release
    const held = new Promise((resolve) => (release = resolve))
    open(
      await serve({
        '/': { _links: { pots: { href: '/pots' } } },
        '/pots': [{ id: 1, name: 'Clay' }],
        '/openapi.json': () => held.then(() => nursery()),
      }),
    )
    await choose('Pots')
    await screen.findByText('Clay')
    release()
    await screen.findByText('Plants')
  })
})

describe('signing in to a described API', () => {
  const guarded = (scheme, isAllowed, more = {}) =>
    serve({
      '/openapi.json': nursery({ components: { securitySchemes: { main: scheme } } }),
      '/plants': ({ headers }) => (isAllowed(headers) ? PLANTS : empty(401)),
      ...more,
    })

  it.each([
    [{ type: 'http', scheme: 'bearer' }, 'Token', 'authorization', 'Bearer s3'],
    [{ type: 'apiKey', in: 'header', name: 'X-Pass' }, 'Key', 'x-pass', 's3'],
    [
      { type: 'apiKey', in: 'header', name: 'Authorization', description: 'With prefix "Key"' },
      'Key',
      'authorization',
      'Key s3',
    ],
  ])('takes %j', async (scheme, label, header, value) => {
    open(await guarded(scheme, (headers) => headers.get(header) === value))
    await choose('Plants')
    await enter({ [label]: 's3' })
    await screen.findByText('Fern')
  })

  it('trades a password for a token', async () => {
    const flows = { password: { tokenUrl: 'token', scopes: {} } }
    const api = await guarded(
      { type: 'oauth2', flows },
      (headers) => headers.get('authorization') === 'Bearer t',
      { 'POST /token': { access_token: 't' } },
    )
    open(api)
    await choose('Plants')
    await enter({ 'User name': 'ada', Password: 'pw' })
    await screen.findByText('Fern')
    expect(api.requests.find(({ method }) => method === 'POST').body).toBe(
      'grant_type=password&username=ada&password=pw',
    )
  })

  it("renews a client's token when it is refused", async () => {
    let issued = 0
    const api = await guarded(
      { type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/token' } } },
      (headers) => headers.get('authorization') === 'Bearer t2',
      {
        'POST /token': async (request) =>
          /client_secret=s3/.test(await request.text())
            ? { access_token: `t${++issued}` }
            : json({ error: 'invalid_client' }, { status: 401 }),
      },
    )
    open(api)
    await choose('Plants')
    await enter({ 'Client ID': 'shop', 'Client secret': 's3' })
    await screen.findByText('Fern')
  })

  it('offers no flow whose token URL is on a foreign host', async () => {
    const other = await serve({})
    const flows = { password: { tokenUrl: `${other.root}token` } }
    open(await guarded({ type: 'oauth2', flows }, () => false))
    await choose('Plants')
    await screen.findByLabelText('Token')
    expect(screen.queryByText(/for a token/)).toBeNull()
  })

  it('asks first if the document itself is protected', async () => {
    const inner = routes({ '/openapi.json': nursery() })
    const api = await serve((request) =>
      request.url.endsWith('.json') &&
      request.headers.get('authorization') !== `Basic ${btoa('a:b')}`
        ? empty(401)
        : inner(request),
    )
    open(api)
    await enter({ 'User name': 'a', Password: 'b' })
    await screen.findAllByText('Plants')
  })
})
