import { describe, expect, test } from 'vitest'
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
  shelf,
  string,
  takes,
} from './writing-support.js'

const SALT = { id: 1, title: 'Salt', pages: 90 }
const Named = object({ id: integer, name: string })
const OTHERS = {
  '/authors': [
    { id: 3, name: 'Ada' },
    { id: 4, name: 'Bo' },
  ],
  '/tags': [
    { id: 7, name: 'old' },
    { id: 8, name: 'rare' },
  ],
}

async function editing(onRecord, record = SALT, read = Book, more = {}) {
  const answers = { ...OTHERS, '/books': [record], '/books/1': record }
  const paths = {
    ...shelf('books', read, {}, onRecord),
    ...shelf('authors', Named),
    ...shelf('tags', Named),
    ...more,
  }
  const api = await described(paths, answers)
  const book = await api.open('/books/1')
  const form = book.form('edit')
  return {
    ...api,
    answers,
    book,
    form,
    edit: (values, options?) => api.client.submit(form, values, options),
  }
}

describe('a PATCH', () => {
  test('is preferred, and carries neither defaults nor other values', async () => {
    const changes = object({ title: string, pages: integer, listed: { ...boolean, default: true } })
    const api = await editing({ put: takes(Book), patch: takes(changes) })
    expect(fieldsOf(api.form).listed.value).toBeUndefined()
    await api.edit({ pages: 91 })
    expect([api.targets(), api.bodies()]).toEqual([['PATCH /books/1'], [{ pages: 91 }]])
  })

  test('repeats what its schema requires, as the server has it now', async () => {
    const api = await editing({ patch: takes(Book) })
    api.answers['/books/1'] = { ...SALT, title: 'Pepper' }
    await api.edit({ pages: 91 })
    expect(api.bodies()).toEqual([{ title: 'Pepper', pages: 91 }])
  })

  test('as a merge patch names only what changed within an object', async () => {
    const schema = object(
      { ...Book.properties, size: object({ width: integer, height: integer }) },
      ['title'],
    )
    const api = await editing(
      { patch: takes(schema, { type: 'application/merge-patch+json' }) },
      { ...SALT, size: { width: 1, height: 2 } },
    )
    await api.edit({ size: { width: 5, height: 2 } })
    expect(api.writes()).toMatchObject([
      { headers: { 'content-type': 'application/merge-patch+json' }, body: '{"size":{"width":5}}' },
    ])
  })

  test.each(['application/json-patch+json', 'application/json'])(
    'as JSON Patch in %s has the fields of the record',
    async (type) => {
      const api = await editing({
        patch: takes(array(object({ op: string, path: string, value: {} })), { type }),
      })
      expect(namesOf(api.form)).toEqual(['title', 'pages'])
      await api.edit({ pages: 91 })
      expect(api.bodies()).toEqual([[{ op: 'replace', path: '/pages', value: 91 }]])
      expect(api.writes()[0].headers['content-type']).toBe(type)
    },
  )

  test('in a form encoding carries only the changes too', async () => {
    const api = await editing({
      patch: takes(object(Book.properties), { type: 'application/x-www-form-urlencoded' }),
    })
    await api.edit({ pages: 91 })
    expect(api.writes()[0].body).toBe('pages=91')
  })

  test('gives way to a PUT where saved data leaves a value out', async () => {
    const api = await editing({ put: takes(Book), patch: takes(object(Book.properties)) })
    await api.client.save(api.book, { id: 1, title: 'Salt' })
    expect([api.targets(), api.bodies()]).toEqual([['PUT /books/1'], [{ title: 'Salt' }]])
  })

  test('takes no null for a value that a record always has', async () => {
    const optional = (schema) => ({ anyOf: [schema, { type: 'null' }] })
    const changes = object({
      title: optional({ ...string, minLength: 1 }),
      pages: optional(integer),
    })
    const api = await editing({ patch: takes(changes) })
    await expect(api.edit({ title: null })).rejects.toMatchObject({
      fieldErrors: [{ pointer: '/title' }],
    })
    await api.edit({ pages: null })
    expect(api.bodies()).toEqual([{ pages: null }])
  })

  test('names its changes where the operation takes a mask', async () => {
    const api = await editing({
      patch: takes(object(Book.properties), { parameters: [parameter('query', 'update_mask')] }),
    })
    await api.edit({ pages: 91 })
    expect(api.targets()).toEqual(['PATCH /books/1?update_mask=pages'])
  })
})

