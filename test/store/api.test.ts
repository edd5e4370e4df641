import { createApi, defineModel } from 'relkit/store'
import { describe, expect, test, vi } from 'vitest'
import { caller, ORIGIN } from './support/http.js'
import { library } from './support/library.js'
import { BOOK } from './support/schemas.js'

const PLAIN = { accept: 'application/json' }
const JSON_PATCH = { 'content-type': 'application/json-patch+json' }
const MERGE_PATCH = { 'content-type': 'application/merge-patch+json' }
const listed = ({ json }) => json._embedded.item.map(({ name }) => name).join('')

describe('reading', () => {
  test('generates the root, and links records both ways with titles', async () => {
    const { call } = await library({ title: 'Shelf' })
    expect((await call('/')).json).toEqual({
      title: 'Shelf',
      _links: {
        self: { href: `${ORIGIN}/`, title: 'Shelf' },
        books: { href: `${ORIGIN}/books`, title: 'Books' },
        authors: { href: `${ORIGIN}/authors`, title: 'Authors' },
      },
    })
    const { _links } = (await call('/books/a')).json
    expect(_links).toEqual({
      self: { href: `${ORIGIN}/books/a`, title: 'Alpha' },
      collection: { href: `${ORIGIN}/books`, title: 'Books' },
      author: { href: `${ORIGIN}/authors/1`, title: 'Zoë' },
    })
    const author = (await call(_links.author.href.replace(ORIGIN, ''))).json
    expect(listed(await call(`GET ${author._links.books.href}`))).toBe('ac')
  })

  test('keeps the search, filter and sort in its paging links', async () => {
    const { call } = await library()
    const first = await call('/books?size=2&sort=-votes&q=A&title=')
    expect([listed(first), first.json.paging]).toEqual(['ba', { page: 1, size: 2, found: 3 }])
    const second = await call(`GET ${first.json._links.next.href}`)
    expect(listed(second)).toBe('c')
    expect(Object.keys(second.json._links).sort()).toEqual([
      'first',
      'last',
      'prev',
      'search',
      'self',
    ])
    expect(listed(await call('/books?votes=1&votes=9'))).toBe('bc')
    expect(listed(await call('/books?sort=author,-name'))).toBe('cab')
    expect(listed(await call('/books?page=99'))).toBe('')
  })

  test("looks up a page's related titles in one query", async () => {
    const { call, store } = await library()
    const find = vi.spyOn(await store.table('authors'), 'find')
    const { item } = (await call('/books')).json._embedded
    expect(item.map(({ _links }) => _links.author.title)).toEqual(['Zoë', 'Bo', 'Zoë'])
    expect(find).toHaveBeenCalledOnce()
  })

  test.each([
    ['*/*', 'application/hal+json'],
    ['application/prs.hal-forms+json,application/hal+json', 'application/prs.hal-forms+json'],
    ['application/json, */*', 'application/json'],
    ['application/hal+json;q=0.5, Application/JSON', 'application/json'],
    ['application/hal+json;q=0, */*', 'application/prs.hal-forms+json'],
    ['text/csv', 'application/problem+json'],
  ])('answers Accept: %s with %s', async (accept, type) => {
    const { call } = await library()
    expect((await call('/', undefined, { accept })).headers['content-type']).toBe(type)
  })

  test('serves plain JSON with a profile and Link headers', async () => {
    const { call } = await library()
    const { json, headers } = await call('/books/a', undefined, PLAIN)
    expect(json).toEqual({ name: 'a', title: 'Alpha', author: 1, votes: 5 })
    expect(headers.link).toContain(`<${ORIGIN}/authors/1>; rel="author"; title*=UTF-8''Zo%C3%AB`)
    const [, profile] = /profile="(.*)"/.exec(headers['content-type'])
    expect((await call(`GET ${profile}`)).json.properties).toEqual(BOOK.properties)
    expect(headers.link).toContain(`<${ORIGIN}/books/a/lend>; rel="lend"`)
    expect((await call('/books/a/lend')).json._templates.default.method).toBe('POST')

    const page = await call('/books?size=1', undefined, PLAIN)
    expect(page.json).toEqual({ items: [json], paging: { page: 1, size: 1, found: 3 } })
    expect(page.headers.link).toContain(`<${ORIGIN}/books?size=1&page=2>; rel="next"`)
  })

  test('gives 304 only while the representation is the same', async () => {
    const { call } = await library()
    for (const [path, name] of [
      ['/books/a', 'Zed'],
      ['/books', 'Zoe'],
    ]) {
      const { headers } = await call(path)
      expect(headers).toMatchObject({ vary: 'Accept' })
      expect(headers).not.toHaveProperty('cache-control')
      const held = { 'if-none-match': `"other", W/${headers.etag}` }
      expect(await call(path, undefined, held)).toMatchObject({ status: 304, text: '' })
      expect((await call(path, undefined, { ...held, ...PLAIN })).status).toBe(200)
      await call('PATCH /authors/1', { name })
      expect((await call(path, undefined, held)).status).toBe(200)
    }
  })

  test('answers OPTIONS and HEAD', async () => {
    const { call } = await library()
    expect((await call('OPTIONS /books')).headers.allow).toBe('GET, HEAD, POST, OPTIONS')
    expect((await call('OPTIONS /books/a')).headers).toMatchObject({
      allow: 'GET, HEAD, PUT, PATCH, DELETE, OPTIONS',
      'accept-patch': expect.stringContaining('application/merge-patch+json'),
    })
    expect(await call('HEAD /books/a')).toMatchObject({
      status: 200,
      text: '',
      headers: (await call('/books/a')).headers,
    })
  })

  test.each([
    ['/api', `${ORIGIN}/api`],
    ['https://public.test/api/', 'https://public.test/api'],
  ])('is mounted at %s', async (base, root) => {
    const { call } = await library({ base })
    expect((await call('/api')).json._links.books.href).toBe(`${root}/books`)
    expect((await call('/api/_schemas/books/record')).json.links[0].href).toBe(
      `${root}/books/{name}`,
    )
    expect((await call('/apibooks')).status).toBe(404)
  })

  test('links each member of a list, and passes on the links that it does not know', async () => {
    const links = [
      { rel: 'self', href: '/pages/{slug}/' },
      { rel: 'related', href: '/pages/{see}/' },
      { rel: 'source', href: 'https://example.com/{slug}' },
    ]
    const pages = defineModel({
      schema: { properties: { see: { type: 'array', items: { type: 'string' } } }, links },
    })
    await pages.query().insert([{ slug: 'a', see: ['b', 'gone'] }, { slug: 'b' }])
    const call = caller(createApi({ models: [pages] }))
    const { related, source } = (await call('/pages/a/')).json._links
    expect(related.map(({ href }) => href)).toEqual([`${ORIGIN}/pages/b/`])
    expect(source.href).toBe('https://example.com/a')
    expect((await call('/pages/?see=b')).json.paging.found).toBe(1)
  })
})

