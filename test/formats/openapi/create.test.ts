import { expect, test } from 'vitest'
import { json } from '../../support/serve.js'
import {
  array,
  Book,
  boolean,
  described,
  does,
  fieldsOf,
  gives,
  integer,
  namesOf,
  object,
  parameter,
  ref,
  shelf,
  string,
  takes,
} from './writing-support.js'

const EMPTY = { '/books': [] }
const creating = (post, options?, answers = {}) =>
  described(shelf('books', Book, { post }), { ...EMPTY, ...answers }, options)

test('the fields are those of its own schema, without what is read-only', async () => {
  const schema = {
    allOf: [
      ref('Book'),
      object(
        {
          genre: { allOf: [ref('Kind')], default: 'poetry' },
          note: { ...string, nullable: true },
          secret: { ...string, format: 'password', writeOnly: true },
          added: { ...string, format: 'date-time', default: 'now()' },
          price: { anyOf: [{ type: 'number', minimum: 0 }, string] },
        },
        ['secret'],
      ),
    ],
  }
  const Kind = { ...string, title: 'Kind', enum: ['prose', 'poetry'] }
  const api = await creating(takes(schema), { schemas: { Book, Kind } })
  const form = await api.formAt('/books', 'create')

  expect(namesOf(form)).toEqual(['title', 'pages', 'genre', 'note', 'secret', 'added', 'price'])
  expect(fieldsOf(form)).toMatchObject({
    title: { required: true },
    genre: { kind: 'choice', label: 'Genre', value: 'poetry' },
    note: { nullable: true },
    secret: { kind: 'password', required: true },
    price: { kind: 'decimal', min: 0 },
  })
  await expect(api.client.submit(form, { title: 'Salt' })).rejects.toMatchObject({
    fieldErrors: [{ pointer: '/secret' }],
  })
  await api.client.submit(form, { id: 4, title: 'Salt', secret: 'x' })
  expect(api.bodies()).toEqual([{ title: 'Salt', genre: 'poetry', secret: 'x' }])
})

test('an id that the server gives is not asked for', async () => {
  const api = await creating(takes(object({ id: integer, title: string })))
  expect(namesOf(await api.formAt('/books', 'create'))).toEqual(['title'])
})

test.each([
  ['under data', object({ data: Book }), { data: { title: 'Salt' } }],
  ['under its own name', object({ book: Book, notify: boolean }), { book: { title: 'Salt' } }],
  ['in a list', array(Book), [{ title: 'Salt' }]],
  ['alone, where a list would do too', { oneOf: [array(Book), Book] }, { title: 'Salt' }],
])('a collection creates a record %s', async (_, schema, body) => {
  const api = await creating(takes(schema))
  expect(fieldsOf(await api.formAt('/books', 'create')).title.required).toBe(true)
  await api.client.collection('/books').create({ title: 'Salt' })
  expect(api.bodies()).toEqual([body])
})

test('a value beside the envelope stays there', async () => {
  const api = await creating(takes(object({ book: Book, notify: boolean })))
  await api.client.collection('/books').create({ title: 'Salt', notify: true })
  expect(api.bodies()).toEqual([{ book: { title: 'Salt' }, notify: true }])
})

test("a record's only property is no envelope", async () => {
  const Page = object({ id: integer, data: object({ colour: string }) })
  const api = await described(
    shelf('pages', Page, { post: takes(object({ data: Page.properties.data })) }),
    { '/pages': [] },
  )
  expect(namesOf(await api.formAt('/pages', 'create'))).toEqual(['data'])
})

test.each([
  ['POST /books/create', { '/books/create': { post: takes(Book) } }],
  ['POST /book', { '/book': { post: takes(Book) } }],
  [
    'PUT /books',
    { '/books': { get: gives(array(Book)), put: takes(Book, { summary: 'Creates a book' }) } },
  ],
])('a record is created by %s', async (target, paths) => {
  const api = await described({ ...shelf('books', Book), ...paths }, EMPTY)
  await api.client.collection('/books').create({ title: 'Salt' })
  expect(api.targets()).toEqual([target])
})

test.each([
  ['has no operation', {}],
  ['only searches by POST', { post: takes(object({ text: string }), { summary: 'Search books' }) }],
  ['is replaced by PUT', { put: takes(Book) }],
])('nothing is created in a list that %s', async (_, onList) => {
  const api = await described(shelf('books', Book, onList), EMPTY)
  await expect(api.client.collection('/books').create({ title: 'Salt' })).rejects.toThrow(
    /no operation to add to/,
  )
  expect(api.writes()).toEqual([])
})

