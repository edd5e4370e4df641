import { dehydrate } from '@tanstack/react-query'
import { dump } from 'js-yaml'
import { createClient, HttpError } from 'relkit/core'
import { describe, expect, it } from 'vitest'
import { empty, json, serve } from '../../support/serve.js'
import { nursery, page, PLANTS, plantsUrl, script, yaml } from './documents.js'

const SWAGGER_UI = '<div id="swagger-ui"></div><script src="./swagger-ui-bundle.js"></script>'

describe('a document that the application gives', () => {
  it.each([
    ['a URL', '/spec'],
    ['a parsed document', nursery()],
    ['a page that shows it', '/reference'],
  ])('may be %s, and makes a home of a root that is a 404', async (_, openapi) => {
    const api = await serve({
      '/spec': nursery(),
      '/reference': page('<redoc spec-url="/spec"></redoc>'),
      '/plants': PLANTS,
    })
    const client = createClient({ root: api.root, openapi })
    expect((await client.get()).title).toBe('Nursery')
    expect((await client.follow(undefined, 'plants')).items).toHaveLength(1)
  })

  it('explains a record that is opened first, and is loaded once', async () => {
    const api = await serve({ '/spec': nursery(), '/plants': PLANTS, '/plants/1': PLANTS[0] })
    const client = createClient({ root: api.root, openapi: '/spec' })
    const [, list] = await Promise.all([client.get('/plants/1'), client.get('/plants')])
    expect((await client.describe(list)).items[0].url).toBe(`${api.root}plants/1`)
    expect(api.log().filter((line) => line === 'GET /spec')).toHaveLength(1)
  })

  it('leaves only what the server said in the cache', async () => {
    const api = await serve({ '/spec': nursery() })
    const client = createClient({ root: api.root, openapi: '/spec' })
    await client.get()
    const kept = dehydrate(client.queryClient).queries.map(({ state }) => state.data)
    expect(kept.map(({ status, body }) => [status, body])).toEqual([
      [404, ''],
      [200, JSON.stringify(nursery())],
    ])
  })

  it('is named in the error if it is missing, and is tried again', async () => {
    const routes = {}
    const api = await serve(routes)
    const client = createClient({ root: api.root, openapi: '/spec' })
    await expect(client.get()).rejects.toMatchObject({ status: 404, url: `${api.root}spec` })
    routes['/spec'] = nursery()
    expect(await plantsUrl(client)).toBe(`${api.root}plants`)
  })

  it('costs an API with links of its own only the description, if it is missing', async () => {
    const api = await serve({ '/': { _links: { plants: { href: '/plants' } } }, '/plants': PLANTS })
    const client = createClient({ root: api.root, openapi: '/spec' })
    const list = await client.describe(await client.follow(undefined, 'plants'))
    expect(list.items).toHaveLength(1)
    expect(list.describeError).toMatchObject({ status: 404 })
  })
})

describe('a document that the root declares', () => {
  it.each([
    ['is the root', { '/': nursery() }],
    ['is the root, in YAML', { '/': yaml(dump(nursery())) }],
    ['is its service-desc', { '/': json({}, { headers: { link: '</spec>; rel=service-desc' } }) }],
    ['is on a Redoc page', { '/': page(`<script>Redoc.init('spec', {})</script>`) }],
    [
      'is on a Swagger UI page',
      { '/': page(`${SWAGGER_UI}<script>SwaggerUIBundle({ url: "\\u002Fspec" })</script>`) },
    ],
    [
      'is in the settings that an initializer names',
      {
        '/': page(`${SWAGGER_UI}<script src="./start.js"></script>`),
        '/start.js': script('SwaggerUIBundle({ url: "", "configUrl": "/settings" })'),
        '/settings': { urls: [{ url: '/spec', name: 'default' }] },
      },
    ],
    [
      'is written into an initializer',
      {
        '/': page(`${SWAGGER_UI}<script src="./start.js"></script>`),
        '/start.js': script(`var options = { "swaggerDoc": ${JSON.stringify(nursery())} }`),
      },
    ],
  ])('is used unasked if it %s', async (_, routes) => {
    const api = await serve({ '/spec': nursery(), ...routes })
    const home = await createClient({ root: api.root }).get()
    expect(home.link('plants').href).toBe(`${api.root}plants`)
    expect(api.log()).not.toContain('GET /swagger-ui-bundle.js')
    expect(await plantsUrl(createClient({ root: api.root, openapi: false }))).toBeUndefined()
  })
})

