import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { bearerAuth, createClient, LimitError } from 'relkit/core'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../support/serve.js'
import { clientOf, described, profiled } from './support.js'

test('looking into a schema sees through local, relative, remote and cyclic references', async () => {
  const { resource, log } = await described(
    {},
    {
      properties: { id: { $ref: '#/definitions/id' }, author: { $ref: 'people/author' } },
      definitions: { id: { type: 'integer' }, unused: { $ref: '/never' } },
    },
    {
      '/people/author': {
        properties: {
          name: { $ref: 'https://other.test/name#/definitions/a%20b' },
          best: { $ref: '../schema' },
        },
      },
      '/name': { definitions: { 'a b': { title: 'Full name' } } },
    },
  )
  expect(resource.schema.at('/author/best/author/best/id').keywords.type).toBe('integer')
  expect(resource.schema.at('/author/name').keywords.title).toBe('Full name')
  expect(resource.schema.at('/nothing')).toBeUndefined()
  expect(log().filter((line) => line.startsWith('GET'))).toEqual([
    'GET /thing',
    'GET /schema',
    'GET /people/author',
    'GET https://other.test/name',
  ])
})

test('a reference falls back on where its schema was served, if the id misleads', async () => {
  const { client } = clientOf((request) => {
    const { href } = new URL(request.url)
    if (href === 'https://api.test/') return profiled({})
    if (href === 'https://api.test/schema')
      return Response.json({ $id: 'https://label.test/book', items: { $ref: 'page' } })
    return href === 'https://api.test/page'
      ? Response.json({ title: 'Page' })
      : new Response(null, { status: 404 })
  })
  expect((await client.describe(await client.get())).schema.at('/0').keywords.title).toBe('Page')
})

test('an endless chain of documents stops at limits.schemaReferences', async () => {
  const { client, log } = clientOf(
    ({ url }) =>
      url.endsWith('/') ? profiled({ a: 1 }, '/s') : Response.json({ $ref: `${url}s` }),
    { limits: { schemaReferences: 5 } },
  )
  const resource = await client.get()
  await expect(client.validate(resource)).rejects.toThrow(LimitError)
  expect(log()).toHaveLength(1 + 1 + 5)
  expect((await client.describe(resource)).data).toEqual({ a: 1 })
})

test('credentials go with a schema, and never follow a $ref to another origin', async () => {
  const other = await serve({ '/name': { type: 'string' } })
  const api = await serve({
    '/': profiled({ name: 1 }),
    '/schema': { properties: { name: { $ref: `${other.origin}/name` } } },
  })
  const client = createClient({
    root: api.root,
    auth: bearerAuth('secret'),
    headers: { 'x-key': 'secret' },
  })
  expect((await client.validate(await client.get())).valid).toBe(false)
  expect(api.requests[1]).toMatchObject({
    path: '/schema',
    headers: { authorization: 'Bearer secret', 'x-key': 'secret' },
  })
  expect(other.log()).toEqual(['GET /name'])
  expect(JSON.stringify(other.requests)).not.toContain('secret')
})

test('a reference to a file is never read', async () => {
  const { client, resource, log } = await described(1, { $ref: 'file:///schema.json' })
  await expect(client.validate(resource)).rejects.toThrow(
    /file:\/\/\/schema.json.*cannot be requested/,
  )
  expect(log().join()).not.toContain('file:')
})

test('the schemas option answers by key or by id, in place of a request', async () => {
  const schemas = {
    'urn:book': { properties: { by: { $ref: 'https://ids.test/author' } } },
    any: { $id: 'https://ids.test/author', type: 'string' },
  }
  const { client, log } = clientOf({ '/': profiled({ by: 1 }, 'urn:book') }, { schemas })
  expect((await client.validate(await client.get())).errors).toMatchObject([{ pointer: '/by' }])
  expect(log()).toEqual(['GET /'])
})

function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'schemas-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  mkdirSync(join(folder, 'parts'))
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text)
  return folder
}

test.each([String, pathToFileURL])('in Node, schemas may be a folder', async (as) => {
  const folder = folderOf({
    'book.json': '\uFEFF{ "properties": { "by": { "$ref": "parts/author.json" } } }',
    'parts/author.json': '{ "properties": { "name": { "$ref": "urn:name" } } }',
    'parts/name.json': '{ "id": "urn:name", "type": "string" }',
    'notes.txt': 'not a schema',
  })
  const client = createClient({ schemas: as(folder) })
  const book = await client.fromData({ by: { name: 1 } }, 'book')
  expect((await client.validate(book)).errors).toMatchObject([{ pointer: '/by/name' }])
})

test('an unknown id, a broken file and a missing folder are each named', async () => {
  const load = (schemas) => createClient({ schemas }).fromData({}, 'book')
  await expect(load({})).rejects.toThrow(/book: it is not among the `schemas`/)
  await expect(load(folderOf({ 'bad.json': '{' }))).rejects.toThrow(/bad\.json/)
  await expect(load(join(folderOf({}), 'absent'))).rejects.toThrow(/absent/)
})
