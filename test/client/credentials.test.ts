import { basicAuth, bearerAuth, createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, hal, json, serve } from '../support/serve.js'

const secretsIn = ({ requests }) =>
  requests.map(({ headers }) => [headers.authorization, headers['x-key']].filter(Boolean).length)
const secrets = { auth: bearerAuth('t'), headers: { 'x-key': 'k' } }

async function twoOrigins() {
  const other = await serve(() => json({ type: 'object' }))
  const api = await serve({
    '/': hal({
      _links: { away: { href: other.root }, describedby: { href: `${other.origin}/schema.json` } },
      _templates: { send: { method: 'POST', target: other.root } },
    }),
    '/moved': empty(307, { location: other.root }),
    'DELETE /moved': empty(307, { location: other.root }),
  })
  const visit = async (client) => {
    await client.follow('/', 'away')
    await client.get('/moved', { headers: { 'x-key': 'own' } })
    await client.delete('/moved')
    await client.submit((await client.get()).form('send'))
    await client.validate(await client.get())
  }
  return { api, other, visit }
}

test('credentials reach no other origin, by link, redirect, form or schema', async () => {
  const { api, other, visit } = await twoOrigins()
  await visit(createClient({ root: api.root, ...secrets }))
  expect(new Set(secretsIn(api))).toEqual(new Set([2]))
  expect(secretsIn(other)).toEqual([0, 0, 0, 0, 0])
})

test('credentials reach a trusted origin', async () => {
  const { api, other, visit } = await twoOrigins()
  await visit(createClient({ root: api.root, ...secrets, trustedOrigins: [other.origin] }))
  expect(secretsIn(other)).toEqual([2, 2, 2, 2, 2])
})

test('basic credentials are UTF-8, and a token function is asked each time', async () => {
  const api = await serve(() => json({}))
  await createClient({ root: api.root, auth: basicAuth('jörg', 'pä:ß') }).get()
  let count = 0
  const client = createClient({ root: api.root, auth: bearerAuth(async () => `t${++count}`) })
  await client.get('/a')
  await client.get('/b')
  expect(api.requests.map(({ headers }) => headers.authorization)).toEqual([
    `Basic ${Buffer.from('jörg:pä:ß').toString('base64')}`,
    'Bearer t1',
    'Bearer t2',
  ])
})

test('rewriteUrl changes where a request goes, and not what the resource is called', async () => {
  const api = await serve({ '/a': { next: 'http://internal.test/b' }, '/b': { n: 2 } })
  const rewriteUrl = (url) => url.replace('http://internal.test', api.origin)
  const client = createClient({ root: 'http://internal.test/a', rewriteUrl, ...secrets })
  expect(await client.follow(undefined, 'next')).toMatchObject({
    url: 'http://internal.test/b',
    data: { n: 2 },
  })
  expect(secretsIn(api)).toEqual([2, 2])
})