describe('a root that is the document', () => {
  it.each([
    ['/v3/api-docs', '/plants'],
    ['/rest/v1/', '/rest/v1/plants'],
  ])('at %s has its paths at %s', async (root, path) => {
    const api = await serve({ [root]: nursery() })
    expect(await plantsUrl(createClient({ root: api.origin + root }))).toBe(api.origin + path)
  })
})

describe('the usual places', () => {
  it('are not tried unless the client is asked to', async () => {
    const api = await serve({ '/openapi.json': nursery() })
    await expect(createClient({ root: api.root }).get()).rejects.toBeInstanceOf(HttpError)
    expect(api.log()).toEqual(['GET /'])
  })

  it.each([
    ['/', '/openapi.json', ''],
    ['/', '/v3/api-docs', ''],
    ['/', '/api/v1/openapi.json', '/api/v1'],
    ['/rest/', '/rest/swagger.json', '/rest'],
    ['/api', '/api/schema/', '/api'],
    ['/api', '/swagger/v1/swagger.json', '/api'],
  ])('for the root %s include %s', async (root, place, prefix) => {
    const api = await serve({ [place]: nursery({ prefix }) })
    const client = createClient({ root: api.origin + root, openapi: true })
    expect(await plantsUrl(client)).toBe(`${api.origin}${prefix}/plants`)
    expect(api.requests.filter(({ method }) => method !== 'GET')).toEqual([])
  })

  it('are not fooled by a server that answers everything with its page', async () => {
    const api = await serve(({ url }) =>
      url.endsWith('/api/openapi.json') ? json(nursery({ prefix: '/api' })) : page('<p>App</p>'),
    )
    const client = createClient({ root: api.root, openapi: true })
    expect(await plantsUrl(client)).toBe(`${api.root}api/plants`)
  })

  it("do not give the root another API's document", async () => {
    const api = await serve({ '/openapi.json': nursery() })
    const client = createClient({ root: `${api.root}staging/`, openapi: true })
    await expect(client.get()).rejects.toMatchObject({ status: 404, url: client.root })
  })

  it('serve a list that is opened first', async () => {
    const api = await serve({ '/openapi.json': nursery(), '/plants': PLANTS })
    const client = createClient({ root: api.root, openapi: true })
    const list = await client.describe(await client.get('/plants'))
    expect(list.items[0].url).toBe(`${api.root}plants/1`)
  })

  it('are not tried to read an API that has links, which gains from them when described', async () => {
    const api = await serve({
      '/': { _links: { pots: { href: '/pots' } } },
      '/pots': [],
      '/openapi.json': nursery(),
    })
    const client = createClient({ root: api.root, openapi: true })
    await client.follow(undefined, 'pots')
    expect(api.log()).toEqual(['GET /', 'GET /pots'])
    expect((await client.describe(await client.get())).rels()).toEqual(['pots', 'plants'])
  })

  it('are tried for the members of a list that has no links, though the root has', async () => {
    const api = await serve({
      '/': { _links: { pots: { href: '/pots' } } },
      '/plants': json(PLANTS, { headers: { 'content-type': 'application/hal+json' } }),
      '/openapi.json': nursery(),
    })
    const client = createClient({ root: api.root, openapi: true })
    const urls = []
    for await (const { url } of client.collection('/plants')) urls.push(url)
    expect(urls).toEqual([`${api.root}plants/1`])
  })

  it('report a document that wants a sign-in', async () => {
    const api = await serve({ '/openapi.json': empty(401) })
    const client = createClient({ root: api.root, openapi: true })
    await expect(client.get()).rejects.toMatchObject({ status: 401 })
  })
})