describe('a PUT', () => {
  const shown = object({
    ...Book.properties,
    author: Named,
    tags: array(Named),
    state: object({ value: string, label: string }),
    added: string,
  })
  const written = object(
    {
      title: string,
      author_id: integer,
      tag_ids: array(integer),
      state: { ...string, enum: ['new', 'worn'], default: 'new' },
    },
    ['title', 'author_id'],
  )
  const [ada, old] = [OTHERS['/authors'][0], OTHERS['/tags'][0]]
  const record = {
    id: 1,
    title: 'Salt',
    author: ada,
    tags: [old],
    state: { value: 'worn', label: 'Worn' },
    added: 'May',
  }
  const stored = { title: 'Salt', author_id: 3, tag_ids: [7], state: 'worn' }
  const replacing = () => editing({ put: takes(written) }, record, shown)

  test('repeats in its own shape what the record shows in another', async () => {
    const api = await replacing()
    await api.edit({ title: 'Sand' })
    expect(api.bodies()).toEqual([{ ...stored, title: 'Sand' }])
  })

  test('has pickers for one related record and for many', async () => {
    const { form, origin, ...api } = await replacing()
    expect(fieldsOf(form)).toMatchObject({
      author_id: {
        kind: 'relation',
        label: 'Author',
        value: 3,
        optionsSource: { href: `${origin}/authors`, valueKey: 'id' },
      },
      tag_ids: { kind: 'relation', multiple: true, value: [7] },
    })
    api.answers['PUT /books/1'] = json({}, { status: 202 })
    await api.edit({ author_id: 4, tag_ids: [] })
    expect(api.bodies()).toEqual([{ ...stored, author_id: 4, tag_ids: [] }])
  })

  test('keeps a relation that someone else has changed meanwhile, and reports a clash', async () => {
    const api = await replacing()
    api.answers['/books/1'] = { ...record, author: { id: 4, name: 'Bo' } }
    await expect(api.edit({ author_id: 5 })).rejects.toMatchObject({ status: 412 })
    await api.edit({ title: 'Sand' })
    expect(api.bodies()).toEqual([{ ...stored, title: 'Sand', author_id: 4 }])
  })

  test('is made by save from data in the shape that was read', async () => {
    const api = await replacing()
    const book = await api.client.get('/books/1')
    await api.client.save(book, { ...book.data, author: { id: 4, name: 'Bo' } })
    expect(api.bodies()).toEqual([{ ...stored, author_id: 4 }])
  })

  test('from a row has the values that the list left out', async () => {
    const api = await replacing()
    api.answers['/books'] = [{ id: 1, title: 'Salt' }]
    const [row] = (await api.open('/books')).items
    await api.client.submit((await api.client.describe(row)).form('edit'), { title: 'Sand' })
    await api.client.save(row, { ...row.data, title: 'Silt' })
    expect(api.bodies()).toEqual([
      { ...stored, title: 'Sand' },
      { ...stored, title: 'Silt' },
    ])
  })

  test('keeps its key, the identity of nested records, and what the document forgot', async () => {
    const line = object({
      id: { ...integer, readOnly: true },
      total: { ...integer, readOnly: true },
      tag_id: integer,
    })
    const schema = object({ id: integer, title: string, lines: array(line) })
    const order = { id: 1, title: 'Salt', legacy: 'x', lines: [{ id: 9, total: 5, tag_id: 7 }] }
    const api = await editing({ put: takes(schema) }, order, schema)
    expect(namesOf(api.form)).toEqual(['title', 'lines'])
    await api.edit({ title: 'Sand' })
    expect(api.bodies()).toEqual([
      { id: 1, title: 'Sand', legacy: 'x', lines: [{ id: 9, tag_id: 7 }] },
    ])
  })

  test('sends null only where it is allowed, or where a default would take its place', async () => {
    const schema = object({
      title: string,
      a: { ...string, nullable: true },
      b: string,
      c: { ...string, default: 'x' },
    })
    const api = await editing(
      { put: takes(schema) },
      { id: 1, title: 'Salt', a: null, b: null, c: null },
      object({ id: integer, ...schema.properties }),
    )
    await api.edit({ title: 'Sand' })
    expect(api.bodies()).toEqual([{ title: 'Sand', a: null, c: null }])
  })

  test.each([
    ['has a default', object({ title: string, hidden: { ...boolean, default: false } }), SALT],
    ['would be emptied', object({ title: string, hidden: string }, ['title']), SALT],
    [
      'is shown as records, and may be their names or ids',
      object({ title: string, hidden: array(string) }),
      { ...SALT, hidden: [{ id: 'a', name: 'b' }] },
    ],
  ])('waits for a value that cannot be repeated and %s', async (_, schema, its) => {
    const api = await editing(
      { put: takes(schema) },
      its,
      object({ ...Book.properties, ...(its.hidden && { hidden: array(Named) }) }),
    )
    const refusal = { fieldErrors: [{ pointer: '/hidden' }] }
    await expect(api.edit({ title: 'Sand' })).rejects.toMatchObject(refusal)
    await expect(api.client.save(api.book, { ...its, title: 'Sand' })).rejects.toMatchObject(
      refusal,
    )
    expect(api.writes()).toEqual([])

    await api.edit({ title: 'Sand' }, { button: api.form.buttons[1] })
    expect(api.bodies()).toEqual([{ title: 'Sand' }])
  })

  test('leaves out a password that is not entered', async () => {
    const api = await editing({
      put: takes(
        object({ title: string, password: string, pin: { ...string, writeOnly: true } }, ['title']),
      ),
    })
    await api.edit({ title: 'Sand' })
    expect(api.bodies()).toEqual([{ title: 'Sand' }])
  })
})

