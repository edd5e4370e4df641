import { dump } from 'js-yaml'
import { bearerAuth, createClient, FormatError, LimitError } from 'relkit/core'
import { describe, expect, it } from 'vitest'
import { json, serve } from '../../support/serve.js'
import { answering, nursery, PLANT, PLANTS, plantsUrl, yaml } from './documents.js'

/** The form that creates a plant, by the document at `/spec`. */
async function createForm(routes, options = {}) {
  const api = await serve({ '/plants': PLANTS, 'POST /plants': PLANTS[0], ...routes })
  const client = createClient({ root: api.root, openapi: '/spec', ...options })
  const form = (await client.describe(await client.get('/plants'))).form('create')
  return { api, client, form, field: (name) => form.fields.find((its) => its.name === name) }
}
const withProperties = (properties, more = {}) =>
  nursery({ plant: { ...PLANT, properties: { ...PLANT.properties, ...properties } }, ...more })

describe('where requests go', () => {
  const tenant = { url: 'https://{host}/t/{tenant}', variables: { tenant: { default: 'demo' } } }

  it.each([
    ['/', { servers: [{ url: 'https://demo.example/api/v1/' }] }, '/api/v1'],
    ['/', { servers: [{ url: 'demo.example/v1' }] }, '/v1'],
    ['/', { servers: [{ url: '{server}/v1' }] }, '/v1'],
    ['/', { servers: [tenant] }, '/t/demo'],
    ['/t/acme/', { servers: [tenant] }, '/t/acme'],
    ['/api', { servers: [{ url: '/api/v1' }] }, '/api/v1'],
    ['/v2/', { servers: [{ url: '/v1' }, { url: '/v2' }] }, '/v2'],
    ['/gateway/api/', { servers: [{ url: '/api' }] }, '/gateway/api'],
    ['/staging/', { servers: [{ url: 'https://demo.example/live' }] }, '/staging'],
    ['/mounted/', {}, '/mounted'],
    ['/api/', { prefix: '/api' }, '/api'],
    ['/gateway/api/', { prefix: '/api' }, '/gateway/api'],
    ['/', { prefix: '/api', servers: [{ url: '/api' }] }, '/api'],
    ['/', { openapi: undefined, swagger: '2.0', host: 'demo.example', basePath: '/v2' }, '/v2'],
  ])('from the root %s with %j', async (root, parts, prefix) => {
    const api = await serve({})
    const client = createClient({ root: api.origin + root, openapi: nursery(parts) })
    expect(await plantsUrl(client)).toBe(`${api.origin}${prefix}/plants`)
  })

  it('is to a host that the document names only if it is trusted', async () => {
    const other = await serve({ '/plants': PLANTS, '/plant.json': PLANT })
    const spec = nursery({
      servers: [{ url: other.root }],
      plant: { $ref: `${other.root}plant.json` },
    })
    const auth = bearerAuth('s3')
    const { api } = await createForm({ '/spec': spec }, { auth })
    expect(other.log()).toEqual([])

    const trusting = createClient({
      root: api.root,
      openapi: spec,
      auth,
      trustedOrigins: [other.origin],
    })
    await trusting.follow(undefined, 'plants')
    expect(other.log()).toEqual(['GET /plant.json', 'GET /plants'])
  })

  it('is nowhere for an operation that lives on another server, or climbs out of the prefix', async () => {
    const spec = nursery({ servers: [{ url: '/v1' }] })
    const get = answering({ type: 'array', items: PLANT })
    spec.paths['/pots'] = { servers: [{ url: 'https://other.example/v1' }], get }
    spec.paths['/../trays'] = { get }
    const { root } = await serve({})
    expect((await createClient({ root, openapi: spec }).get()).rels()).toEqual(['plants'])
  })
})

