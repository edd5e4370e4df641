import { describe, expect, test } from 'vitest'
import { empty, hal, json } from '../../support/serve.js'
import { connect } from '../../support/writes.js'

const FORMS = { type: 'application/prs.hal-forms+json' }
const whole = { id: 1, name: 'Ada', phone: '555' }
const _links = { self: { href: '/people/1' } }

describe('a view of a record', () => {
  test.each([
    ['?projection=card', hal({ name: 'Ada', initials: 'A', _links })],
    ['?fields=name', json({ name: 'Ada' })],
    ['?brief=1', json({ id: 1, name: 'Ada' })],
    ['/card', hal({ name: 'Ada', _links })],
  ])('at %s is completed before a PUT', async (suffix, view) => {
    const { client, bodies } = await connect({
      [`/people/1${suffix}`]: view,
      '/people/1': whole,
      'PUT /people/1': empty(),
    })
    const copy = await client.get(`/people/1${suffix}`)
    await client.save(copy, { ...copy.data, name: 'Bo' })
    expect(bodies()).toEqual([{ ...whole, name: 'Bo' }])
  })

  test('is not saved if the whole cannot be read', async () => {
    const { client, targets } = await connect({
      '/people/1?fields=name': { name: 'Ada' },
      '/people/1': empty(403),
    })
    const copy = await client.get('/people/1?fields=name')
    await expect(client.save(copy, { name: 'Bo' })).rejects.toMatchObject({ status: 403 })
    expect(targets()).toEqual([])
  })

  test('is not what a query that names the record gives', async () => {
    const { client, targets, bodies } = await connect({
      '/person?id=1': whole,
      '/person': { ...whole, id: 2, city: 'Oslo' },
      'PUT /person': empty(),
    })
    await client.save(await client.get('/person?id=1'), { ...whole, name: 'Bo' })
    expect([targets(), bodies()]).toEqual([['PUT /person?id=1'], [{ ...whole, name: 'Bo' }]])
  })
})

test('an edit with nothing to send does not empty the record', async () => {
  const template = { method: 'PUT', contentType: 'application/x-www-form-urlencoded' }
  const { client, targets } = await connect({
    '/people/1': json({ ...whole, _links, _templates: { default: template } }, FORMS),
  })
  const form = (await client.get('/people/1')).form('edit')
  await expect(client.submit(form)).rejects.toThrow(/would empty the record/)
  expect(targets()).toEqual([])
})

describe('a form that an application has copied', () => {
  async function copied(method, contentType?) {
    const properties = [{ name: 'name' }, { name: 'phone' }]
    const _templates = { default: { method, contentType, properties } }
    const api = await connect({
      '/people/1': json({ ...whole, _links, _templates }, { ...FORMS, headers: { etag: '"3"' } }),
      [`${method} /people/1`]: empty(),
      [`${method} /people/2`]: empty(),
    })
    return { ...api, form: (await api.client.get('/people/1')).form('edit') }
  }

  test.each([
    ['PATCH', undefined, '{"name":"Bo"}'],
    ['PUT', undefined, '{"id":1,"name":"Bo","phone":"555"}'],
    ['PUT', 'application/x-www-form-urlencoded', 'name=Bo&phone=555'],
  ])('is as safe by %s as %s', async (method, type, body) => {
    const { client, form, writes } = await copied(method, type)
    await client.submit({ ...form, fields: form.fields.slice(0, 1) }, { name: 'Bo' })
    expect(writes()).toMatchObject([{ body, headers: { 'if-match': '"3"' } }])
  })

  test('sends the values that it was given, and no unchanged ones', async () => {
    const { client, form, bodies } = await copied('PATCH')
    const [name, phone] = form.fields
    await client.submit({ ...form, fields: [name, { ...phone, value: '777' }] })
    expect(bodies()).toEqual([{ phone: '777' }])
  })

  test('has no version if it is aimed at another record', async () => {
    const { client, form, writes, origin } = await copied('PUT')
    await client.submit({ ...form, target: `${origin}/people/2` })
    expect(writes().map(({ path, headers }) => [path, headers['if-match']])).toEqual([
      ['/people/2', undefined],
    ])
  })
})

describe('a record under a lone data key', () => {
  const routes = {
    '/people': { data: [whole] },
    '/people/1': json({ data: whole }, { headers: { allow: 'GET, PUT' } }),
    'PUT /people/1': empty(),
  }

  test('is shown and edited as the record inside', async () => {
    const { client, open, bodies, origin } = await connect(routes)
    const person = await open('/people/1')
    expect([person.title, person.data]).toEqual(['Ada', { data: whole }])
    expect(person.properties.map(({ name }) => name)).toEqual(['id', 'name', 'phone'])
    await client.submit(person.form('edit'), { name: 'Bo' })
    expect(bodies()).toEqual([{ ...whole, name: 'Bo' }])
    expect((await open('/people')).items[0].url).toBe(`${origin}/people/1`)
  })

  test('is saved as the caller gives it', async () => {
    const { client, open, bodies } = await connect(routes)
    await client.save(await open('/people/1'), { data: { name: 'Bo' } })
    expect(bodies()).toEqual([{ data: { name: 'Bo' } }])
  })

  test('needs an id or a name', async () => {
    const { client } = await connect({ '/': { data: { x: 1 } } })
    expect((await client.get()).properties.map(({ name }) => name)).toEqual(['data'])
  })
})

