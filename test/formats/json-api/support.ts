import { createClient } from 'relkit/core'
import { json, serve } from '../../support/serve.js'

export const MEDIA_TYPE = 'application/vnd.api+json'

export const jsonApi = (body, options?) => json(body, { type: MEDIA_TYPE, ...options })

export async function connect(routes) {
  const api = await serve(routes)
  return { api, client: createClient({ root: api.root }) }
}

export async function read(document, contentType = MEDIA_TYPE) {
  const { client } = await connect({ '/': json(document, { type: contentType }) })
  return client.get()
}
