import { bearerAuth, createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { gate } from '../support/gate.js'
import { empty, serve } from '../support/serve.js'

/** A public record, whose `OPTIONS` offers writes only to someone who is signed in. */
async function setUp(anonymousAnswer) {
  const api = await serve({
    '/books/1': { title: 'Salt' },
    'OPTIONS /books/1': ({ headers }) =>
      headers.has('authorization') ? empty(204, { allow: 'GET, DELETE' }) : anonymousAnswer,
  })
  const user = { token: undefined }
  const client = createClient({ root: api.root, auth: bearerAuth(() => user.token) })
  const book = await client.get('/books/1')
  const canDelete = async (resource) => !!(await client.describe(resource)).form('delete')
  expect(await canDelete(book)).toBe(false)
  user.token = 'token'
  return { api, user, client, book, canDelete }
}

test('an OPTIONS that asked for credentials is asked again', async () => {
  const { book, canDelete } = await setUp(empty(401))
  expect(await canDelete(book)).toBe(true)
})

test('descriptions follow a sign-in and a sign-out, and outlast a new token', async () => {
  const { api, user, client, canDelete } = await setUp(empty(204, { allow: 'GET' }))
  const reload = () => client.get('/books/1', { fresh: true })
  expect(await canDelete(await reload())).toBe(true)
  user.token = 'renewed'
  expect(await canDelete(await reload())).toBe(true)
  expect(api.log().filter((line) => line.startsWith('OPTIONS'))).toHaveLength(2)
  user.token = undefined
  expect(await canDelete(await reload())).toBe(false)
})

test('clear forgets the description of a resource that is still held', async () => {
  const { client, book, canDelete } = await setUp(empty(403))
  await client.clear()
  expect(await canDelete(book)).toBe(true)
})

test('a read that clear overtakes starts again, as the new user', async () => {
  const [asked, held] = [gate(), gate()]
  const api = await serve({
    '/me': async ({ headers }) => {
      asked.open()
      await held.opened
      return { name: headers.get('authorization') }
    },
  })
  let token = 'ada'
  const client = createClient({ root: api.root, auth: bearerAuth(() => token) })
  const reading = client.get('/me')
  await asked.opened
  token = 'ben'
  const clearing = client.clear()
  held.open()
  expect((await reading).data).toEqual({ name: 'Bearer ben' })
  await clearing
})
