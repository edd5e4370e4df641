import { createClient } from 'relkit/core'
import { serve } from '../../support/serve.js'

export const integer = { type: 'integer' }
export const string = { type: 'string' }
export const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
export const array = (items) => ({ type: 'array', items })
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const query = (name, schema = integer, rest = {}) => ({ name, in: 'query', schema, ...rest })
export const inPath = (name, schema = string) => ({ name, in: 'path', required: true, schema })

/** An operation that answers with JSON of this schema, or of none. */
export const answers = (schema?, parameters = [], rest = {}) => ({
  parameters,
  responses: { 200: { description: '', content: { 'application/json': { schema } } } },
  ...rest,
})
export const removes = { responses: { 204: { description: '' } } }

export const documentOf = (paths, schemas = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Harbour', version: '1' },
  paths,
  components: { schemas },
})

/** Serves an API, and gives a client that has its document. */
export async function described(paths, routes = {}, schemas = {}) {
  const server = await serve(routes)
  const client = createClient({ root: server.root, openapi: documentOf(paths, schemas) })
  const open = async (target) => client.describe(await client.get(target))
  /** A URL without the server's origin, and decoded. */
  const local = (url) =>
    url && decodeURIComponent(url.replace(server.origin, '').replaceAll('+', ' '))
  const all = async (target) => {
    const members = []
    for await (const member of client.collection(target)) members.push(member)
    return members
  }
  return { ...server, client, open, local, all }
}

export const ships = (count) =>
  Array.from({ length: count }, (_, index) => ({ id: index + 1, name: `Ship ${index + 1}` }))
export const ship = object({ id: integer, name: string })
export const parametersOf = (request) => Object.fromEntries(new URL(request.url).searchParams)