test('save goes through the declared edit form', async () => {
  const contentType = 'application/json-patch+json'
  const { client, writes } = await connect({
    '/people/1': json(
      { ...whole, _links, _templates: { default: { method: 'PATCH', contentType } } },
      FORMS,
    ),
    'PATCH /people/1': empty(),
  })
  await client.save(await client.get('/people/1'), { ...whole, name: 'Bo' })
  expect(writes()).toMatchObject([
    {
      body: '[{"op":"replace","path":"/name","value":"Bo"}]',
      headers: { 'content-type': contentType },
    },
  ])
})

test("a write's answer is completed before a PUT", async () => {
  const { client, bodies } = await connect({
    'POST /people': json({ id: 1 }, { status: 201, headers: { location: '/people/1' } }),
    '/people/1': whole,
    'PUT /people/1': empty(),
  })
  const created = await client.collection('/people').create({ name: 'Ada', phone: '555' })
  await client.save(created, { ...created.data, name: 'Bo' })
  expect(bodies()[1]).toEqual({ ...whole, name: 'Bo' })
})

test('an edit is not built on another document that its URL has come to lead to', async () => {
  let answer = json(whole, { headers: { allow: 'GET, PUT' } })
  const { client, open, targets } = await connect({ '/people/1': () => answer, '/people': [whole] })
  const form = (await open('/people/1')).form('edit')
  answer = empty(302, { location: '/people' })
  await expect(client.submit(form, { name: 'Bo' })).rejects.toThrow(/does not give the record/)
  expect(targets()).toEqual([])
})

test('a change to nothing but a read-only value is no success', async () => {
  const _templates = { default: { method: 'PATCH', properties: [{ name: 'name' }] } }
  const record = json({ ...whole, _links, _templates }, FORMS)
  const { client } = await connect({ '/people/1': record, 'PATCH /people/1': record })
  await expect(
    client.save(await client.get('/people/1'), { ...whole, phone: '777' }),
  ).rejects.toMatchObject({ name: 'UnsavedError', fieldErrors: [{ pointer: '/phone' }] })
})

describe('a query', () => {
  const allow = { headers: { allow: 'GET, PUT' } }

  test.each([
    ['that adds values keeps them', '?view=all', { ...whole, bio: 'x' }, { ...whole, bio: 'x' }],
    ['that leaves out the id is completed', '?columns=name', { name: 'Ada' }, whole],
    ['that works a value out is completed', '?as=card', { name: 'Ada', initial: 'A' }, whole],
    ['that names a language stays', '?lang=fr', whole, whole],
  ])('%s', async (_name, query, view, kept) => {
    const { client, open, targets, bodies } = await connect({
      [`/people/1${query}`]: json(view, allow),
      '/people/1': json(whole, allow),
      'PUT /people/1': empty(),
    })
    const copy = await open(`/people/1${query}`)
    await client.save(copy, { ...copy.data, name: 'Bo' })
    expect([targets(), bodies()]).toEqual([[`PUT /people/1${query}`], [{ ...kept, name: 'Bo' }]])
  })
})

test('a bare row is completed from its wrapped record, and saved bare', async () => {
  const row = { id: 1, name: 'Ada', url: '/people/1' }
  const { client, bodies } = await connect({
    '/people': { data: [row] },
    '/people/1': { data: { ...row, phone: '555' } },
    'PUT /people/1': empty(),
  })
  await client.save((await client.get('/people')).items[0], { ...row, name: 'Bo' })
  expect(bodies()).toEqual([{ ...row, name: 'Bo', phone: '555' }])
})

test("a copy's disabled field keeps its value, also with a query added to its target", async () => {
  const { client, open, bodies } = await connect({
    '/people/1': json(whole, { headers: { allow: 'GET, PUT' } }),
    'PUT /people/1': empty(),
  })
  const form = (await open('/people/1')).form('edit')
  const fields = form.fields.map((field) => ({ ...field, disabled: field.name === 'phone' }))
  await client.submit({ ...form, fields, target: `${form.target}?notify=0` }, { name: 'Bo' })
  expect(bodies()).toEqual([{ ...whole, name: 'Bo' }])
})

test('a merge patch removes the keys of a nested value whose id has changed', async () => {
  const _templates = { default: { method: 'PATCH', contentType: 'application/merge-patch+json' } }
  const { client, bodies } = await connect({
    '/people/1': json({ pay: { id: 'card', last: '12' }, _links, _templates }, FORMS),
    'PATCH /people/1': empty(),
  })
  await client.save(await client.get('/people/1'), { pay: { id: 'cash' } })
  expect(bodies()).toEqual([{ pay: { id: 'cash', last: null } }])
})
