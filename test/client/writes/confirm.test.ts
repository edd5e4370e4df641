import { UnsavedError } from 'relkit/core'
import { describe, expect, test, vi } from 'vitest'
import { empty, json } from '../../support/serve.js'
import { connect, page, SIGN_IN_FORM } from '../../support/writes.js'

const note = { id: 1, text: 'a' }
const to = (location, status = 302) => empty(status, { location })
const WRITES = {
  'PUT /notes/1': async (client) => client.save(await client.get('/notes/1'), { id: 1, text: 'b' }),
  'DELETE /notes/1': (client) => client.delete('/notes/1'),
  'POST /notes': (client) => client.collection('/notes').create({ text: 'b' }),
}

describe.each(Object.entries(WRITES))('%s', (route, send) => {
  const answeredBy = (answer, more = {}) =>
    connect({ '/notes': [note], '/notes/1': note, [route]: answer, ...more })

  test.each([
    [302, '/account', page(SIGN_IN_FORM)],
    [303, '/users/sign_in?next=x', page('<div id="app"></div>')],
    [307, '/login', undefined],
  ])('fails if a %i leads to sign-in at %s', async (status, location, landing) => {
    const { client } = await answeredBy(to(location, status), { [location]: landing })
    const error = await send(client).catch((error) => error)
    expect(error).toBeInstanceOf(UnsavedError)
    expect(error.message).toMatch(/sign in/)
  })

  test.each([
    ['a sign-in form', page(SIGN_IN_FORM), /sign in/],
    ["an application's own page", page('<div id="app"></div>'), /web page/],
    ['success: false', json({ success: false, message: 'Locked' }), /Locked/],
    ['error: true', json({ error: true, message: 'Locked', timestamp: 1 }), /Locked/],
    ['a failing code', json({ statusCode: 422, message: 'Locked' }), /Locked/],
    ['only errors', json({ errors: { text: ['Too short'] } }), /Too short/],
  ])('fails if a 200 holds %s', async (_name, answer, words) => {
    await expect(send((await answeredBy(answer)).client)).rejects.toThrow(words)
  })

  test.each([
    ['a plain OK as HTML', new Response('OK', { headers: { 'content-type': 'text/html' } })],
    ['a new log entry', json({ status: 'error', message: 'Disk full' }, { status: 201 })],
    ['success: true', json({ success: true, errors: [] })],
    ['a record of a failure', json({ id: 1, status: 'error', error: 'Disk full' })],
  ])('succeeds if the answer is %s', async (_name, answer) => {
    const { client, targets } = await answeredBy(answer)
    await send(client)
    expect(targets()).toEqual([route])
  })
})

describe('a redirect', () => {
  test.each([
    [301, '/notes/'],
    [302, '/notes/'],
    [301, '/v2/notes'],
  ])('by %i to %s loses a POST', async (status, location) => {
    const { client } = await connect({
      '/notes': [],
      [location]: [],
      'POST /notes': to(location, status),
    })
    await expect(WRITES['POST /notes'](client)).rejects.toThrow(/without its data/)
  })

  test.each([302, 303])('by %i to the new record is success', async (status) => {
    const { client } = await connect({ '/notes/1': note, 'POST /notes': to('/notes/1', status) })
    expect((await WRITES['POST /notes'](client)).data).toEqual(note)
  })

  test.each([301, 302, 303, 307])('by %i never takes a DELETE to the list', async (status) => {
    const { client, targets } = await connect({
      '/notes': [],
      'DELETE /notes/1': to('/notes', status),
    })
    await client.delete('/notes/1')
    expect(targets()).toEqual(['DELETE /notes/1'])
  })

  test.each(['PUT /notes/1', 'DELETE /notes/1'])(
    'after a %s that did nothing fails',
    async (route) => {
      const { client } = await connect({
        '/': { name: 'Home' },
        '/notes/1': note,
        [route]: to('/'),
      })
      await expect(WRITES[route](client)).rejects.toThrow(/not changed|still there/)
    },
  )

  test.each(['/notes/1/', '/v2/notes/1'])(
    'takes a PUT to its record’s new address, %s',
    async (moved) => {
      const { client, targets } = await connect({
        '/notes/1': to(moved, 301),
        'PUT /notes/1': to(moved, 301),
        [moved]: { ...note, _links: { self: { href: '/notes/1' } } },
        [`PUT ${moved}`]: empty(),
      })
      await WRITES['PUT /notes/1'](client)
      expect(targets()).toEqual(['PUT /notes/1', `PUT ${moved}`])
    },
  )

  test.each([
    ['/logout', ''],
    ['/register', '<input name="a" type="password"><input name="b" type="password">'],
  ])('from %s to sign-in is success', async (action, inputs) => {
    const { client } = await connect({
      '/': page(`<form name="f" method="post" action="${action}">${inputs}</form>`),
      [`POST ${action}`]: to('/login'),
      '/login': page(SIGN_IN_FORM),
    })
    expect((await client.submit((await client.get()).form('f'))).forms()).toHaveLength(1)
  })

  test('from a sign-in form back to it is a failure', async () => {
    const { client } = await connect({
      '/login': page(SIGN_IN_FORM),
      'POST /session': to('/login'),
    })
    const [form] = (await client.get('/login')).forms()
    await expect(client.submit(form, { user: 'ada', key: 'wrong' })).rejects.toThrow()
  })
})

test('a 202 is reported as accepted, and the record is not taken for gone', async () => {
  const { client } = await connect({ '/notes/1': note, 'DELETE /notes/1': empty(202) })
  const onAccepted = vi.fn()
  await client.delete(await client.get('/notes/1'), { onAccepted })
  expect(onAccepted).toHaveBeenCalledOnce()
  expect(client.queryClient.getQueryCache().getAll()[0].state.error).toBeNull()
})

test.each([
  ['the home page', '/', page('Welcome')],
  ['a refusal', '/denied', page('No', 403)],
  ['a notice', '/notice', json({ message: 'Please come back later' })],
])('no write counts as done while everything leads to %s', async (_name, location, landing) => {
  let isOpen = true
  const { client } = await connect((request) => {
    if (new URL(request.url).pathname === location) return landing.clone()
    return isOpen ? json(note) : to(location)
  })
  const record = await client.get('/notes/1')
  isOpen = false
  await expect(client.save(record, { id: 1, text: 'b' })).rejects.toThrow(UnsavedError)
  await expect(client.patch(record, [{ op: 'add', path: '/text', value: 'b' }])).rejects.toThrow(
    UnsavedError,
  )
  await expect(client.delete(record)).rejects.toThrow(UnsavedError)
  await expect(client.collection('/notes').create({ text: 'b' })).rejects.toThrow()
})

test('a record that is called login is no place to sign in', async () => {
  const record = { title: 'Login', _links: { self: { href: '/pages/login' } } }
  const { client } = await connect({
    '/pages/login': record,
    'POST /pages': to('/pages/login', 303),
  })
  expect((await client.collection('/pages').create({ title: 'Login' })).title).toBe('Login')
})