describe('schemas', () => {
  const colour = { $ref: '#/components/schemas/Plant/properties/name' }

  it.each([
    { type: 'string', nullable: true },
    { type: 'string', 'x-nullable': true },
    { type: ['string', 'null'] },
    { anyOf: [{ type: 'string' }, { type: 'null' }] },
    { allOf: [colour], nullable: true },
    { ...colour, nullable: true },
    { type: 'string', enum: ['red'], nullable: true },
  ])('take null by %j', async (schema) => {
    const { api, client, form } = await createForm({ '/spec': withProperties({ colour: schema }) })
    await client.submit(form, { name: 'Ivy', colour: null })
    expect(JSON.parse(api.requests.find(({ method }) => method === 'POST').body).colour).toBeNull()
  })

  it.each([
    ['YAML', (spec) => yaml(dump(spec))],
    ['JSON', json],
  ])('keep the digits of a long integer in %s', async (_, write) => {
    const text = await write(withProperties({ lot: { type: 'integer', default: 123456 } })).text()
    const { field } = await createForm({
      '/spec': yaml(text.replace('123456', '9007199254740993')),
    })
    expect(field('lot').value).toBe(9007199254740993n)
  })

  it('are read from version 2, with its form parameters', async () => {
    const parameters = [
      { name: 'name', in: 'formData', type: 'string', required: true },
      { name: 'photo', in: 'formData', type: 'file' },
    ]
    const get = { responses: { 200: { schema: { type: 'array', items: PLANT } } } }
    const { form, field } = await createForm({
      '/spec': { swagger: '2.0', paths: { '/plants': { get, post: { parameters } } } },
    })
    expect([form.contentType, field('name').required, field('photo').kind]).toEqual([
      'multipart/form-data',
      true,
      'file',
    ])
  })
})

describe('a bad document', () => {
  it('loses only what a dangling or circular reference, or a broken operation, would say', async () => {
    const loop = '#/components/schemas/Plant/properties/loop'
    const spec = withProperties({ lost: { $ref: '#/nowhere' }, loop: { $ref: loop } })
    Object.assign(spec.paths, {
      '/a': null,
      '/b': { get: 7, post: { parameters: [null, 'x', { $ref: '#/no' }], responses: 3 } },
      '/c': { $ref: '#/paths/~1c' },
      '/d': { get: { tags: 1, parameters: {}, responses: { 200: { content: { a: null } } } } },
    })
    const { client, form, field } = await createForm({ '/spec': spec })
    expect((await client.get()).rels()).toContain('plants')
    expect(field('name').kind).toBe('text')
    expect((await client.submit(form, { name: 'Ivy' })).data).toEqual(PLANTS[0])
  })

  it('may be in several files, of which one is missing', async () => {
    const { paths, info } = nursery()
    const item = dump(paths['/plants']).replaceAll('#/components/schemas/Plant', '../plant.json')
    const { field } = await createForm({
      '/spec': {
        openapi: '3.1.0',
        info,
        paths: { '/plants': { $ref: 'paths/plants.yaml' }, '/pots': { $ref: 'gone.yaml' } },
      },
      '/paths/plants.yaml': json(item, { type: 'application/octet-stream' }),
      '/plant.json': PLANT,
    })
    expect(field('name').kind).toBe('text')
  })

  const levels = Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`)
  it.each([
    ['expands without bound', `openapi: 3.0.0\na0: &a0 [x]\n${levels.join('\n')}`, LimitError],
    ['holds itself', 'openapi: 3.0.0\npaths: &paths { again: *paths }', LimitError],
    ['is not YAML', 'openapi: 3.0.0\n  paths: [', FormatError],
    ['is cut short', '{"openapi": "3.0.0", "paths": {', FormatError],
    ['is something else', '{"hello": "world"}', FormatError],
  ])('is refused if it %s', async (_, text, kind) => {
    const { root } = await serve({ '/spec': yaml(text) })
    await expect(createClient({ root, openapi: '/spec' }).get()).rejects.toBeInstanceOf(kind)
  })
})

describe('a document that is served as bytes', () => {
  const text = dump(withProperties({ soil: { enum: ['drainé', 'sec'] } }))
  const bytes = (body) => () =>
    new Response(body, { headers: { 'content-type': 'application/octet-stream' } })

  it('is read in UTF-16', async () => {
    const { field } = await createForm({ '/spec': bytes(Buffer.from(`\uFEFF${text}`, 'utf16le')) })
    expect(field('soil').options[0].value).toBe('drainé')
  })

  it('is refused in a code page', async () => {
    const { root } = await serve({ '/spec': bytes(Buffer.from(text, 'latin1')) })
    const home = createClient({ root, openapi: '/spec' }).get()
    await expect(home).rejects.toThrow(/line \d+ is not UTF-8/)
  })
})

it('requires what every alternative of a body requires', async () => {
  const oneOf = [{ required: ['soil', 'bed'] }, { required: ['soil', 'pot'] }]
  const properties = { soil: { type: 'string' }, bed: {}, pot: {} }
  const { field } = await createForm({ '/spec': nursery({ plant: { properties, oneOf } }) })
  expect(['soil', 'bed', 'pot'].filter((name) => field(name).required)).toEqual(['soil'])
})