describe('writing', () => {
  test('creates with POST or PUT, and deletes', async () => {
    const { call, authors } = await library()
    const created = await call('POST /authors', { name: 'Cy' })
    expect(created).toMatchObject({ status: 201, headers: { location: `${ORIGIN}/authors/3` } })
    expect(
      (await call('DELETE /authors/3', undefined, { 'if-match': created.headers.etag })).status,
    ).toBe(204)
    expect((await call('PUT /authors/3', { name: 'Cy' }, { 'if-none-match': '*' })).status).toBe(
      201,
    )
    expect((await authors.load({ id: 3 })).data).toEqual({ id: 3, name: 'Cy' })
  })

  test.each([
    ['PUT', { title: 'New', _links: {} }, {}, { name: 'a', title: 'New', votes: 0 }],
    [
      'PATCH',
      { note: null, title: null, shelf: { row: 2 } },
      MERGE_PATCH,
      { name: 'a', votes: 5, author: 1, shelf: { floor: 3, row: 2 } },
    ],
    [
      'PATCH',
      { note: null, title: null, shelf: { row: 2 } },
      {},
      { name: 'a', votes: 5, author: 1, note: null, shelf: { floor: 1, row: 2 } },
    ],
    [
      'PATCH',
      [
        { op: 'test', path: '/votes', value: 5 },
        { op: 'move', from: '/title', path: '/note' },
        { op: 'remove', path: '/shelf' },
      ],
      JSON_PATCH,
      { name: 'a', votes: 5, author: 1, note: 'Alpha' },
    ],
  ])('%s %j %j', async (method, body, headers, expected) => {
    const { call, books } = await library()
    await call('PATCH /books/a', { note: 'old', shelf: { floor: 3 } })
    expect((await call(`${method} /books/a`, body, headers)).status).toBe(200)
    expect((await books.load({ name: 'a' })).data).toEqual(expected)
  })

  test('takes the ETag of any format, though a related title has changed', async () => {
    const { call } = await library()
    const { etag } = (await call('/books/a', undefined, PLAIN)).headers
    await call('PATCH /authors/1', { name: 'Zed' })
    expect((await call('PATCH /books/a', {}, { 'if-match': `W/${etag}` })).status).toBe(412)
    expect((await call('PATCH /books/a', {}, { 'if-match': `"x", ${etag}` })).status).toBe(200)
    expect((await call('DELETE /books/a', undefined, { 'if-match': etag })).status).toBe(412)
  })

  test('names the lists that a write makes stale', async () => {
    const { call } = await library()
    expect((await call('PATCH /authors/1', { name: 'Zed' })).headers.link).toContain(
      `<${ORIGIN}/books>; rel="invalidates"`,
    )
  })

  test('leaves read-only values out of a new record', async () => {
    const { call } = await library()
    expect((await call('POST /books', { name: 'd', isOut: true }, PLAIN)).json).toEqual({
      name: 'd',
      votes: 0,
    })
  })

  test('loses none of many patches that come at once', async () => {
    const { call, books } = await library()
    const keys = Array.from({ length: 20 }, (_, n) => `k${n}`)
    await Promise.all(keys.map((key) => call('PATCH /books/a', { [key]: 1 }, MERGE_PATCH)))
    expect(Object.keys((await books.load({ name: 'a' })).data)).toEqual(
      expect.arrayContaining(keys),
    )
  })

  test('keeps a write-only value, and never shows it', async () => {
    const { call, authors } = await library()
    const answers = [
      await call('PUT /authors/1', { name: 'Zed' }),
      await call('/authors'),
      await call(
        'PATCH /authors/1',
        [{ op: 'copy', from: '/password', path: '/name' }],
        JSON_PATCH,
      ),
    ]
    for (const { text } of answers) expect(text).not.toContain('hunter2')
    expect(listed(await call('/authors?q=hunter2'))).toBe('')
    expect((await authors.load({ id: 1 })).data).toEqual({
      id: 1,
      name: 'Zed',
      password: 'hunter2',
    })
  })

  test('offers an action only in its state, and lets one of many through', async () => {
    const { call, lent } = await library()
    const offered = async () => Object.keys((await call('/books/a')).json._templates)
    expect(await offered()).toEqual(['edit', 'lend', 'delete'])
    const answers = await Promise.all(
      Array.from({ length: 20 }, () => call('POST /books/a/lend', { to: 2 })),
    )
    expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(409)])
    expect(lent).toEqual([['a', { to: 2, days: 7 }]])
    expect(await offered()).toEqual(['edit', 'restock', 'delete'])
    expect((await call('OPTIONS /books/a/lend')).headers.allow).toBe('OPTIONS')
    expect((await call('PUT /books/a', {})).json.isOut).toBe(true)
    expect((await call('POST /books/a/restock')).json).not.toHaveProperty('isOut')
  })
})