test.each([
  ['POST /books/1', { post: takes(Book) }, {}],
  ['POST /books/1/update', {}, { '/books/{id}/update': { post: takes(Book) } }],
])('%s edits, with the whole record', async (target, onRecord, more) => {
  const api = await editing(onRecord, SALT, Book, more)
  await api.client.save(api.book, { ...SALT, pages: 91 })
  expect([api.targets(), api.bodies()]).toEqual([[target], [{ title: 'Salt', pages: 91 }]])
})

test('a POST that takes something else is no edit', async () => {
  const api = await editing({ post: takes(object({ comment: string })) })
  expect(api.form).toBeUndefined()
})

test('a record may be read in one envelope and written in another', async () => {
  const paths = shelf(
    'books',
    Book,
    {},
    { get: gives(object({ data: Book })), put: takes(object({ book: Book })) },
  )
  const api = await described(paths, { '/books/1': { data: SALT } })
  const book = await api.open('/books/1')
  await api.client.submit(book.form('edit'), { pages: 91 })
  await api.client.save(book, { data: { ...SALT, pages: 92 } })
  expect(api.bodies()).toEqual([91, 92].map((pages) => ({ book: { title: 'Salt', pages } })))
})

test('what stands beside the envelope is repeated too', async () => {
  const api = await editing(
    { put: takes(object({ version: integer, book: Book })) },
    { ...SALT, version: 6 },
  )
  await api.edit({ pages: 91 })
  expect(api.bodies()).toEqual([{ version: 6, book: { title: 'Salt', pages: 91 } }])
})

test('a record that is read by one key is written by the other', async () => {
  const paths = {
    '/books': { get: gives(array(Book)) },
    '/books/{slug}': { get: gives(Book) },
    '/books/{id}': { patch: takes(Book), delete: does() },
  }
  const api = await described(paths, { '/books/1984': { id: 2, slug: '1984', title: 'Salt' } })
  const book = await api.open('/books/1984')
  await api.client.save(book, { ...book.data, title: 'Sand' })
  await api.client.delete(book)
  expect(api.targets()).toEqual(['PATCH /books/2', 'DELETE /books/2'])
})

test('a record that cannot be read alone is edited as its list has it now', async () => {
  const paths = {
    '/books': { get: gives(array(Book)) },
    '/books/{id}': { put: takes(Book), delete: does() },
  }
  const answers = { '/books': [SALT] }
  const api = await described(paths, answers)
  const row = await api.client.describe((await api.open('/books')).items[0])
  answers['/books'] = [{ ...SALT, pages: 95 }]
  await api.client.submit(row.form('edit'), { title: 'Sand' })
  await api.client.delete(row)
  expect(api.targets()).toEqual(['PUT /books/1', 'DELETE /books/1'])
  expect(api.writes()[0].body).toBe('{"title":"Sand","pages":95}')
})

