import { createClient } from 'relkit/core'
import { json, routes } from '../support/serve.js'

export const ROOT = 'https://api.test/'

/** A client whose network is a table of routes, and the requests that it has sent. */
export function clientOf(table, options = {}) {
  const handler = typeof table === 'function' ? table : routes(table)
  const requests = []
  const fetch = async (url, init) => {
    const request = new Request(url, init)
    requests.push({ method: request.method, url, headers: request.headers, body: init.body })
    return handler(request)
  }
  const log = () => requests.map(({ method, url }) => `${method} ${url.replace(ROOT, '/')}`)
  return { client: createClient({ root: ROOT, fetch, ...options }), requests, log }
}

/** A JSON response that names its schema in `Content-Type`. */
export function profiled(body, profile = '/schema', options = {}) {
  const text = options.isText ? body : JSON.stringify(body)
  return json(text, { type: `application/json; profile="${profile}"`, ...options })
}

/** The described resource at `/thing`, which has this data and this schema. */
export async function described(data, schema, table = {}) {
  const api = clientOf({ '/thing': profiled(data), '/schema': schema, ...table })
  return { ...api, resource: await api.client.describe(await api.client.get('/thing')) }
}

/** What is wrong with local data, as `pointer: message`. */
export async function errorsOf(data, schema) {
  const client = createClient()
  const { errors } = await client.validate(await client.fromData(data, schema))
  return errors.map(({ pointer, message }) => `${pointer}: ${message}`)
}