describe('bad input', () => {
  const doubling = Array.from({ length: 15 }, (_, n) => ({ op: 'copy', from: '', path: `/c${n}` }))
  const cases: [string, unknown, object, number, string, string?][] = [
    ['POST /books', '{"name":', {}, 400, 'not valid JSON'],
    ['POST /books', new Uint8Array([34, 255, 34]), {}, 400, 'not UTF-8'],
    ['POST /books', '['.repeat(900) + ']'.repeat(900), {}, 400, 'nested more than 64'],
    ['POST /books', undefined, {}, 422, 'must be a JSON object'],
    ['POST /books', [], {}, 422, 'must be a JSON object'],
    ['POST /books', { name: 'x'.repeat(3000) }, {}, 413, '2000 bytes'],
    ['POST /books', 'name=x', { 'content-type': 'text/plain' }, 415, 'not text/plain'],
    ['POST /books', { name: 'x' }, { accept: 'text/csv' }, 406, 'application/hal+json'],
    ['POST /books', { name: 'x', shelf: { floor: 'top' } }, {}, 422, 'not valid', '/shelf/floor'],
    ['POST /books', {}, {}, 422, 'required', '/name'],
    ['POST /books', { name: 'a' }, {}, 409, '/books/a already exists', '/name'],
    ['POST /books', { name: 'x', author: 9 }, {}, 422, '/authors/9 does not exist', '/author'],
    ['PUT /books/a', { name: 'b' }, {}, 422, 'cannot be changed', '/name'],
    ['PUT /books/x', { name: 'y' }, {}, 422, 'cannot be changed', '/name'],
    ['PUT /books/a', {}, { 'if-match': '"stale"' }, 412, 'If-Match'],
    ['PUT /books/x', {}, { 'if-match': '*' }, 412, 'If-Match'],
    ['PUT /books/a', {}, { 'if-none-match': '*' }, 412, 'If-None-Match'],
    ['PUT /authors/x', { name: 'X' }, {}, 422, 'not valid', '/id'],
    ['PUT /authors/1.0', { name: 'X' }, {}, 422, 'not valid', '/id'],
    ['PATCH /books/a', { isOut: true }, {}, 422, 'cannot be changed', '/isOut'],
    ['PATCH /books/a', { votes: -1 }, MERGE_PATCH, 422, 'not valid', '/votes'],
    ['PATCH /books/a', [{ op: 'add', path: '/x' }], JSON_PATCH, 400, 'RFC 6902'],
    [
      'PATCH /books/a',
      [
        { op: 'remove', path: '/title' },
        { op: 'test', path: '/votes', value: 0 },
      ],
      JSON_PATCH,
      409,
      'Operation 2',
      '/votes',
    ],
    ['PATCH /books/a', doubling, JSON_PATCH, 413, 'copies more than'],
    ['PATCH /books/x', {}, {}, 404, '/books/x does not exist'],
    ['DELETE /authors/1', undefined, {}, 409, '2 books refer to it'],
    ['DELETE /books', undefined, {}, 405, 'does not take DELETE'],
    ['POST /books/a/lend', {}, {}, 422, 'required', '/to'],
    ['POST /books/a/lend', { to: 9 }, {}, 422, 'does not exist', '/to'],
    ['POST /books/a/restock', {}, {}, 409, '"Restock" is not available'],
    ['/books?sort=nope', undefined, {}, 400, 'Unknown sort key "nope"'],
    ['/authors?sort=password', undefined, {}, 400, 'Unknown sort key "password"'],
    ['/authors?password=hunter2', undefined, {}, 400, 'Unknown parameter "password"'],
    ['/books?size=1000000', undefined, {}, 400, '"size" must be a whole number from 1 to 200'],
    ['/books?page=0', undefined, {}, 400, '"page"'],
    ['/books?votes[$gt]=0', undefined, {}, 400, 'Unknown parameter "votes[$gt]"'],
    ['/books?votes={"$gt":0}', undefined, {}, 400, '"votes" must be a number'],
    ['/books/%E0%A4', undefined, {}, 400, 'percent escape'],
    ['/nowhere', undefined, {}, 404, '/nowhere'],
  ]

  test.each(cases)('%s (%#)', async (line, body, headers, status, cause, pointer) => {
    const { call, dump } = await library({ maxBodySize: 2000 })
    const before = await dump()
    const answer = await call(line, body, headers)
    expect(answer.json).toMatchObject({ status, detail: expect.stringContaining(cause) })
    expect([answer.status, answer.headers['content-type']]).toEqual([
      status,
      'application/problem+json',
    ])
    if (pointer) expect(answer.json.errors).toEqual([{ pointer, detail: expect.any(String) }])
    expect(await dump()).toEqual(before)
  })

  test('a value in the query is only ever text to compare', async () => {
    const { call } = await library()
    expect(listed(await call('/books?title={"$ne":null}'))).toBe('')
  })

  test("a failure of the server's own is reported, and not shown", async () => {
    const onError = vi.fn()
    const failure = new Error('secret')
    const { call } = await library({ onError, authorize: () => Promise.reject(failure) })
    expect(await call('/books')).toMatchObject({
      status: 500,
      text: expect.not.stringContaining('secret'),
    })
    expect(onError).toHaveBeenCalledWith(failure, expect.any(Request))
  })
})

