import { createClient } from 'relkit/core'
import { empty, json, serve } from '../../support/serve.js'

export const BY_TITLE = { name: 'title', direction: 'descending' }

export const query = (url) => Object.fromEntries(new URL(url).searchParams)

/** `answer` gets the URL of each `GET`, and gives a response, plain JSON, or nothing for a 404. */
export async function listAt(path, answer, options = {}) {
  const api = await serve((request) => {
    const body = request.method === 'GET' && answer(new URL(request.url))
    return body instanceof Response ? body : body ? json(body) : empty(404)
  })
  const client = createClient({ root: api.root, ...options })
  const described = async (url) => client.describe(await client.get(url))
  return { api, client, described, list: await client.get(path) }
}