const Cat = object({ kind: string, name: string, lives: integer }, ['kind', 'name', 'lives'])
const Dog = object({ kind: string, name: string, breed: string }, ['kind', 'name'])
const discriminator = { propertyName: 'kind' }
const heir = (own) => ({ allOf: [ref('Pet'), own] })

test.each([
  ['a union', { Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator }, Cat, Dog }, 'Cat', 'Dog'],
  [
    'a mapping',
    {
      Pet: {
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { ...discriminator, mapping: { c: ref('Cat').$ref, d: 'Dog' } },
      },
      Cat,
      Dog,
    },
    'c',
    'd',
  ],
  [
    'a parent',
    { Pet: object({ kind: string }, ['kind'], { discriminator }), Cat: heir(Cat), Dog: heir(Dog) },
    'Cat',
    'Dog',
  ],
])('the discriminator of %s decides which fields apply', async (_, schemas, cat, dog) => {
  const api = await creating(takes(ref('Pet')), { schemas })
  const form = await api.formAt('/books', 'create')
  expect(fieldsOf(form).kind.options.map(({ value }) => value)).toEqual([cat, dog])

  await expect(api.client.submit(form, { kind: cat, name: 'Tom' })).rejects.toMatchObject({
    fieldErrors: [{ pointer: '/lives' }],
  })
  await api.client.submit(form, { kind: dog, name: 'Rex', breed: 'Pug' })
  expect(api.bodies()).toEqual([{ kind: dog, name: 'Rex', breed: 'Pug' }])
})

const partsOf = ({ body, headers }) =>
  new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData()

test('multipart carries a file, a list as several parts and an object as JSON', async () => {
  const schema = object(
    {
      cover: { ...string, format: 'binary' },
      tags: array(string),
      size: object({ width: integer }),
      signed: boolean,
    },
    ['cover', 'signed'],
  )
  const api = await creating(takes(schema, { type: 'multipart/form-data' }))
  const cover = new File(['picture'], 'cover.png')
  await api.client.collection('/books').create({ cover, tags: ['a', 'b'], size: { width: 3 } })

  const parts = await partsOf(api.writes()[0])
  expect(await parts.get('cover').text()).toBe('picture')
  expect([parts.getAll('tags'), parts.get('size'), parts.get('signed')]).toEqual([
    ['a', 'b'],
    '{"width":3}',
    'false',
  ])
})

test('a form encoding is used where nothing else is taken', async () => {
  const api = await creating(takes(Book, { type: 'application/x-www-form-urlencoded' }))
  await api.client.collection('/books').create({ title: 'Salt & co', pages: 3 })
  expect(api.writes()[0].body).toBe('title=Salt+%26+co&pages=3')
})

test('JSON Patch is not taken for the type of a create', async () => {
  const content = {
    'application/json-patch+json': { schema: Book },
    'application/*+json': { schema: Book },
  }
  const api = await creating(does({ requestBody: { content } }))
  expect((await api.formAt('/books', 'create')).contentType).toBe('application/json')
})

test('version 2 has its body in parameters', async () => {
  const get = { responses: { 200: { description: '', schema: array(Book) } } }
  const post = (parameters, more?) => does({ parameters, ...more })
  const paths = {
    '/books': { get, post: post([{ in: 'body', name: 'book', schema: Book }]) },
    '/scans': {
      get,
      post: post(
        [
          { in: 'formData', name: 'page', type: 'file', required: true },
          { in: 'formData', name: 'dpi', type: 'integer' },
        ],
        { consumes: ['multipart/form-data'] },
      ),
    },
  }
  const api = await described(
    {},
    { ...EMPTY, '/scans': [] },
    { openapi: { swagger: '2.0', info: {}, paths } },
  )
  await api.client.collection('/books').create({ title: 'Salt' })
  await api.client.collection('/scans').create({ page: new File(['x'], 'p.png'), dpi: 300 })

  expect(api.writes()[0].body).toBe('{"title":"Salt"}')
  expect((await partsOf(api.writes()[1])).get('dpi')).toBe('300')
})

