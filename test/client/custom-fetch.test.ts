import { get } from 'node:http'
import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, serve } from '../support/serve.js'

/** As node-fetch does, it gives the body as a Node stream. */
async function nodeStreamFetch(url, { headers }) {
  const body = await new Promise((resolve) => get(url, { headers }, resolve))
  return {
    status: body.statusCode,
    headers: new Headers(body.headers),
    body,
    arrayBuffer: async () => new Uint8Array(Buffer.concat(await body.toArray())).buffer,
  }
}

test('a fetch whose body is not a web stream is read, through a redirect too', async () => {
  const api = await serve({ '/': empty(302, { location: '/v2' }), '/v2': { name: 'Library' } })
  const home = await createClient({ root: api.root, fetch: nodeStreamFetch }).get()
  expect([home.url, home.data]).toEqual([`${api.root}v2`, { name: 'Library' }])
})