describe('authorize', () => {
  test('hides each control that it refuses', async () => {
    const authorize = ({ request, action }) =>
      request.headers.has('x-admin') || action === 'list' || action === 'read'
    const { call, dump } = await library({ authorize })
    const before = await dump()
    const book = await call('/books/a')
    expect([book.json._templates, book.headers.allow]).toEqual([undefined, 'GET, HEAD, OPTIONS'])
    expect(Object.keys((await call('/books')).json._templates)).toEqual(['search'])
    for (const line of [
      'POST /books',
      'PUT /books/a',
      'PUT /books/x',
      'PATCH /books/a',
      'DELETE /books/a',
      'POST /books/a/lend',
    ]) {
      expect((await call(line, { name: 'x', to: 1 })).status, line).toBe(403)
    }
    expect(await dump()).toEqual(before)
    expect((await call('/books/a', undefined, { 'x-admin': '1' })).json._templates).toHaveProperty(
      'edit',
    )
  })

  test('hides a model, or one record, wherever it would show', async () => {
    const authorize = ({ model, data }) => model === 'books' && data?.name !== 'b'
    const { call } = await library({ authorize })
    for (const path of ['/', '/books', '/books/a'])
      expect((await call(path)).text).not.toMatch(/authors|Zoë|Beta/)
    for (const path of [
      '/books/b',
      '/authors',
      '/authors/1',
      '/authors/99',
      '/_schemas/authors/record',
    ]) {
      expect((await call(path)).status, path).toBe(403)
    }
  })

  test('can give the refusal itself', async () => {
    const signIn = new Response(null, { status: 401, headers: { 'www-authenticate': 'Bearer' } })
    const { call } = await library({ authorize: () => signIn })
    for (const path of ['/', '/books']) {
      expect(await call(path)).toMatchObject({
        status: 401,
        headers: { 'www-authenticate': 'Bearer' },
      })
    }
  })
})
