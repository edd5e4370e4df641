import { createClient, ValidationError } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { empty, json, serve } from '../../support/serve.js'

const HAL_FORMS = 'application/prs.hal-forms+json'
const _links = { self: { href: '/book' } }

/** Serves a record with one HAL-FORMS template, and gives a function that submits it. */
async function open(template, record = {}, headers = {}) {
  let received
  const api = await serve((request) => {
    if (request.method === 'GET')
      return json(
        { ...record, _links, _templates: { default: template } },
        { type: HAL_FORMS, headers },
      )
    received = request
    return empty()
  })
  const client = createClient({ root: api.root })
  const form = (await client.get('/book')).form('default')
  return async (values) => {
    await client.submit(form, values)
    return received as Request
  }
}

const named = (...names) => names.map((name) => ({ name }))

describe('encodings', () => {
  const post = (contentType) =>
    open({ method: 'POST', target: '/books', contentType, properties: named('a') })

  test('URL-encoded', async () => {
    const request = await (
      await post('application/x-www-form-urlencoded')
    )({ a: 'é &', b: [1, 2], c: { d: true } })
    expect(await request.text()).toBe('a=%C3%A9+%26&b=1&b=2&c%5Bd%5D=true')
  })

  test.each(['one line', 'two\nlines\r\n'])(
    'multipart carries a file, and %j as it is',
    async (a) => {
      const cover = new File([new Uint8Array([0, 255])], 'é.png', { type: 'image/png' })
      const body = await (await (await post('multipart/form-data'))({ a, cover })).formData()
      const file = body.get('cover') as File
      expect([body.get('a'), file.name, file.type]).toEqual([a, 'é.png', 'image/png'])
      expect([...new Uint8Array(await file.arrayBuffer())]).toEqual([0, 255])
    },
  )

  test('one that is not known is named', async () => {
    await expect((await post('application/xml'))({ a: 1 })).rejects.toThrow(/application\/xml/)
  })
})

describe('an edit', () => {
  const record = { title: 'A', size: { w: 1, h: 2 }, note: 'x', unknown: null }
  const edit = (method, contentType?, headers?) =>
    open({ method, contentType, properties: named('title', 'size', 'note') }, record, headers)
  const values = { title: 'B', size: { w: 1, h: 3 }, note: 'x' }

  test.each([
    ['PUT', undefined, { ...record, ...values }],
    ['PATCH', undefined, { title: 'B', size: { w: 1, h: 3 } }],
    ['PATCH', 'application/merge-patch+json', { title: 'B', size: { h: 3 } }],
    [
      'PATCH',
      'application/json-patch+json',
      [
        { op: 'replace', path: '/title', value: 'B' },
        { op: 'replace', path: '/size/h', value: 3 },
      ],
    ],
  ])('by %s as %s', async (method, type, body) => {
    const request = await (await edit(method, type))(values)
    expect([request.method, request.headers.get('content-type')]).toEqual([
      method,
      type ?? 'application/json',
    ])
    expect(await request.json()).toEqual(body)
  })

  test('sets null by PUT where a merge patch would remove the value', async () => {
    const submit = await edit('PATCH', 'application/merge-patch+json', { allow: 'GET, PUT, PATCH' })
    const request = await submit({ note: null })
    expect([request.method, await request.json()]).toEqual(['PUT', { ...record, note: null }])
  })

  test.each([
    ['"7"', '"7"'],
    ['W/"7"', null],
  ])('of version %s has If-Match %s', async (etag, sent) => {
    const request = await (await edit('PUT', undefined, { etag }))(values)
    expect(request.headers.get('if-match')).toBe(sent)
  })

  test("keeps a stored value's type where the form gives it as text", async () => {
    const properties = [{ name: 'title' }, { name: 'id', type: 'hidden', value: '7' }]
    const request = await (await open({ method: 'PUT', properties }, { id: 7 }))({ title: 'B' })
    expect(await request.json()).toEqual({ id: 7, title: 'B' })
  })

  test('is never built from an embedded copy', async () => {
    const _templates = {
      default: {
        method: 'PUT',
        properties: [...named('title', 'size'), { name: 'note', required: true }],
      },
    }
    const api = await serve({
      '/': json(
        { _embedded: { item: [{ _links, _templates, title: 'A…', size: { h: 2 } }] } },
        { type: HAL_FORMS },
      ),
      '/book': json({ _links, ...record }, { headers: { etag: '"3"' } }),
      'PUT /book': empty(),
    })
    const client = createClient({ root: api.root })
    await client.submit((await client.get()).items[0].form('default'), { size: { h: 3 } })
    const { body, headers } = api.requests.find(({ method }) => method === 'PUT')
    expect([JSON.parse(body), headers['if-match']]).toEqual([
      { ...record, size: { w: 1, h: 3 } },
      '"3"',
    ])
  })
})

describe('validation', () => {
  const submitOne = async (property, a) =>
    (await open({ method: 'POST', properties: [{ name: 'a', ...property }] }))({ a })

  test.each([
    [{ required: true }, '', 'A is required'],
    [{ type: 'number', max: 5 }, 6, 'A must be at most 5'],
    [{ type: 'number', step: 0.01 }, 0.075, 'A must be in steps of 0.01'],
    [{ type: 'date' }, '2023-02-29', 'A must be a valid date'],
    [{ type: 'date', min: '2024-01-01' }, '2023-12-31', 'A must be 2024-01-01 or later'],
    [{ type: 'email' }, 'ada', 'A must be an e-mail address'],
    [{ regex: '\\d+' }, '1a', 'A is not in the expected format'],
    [{ options: { inline: ['x'], maxItems: 1 } }, 'y', 'A must be one of the listed options'],
    [{ options: { inline: ['x', 'y'], minItems: 2 } }, ['x'], 'A must have at least 2 items'],
  ])('%j refuses %j', async (property, value, message) => {
    const error = await submitOne(property, value).catch((error) => error)
    expect(error).toBeInstanceOf(ValidationError)
    expect(error.fieldErrors).toEqual([{ pointer: '/a', message }])
  })

  test.each([
    [{ type: 'number', step: 0.01 }, 0.07],
    [{ type: 'number', step: 0.01 }, '12.50'],
    [{ type: 'email' }, 'δοκιμή@例え.jp'],
    [{ maxLength: 1 }, '😀'],
    [{ type: 'number', min: 5, max: 1 }, 3],
    [{ regex: '(' }, 'anything'],
    [{ regex: '\\A\\p{Alpha}+\\z' }, 'java'],
    [{ regex: '\\p{L}+' }, 'Ünï'],
    [{ required: true, type: 'checkbox' }, false],
    [{ options: { inline: ['3'], maxItems: 1 } }, 3],
  ])('%j takes %j', async (property, a) => {
    expect(await (await submitOne(property, a)).json()).toEqual({ a })
  })

  test('does not question what the server already holds', async () => {
    const properties = [
      { name: 'title' },
      { name: 'isbn', regex: '\\d+' },
      { name: 'note', required: true },
    ]
    const submit = await open({ method: 'PUT', properties }, { isbn: 'old', note: null })
    expect(await (await submit({ title: 'B', isbn: 'old' })).json()).toEqual({
      title: 'B',
      isbn: 'old',
      note: null,
    })
  })
})
