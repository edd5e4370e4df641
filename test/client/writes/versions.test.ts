import { describe, expect, test } from 'vitest'
import { empty, json } from '../../support/serve.js'
import { connect, page, SIGN_IN_FORM } from '../../support/writes.js'

/** One record. `shown` gives the tag of a reading, and `taken` the one that a write must name. */
async function serveVersioned({ shown = undefined, taken = undefined, isDemanded = false } = {}) {
  const state = { record: { name: 'Ada', size: { w: 1, h: 1 } }, version: 1, answer: undefined }
  const _links = { self: { href: '/a' } }
  const read = ({ url }) => {
    const etag = shown?.(state.version, new URL(url))
    const headers = { allow: 'GET, PUT, DELETE', ...(etag && { etag }) }
    return state.answer?.clone() ?? json({ ...state.record, _links }, { headers })
  }
  const change = (values) =>
    Object.assign(state, { record: { ...state.record, ...values }, version: state.version + 1 })
  const write = async (request) => {
    const tag = request.headers.get('if-match')
    if (!tag && isDemanded) return empty(428)
    if (tag && taken && tag !== taken(state.version)) return empty(412)
    change(request.method === 'PUT' ? await request.json() : {})
    return empty()
  }
  const api = await connect({
    '/a': read,
    '/alias': read,
    '/list': () => [{ name: state.record.name, _links }],
    'PUT /a': write,
    'DELETE /a': write,
  })
  return { ...api, state, change }
}

const strong = (version) => `"${version}"`
const weak = (version) => `W/"${version}"`

describe.each([
  ['a suffix from Apache', '/a', { shown: (n) => `"${n}-gzip"`, taken: strong }],
  ['a suffix from Flask', '/a', { shown: (n) => `"${n}:gzip"`, taken: strong }],
  ['a suffix from Jetty', '/a', { shown: (n) => `"${n}--gzip"`, taken: strong }],
  ['a weak tag that is demanded', '/a', { shown: weak, taken: weak, isDemanded: true }],
  ['a tag that nginx has weakened', '/a', { shown: weak, taken: strong, isDemanded: true }],
  [
    "another URL's tag",
    '/alias',
    { shown: (n, url) => `"${url.pathname}${n}"`, taken: (n) => `"/a${n}"` },
  ],
])('with %s', (_name, path, options) => {
  test('a save goes through', async () => {
    const { client, state } = await serveVersioned(options)
    const record = await client.get(path)
    await client.save(record, { ...record.data, name: 'Bo' })
    expect(state.record.name).toBe('Bo')
  })

  test('a true conflict is caught', async () => {
    const { client, state, change } = await serveVersioned(options)
    const record = await client.get(path)
    change({ name: 'Cy' })
    await expect(client.save(record, { ...record.data, name: 'Bo' })).rejects.toMatchObject({
      status: 412,
    })
    expect(state.record.name).toBe('Cy')
  })
})

test("a list's copy is deleted where a tag is demanded, unless it is stale", async () => {
  const { client, change } = await serveVersioned({
    shown: strong,
    taken: strong,
    isDemanded: true,
  })
  const [stale] = (await client.get('/list')).items
  change({ name: 'Cy' })
  await expect(client.delete(stale)).rejects.toMatchObject({ status: 428 })
  await client.delete((await client.get('/list', { fresh: true })).items[0])
})

describe.each([
  ['no tag', {}],
  ['a weak tag', { shown: weak }],
  ['a strong tag that the server ignores', { shown: strong }],
])('a form on a record with %s', (_name, options) => {
  async function opened() {
    const api = await serveVersioned(options)
    const form = (await api.open('/a')).form('edit')
    return { ...api, submit: (values) => api.client.submit(form, values) }
  }

  test("keeps someone else's changes to other values", async () => {
    const { state, change, submit } = await opened()
    change({ name: 'Cy', size: { w: 1, h: 9 }, note: 'new' })
    await submit({ size: { w: 2, h: 1 } })
    expect(state.record).toEqual({ name: 'Cy', size: { w: 2, h: 9 }, note: 'new' })
  })

  test.each([
    [{ name: 'Cy' }, { name: 'Bo' }],
    [{ size: { w: 9, h: 1 } }, { size: { w: 2, h: 1 } }],
  ])('does not put over %j the change %j', async (theirs, mine) => {
    const { state, change, submit } = await opened()
    change(theirs)
    await expect(submit(mine)).rejects.toMatchObject({ name: 'HttpError', status: 412 })
    expect(state.record).toMatchObject(theirs)
  })

  test('sees no conflict in the same change', async () => {
    const { change, submit, targets } = await opened()
    change({ name: 'Bo' })
    await submit({ name: 'Bo' })
    expect(targets()).toEqual(['PUT /a'])
  })

  test.each([
    ['deleted', empty(404), /404/],
    ['behind a sign-in page', page(SIGN_IN_FORM), /sign in/],
  ])('sends nothing if the record is now %s', async (_name, answer, words) => {
    const { state, submit, targets } = await opened()
    state.answer = answer
    await expect(submit({ name: 'Bo' })).rejects.toThrow(words)
    expect(targets()).toEqual([])
  })
})

test("a page's form is sent with the page's latest values and token", async () => {
  const stored = { title: 'A', note: 'x', token: '1' }
  const inputs = () =>
    Object.entries(stored).map(
      ([name, value]) =>
        `<input name="${name}" value="${value}" ${name === 'token' ? 'type="hidden"' : ''}>`,
    )
  const { client, writes } = await connect({
    '/a': () => page(`<form name="edit" method="post">${inputs().join('')}</form>`),
    'POST /a': empty(),
  })
  const form = (await client.get('/a')).form('edit')
  Object.assign(stored, { note: 'y', token: '2' })
  await client.submit(form, { title: 'B' })
  expect(writes()[0].body).toBe('title=B&note=y&token=2')
  await expect(client.submit(form, { note: 'z' })).rejects.toMatchObject({ status: 412 })
})

test('one form may be sent again and again, and may set a value back', async () => {
  const { client, open, state } = await serveVersioned()
  const form = (await open('/a')).form('edit')
  for (const name of ['Bo', 'Cy', 'Ada']) {
    await client.submit(form, { name })
    expect(state.record.name).toBe(name)
  }
})