test('required parameters are asked for, and go in the query and the headers', async () => {
  const parameters = [
    parameter('query', 'shop'),
    parameter('query', 'api-version', { ...string, enum: ['3'] }),
    parameter('query', 'fields', string, false),
    parameter('header', 'X-Reason'),
    parameter('header', 'Authorization'),
  ]
  const api = await creating(takes(Book, { parameters }))
  const form = await api.formAt('/books', 'create')
  await expect(api.client.submit(form, { title: 'Salt' })).rejects.toMatchObject({
    fieldErrors: [{ pointer: '/shop' }, { pointer: '/X-Reason' }],
  })

  await api.client.submit(form, { title: 'Salt', shop: 'a b', 'X-Reason': 'gift' })
  expect(api.writes()).toMatchObject([
    {
      path: '/books?shop=a%20b&api-version=3',
      headers: { 'x-reason': 'gift' },
      body: '{"title":"Salt"}',
    },
  ])
})

test('a header that the client sends anyway need not be given', async () => {
  const api = await creating(takes(Book, { parameters: [parameter('header', 'X-Shop')] }), {
    headers: { 'x-shop': '7' },
  })
  await api.client.collection('/books').create({ title: 'Salt' })
  expect(api.writes()[0].headers['x-shop']).toBe('7')
})

test('an operation without a body takes the values in its query', async () => {
  const api = await creating(
    does({
      parameters: [parameter('query', 'title'), parameter('query', 'pages', integer, false)],
    }),
  )
  await api.client.collection('/books').create({ title: 'Salt', pages: 3 })
  expect(api.writes()).toMatchObject([{ path: '/books?title=Salt&pages=3', body: '' }])
})

test.each([
  [
    'a list of locations',
    422,
    { detail: [{ loc: ['body', 'book', 'title'], msg: 'Too long', type: 'x' }] },
  ],
  [
    "Ajv's details",
    422,
    {
      error: {
        statusCode: 422,
        message: 'Invalid',
        details: [{ path: '/book/title', code: 'x', message: 'Too long', info: {} }],
      },
    },
  ],
  [
    'sentences',
    400,
    { statusCode: 400, error: 'Bad Request', message: ['book.title must be shorter'] },
  ],
  [
    'a map in another case',
    400,
    { title: 'Invalid', status: 400, errors: { 'Book.Title': ['Too long'] } },
  ],
  ['a JSON path', 400, { title: 'Invalid', status: 400, errors: { '$.title': ['Too long'] } }],
])('an error lands on its field, from %s', async (_, status, refusal) => {
  const api = await creating(
    takes(object({ book: Book })),
    {},
    { 'POST /books': json(refusal, { status }) },
  )
  await expect(api.client.collection('/books').create({ title: 'Salt' })).rejects.toMatchObject({
    status,
    fieldErrors: [{ pointer: '/title' }],
  })
})

const SALT = { id: 7, title: 'Salt', pages: 90 }

async function create(answer, stored) {
  const paths = shelf('books', Book, { post: takes(Book) }, { patch: takes(Book) })
  const api = await described(paths, { ...EMPTY, 'POST /books': answer, '/books/7': stored })
  return { ...api, made: await api.client.submit(await api.formAt('/books', 'create'), SALT) }
}

test.each([
  ['the record', SALT],
  ['its key alone', { id: 7 }],
  ['an envelope', { data: SALT }],
])('an answer of %s, with no Location, leads to the new record', async (_, answer) => {
  const { client, made } = await create(answer, SALT)
  expect(new URL(made.url).pathname).toBe('/books/7')
  expect((await client.describe(made)).form('edit').target).toBe(made.url)
})

test.each([
  ['nothing', undefined],
  ['another record', { id: 7, title: 'Pepper', pages: 12 }],
])('an answer has no URL if its key leads to %s', async (_, stored) => {
  expect((await create(SALT, stored)).made.url).toBeUndefined()
})

test.each([
  ['dangles', {}],
  ['is a list of itself', { Odd: array(ref('Odd')) }],
  ['is its own envelope', { Odd: object({ data: ref('Odd') }) }],
  ['is one of itself', { Odd: { oneOf: [ref('Odd')], discriminator: { mapping: 7 } } }],
])('a request whose schema %s costs no form', async (_, schemas) => {
  const odd = takes(ref('Odd'))
  const paths = { ...shelf('books', Book, { post: odd }), '/books/import': { post: odd } }
  const list = await (await described(paths, EMPTY, { schemas })).open('/books')
  expect(list.forms().map(({ role }) => role)).toEqual(['create', 'action'])
})