test('a deletion names the version that its operation requires', async () => {
  const parameters = [
    parameter('query', 'version', integer),
    parameter('query', 'force', boolean, false),
  ]
  const api = await editing({ delete: does({ parameters }) }, { ...SALT, version: 6 })
  await api.client.delete(api.book)
  expect(api.writes()).toMatchObject([{ method: 'DELETE', path: '/books/1?version=6', body: '' }])
})

test('settings that have no list are edited with their values', async () => {
  const Settings = object({ theme: string, size: integer })
  const api = await described(
    { '/settings': { get: gives(Settings), put: takes(Settings) } },
    { '/settings': { theme: 'dark', size: 2 } },
  )
  const settings = await api.client.submit(await api.formAt('/', 'GET /settings'))
  await api.client.save(settings, { ...settings.data, size: 3 })
  expect(api.bodies()).toEqual([{ theme: 'dark', size: 3 }])
})

describe('JSON:API keeps its envelope', () => {
  const type = 'application/vnd.api+json'
  const identifier = object({ type: string, id: string })
  const node = object({
    type: string,
    id: string,
    attributes: object({ title: string, pages: integer }, ['title']),
    relationships: object({ author: object({ data: identifier }) }),
  })
  const request = takes(object({ data: node }), { type })
  const paths = {
    ...shelf('books', node, { post: request }, { patch: request }),
    ...shelf('authors', node),
  }
  const salt = {
    type: 'books',
    id: '1',
    attributes: { title: 'Salt', pages: 9 },
    relationships: { author: { data: { type: 'authors', id: '3' } } },
  }
  const answers = {
    '/books': json({ data: [] }, { type }),
    '/books/1': json({ data: salt }, { type }),
    '/authors': json(
      { data: [{ type: 'authors', id: '3', attributes: { name: 'Ada' } }] },
      { type },
    ),
  }

  test('for a first record', async () => {
    const api = await described(paths, answers)
    expect(fieldsOf(await api.formAt('/books', 'create'))).toMatchObject({
      title: { required: true },
      author: { kind: 'relation' },
    })
    await api.client.collection('/books').create({ title: 'Salt', pages: 9, author: '3' })
    expect(api.bodies()).toEqual([{ data: { ...salt, id: undefined } }])
    expect(api.writes()[0].headers['content-type']).toBe(type)
  })

  test('for an edit, whose refusal may be a list', async () => {
    const errors = [{ status: '403', detail: [{ message: 'Too few', path: ['pages'] }] }]
    const api = await described(paths, {
      ...answers,
      'PATCH /books/1': json({ errors }, { type, status: 403 }),
    })
    const book = await api.client.get('/books/1')
    await expect(api.client.save(book, { ...book.data, pages: 0 })).rejects.toMatchObject({
      fieldErrors: [{ pointer: '/pages', message: 'Too few' }],
    })
    expect(api.bodies()).toEqual([
      { data: { type: 'books', id: '1', attributes: { title: 'Salt', pages: 0 } } },
    ])
  })
})

test('Hydra without documentation of its own is edited by the merge patch that is declared', async () => {
  const type = 'application/ld+json'
  const context = { '@vocab': 'https://schema.org/', hydra: 'http://www.w3.org/ns/hydra/core#' }
  const salt = { '@context': context, '@id': '/books/1', '@type': 'Book', title: 'Salt', pages: 9 }
  const patch = takes(Book, { type: 'application/merge-patch+json' })
  const api = await described(shelf('books', Book, {}, { patch }), {
    '/books/1': json(salt, { type }),
  })
  await api.client.submit(await api.formAt('/books/1', 'edit'), { pages: 10 })
  expect([api.targets(), api.bodies()]).toEqual([['PATCH /books/1'], [{ pages: 10 }]])
})

test("a server's own forms win, and the document adds its actions", async () => {
  const own = {
    ...SALT,
    _links: { self: { href: '/books/1' } },
    _templates: { default: { method: 'PUT', properties: [{ name: 'title' }] } },
  }
  const paths = {
    ...shelf('books', Book, {}, { put: takes(Book), delete: does() }),
    '/books/{id}/lend': { post: does() },
  }
  const api = await described(paths, {
    '/books/1': json(own, { type: 'application/prs.hal-forms+json' }),
  })
  const forms = (await api.open('/books/1')).forms()
  expect(forms.map((form) => [form.role, namesOf(form)])).toEqual([
    ['edit', ['title']],
    ['action', []],
  ])
})
