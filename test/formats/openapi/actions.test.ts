import { describe, expect, test } from 'vitest'
import { json } from '../../support/serve.js'
import {
  array,
  Book,
  boolean,
  described,
  does,
  gives,
  integer,
  namesOf,
  object,
  parameter,
  shelf,
  string,
  takes,
} from './writing-support.js'

const SALT = { id: 1, title: 'Salt' }
const ANSWERS = { '/books': [SALT], '/books/1': SALT }
const linesOf = (resource) =>
  resource
    .forms()
    .map(({ role, aliases }) => (role === 'action' || role === 'search' ? aliases[0] : role))

describe('other operations', () => {
  const paths = {
    ...shelf('books', Book, { post: takes(Book) }, { delete: does() }),
    '/books/count': { get: gives(object({ count: integer })) },
    '/books/{id}/lend': {
      post: takes(object({ days: { ...integer, default: 14 } }), {
        operationId: 'lend',
        summary: 'Lend it',
        parameters: [parameter('query', 'to', array(string), false)],
      }),
    },
    '/books/{id}/reindex': { get: gives(object({ ok: boolean }), { operationId: 'reindex' }) },
    '/books/{id}/labels/{label}': { post: does({ operationId: 'label' }) },
    '/books/{id}/cover': {
      put: takes({ ...string, format: 'binary' }, { type: 'image/png', operationId: 'cover' }),
    },
    '/cache/flush': { post: does({ tags: ['upkeep'] }) },
  }

  test('are each offered once, on the nearest list or record or else on the home', async () => {
    const api = await described(paths, ANSWERS)
    expect(linesOf(await api.open('/'))).toEqual(['POST /cache/flush'])
    expect(linesOf(await api.open('/books'))).toEqual(['create', 'GET /books/count'])
    expect(linesOf(await api.open('/books/1'))).toEqual([
      'delete',
      'POST /books/{id}/lend',
      'GET /books/{id}/reindex',
      'POST /books/{id}/labels/{label}',
      'PUT /books/{id}/cover',
    ])
    expect((await api.open('/')).forms()[0].group).toBe('Upkeep')
  })

  test('take their parameters and their body', async () => {
    const api = await described(paths, ANSWERS)
    const book = await api.open('/books/1')
    expect([book.form('lend').title, namesOf(book.form('lend'))]).toEqual([
      'Lend it',
      ['to', 'days'],
    ])
    await api.client.submit(book.form('lend'), { to: ['a', 'b'] })
    await api.client.submit(book.form('label'), { label: 'a/b' })
    await api.client.submit(book.form('cover'), { body: new File(['png'], 'c.png') })
    expect(api.writes()).toMatchObject([
      { path: '/books/1/lend?to=a&to=b', body: '{"days":14}' },
      { path: '/books/1/labels/a%2Fb', body: '' },
      { path: '/books/1/cover', body: 'png', headers: { 'content-type': 'image/png' } },
    ])
  })

  test.each([undefined, '', '.', '..'])(
    'are not sent to another path for the value %j',
    async (label) => {
      const api = await described(paths, ANSWERS)
      await expect(
        api.client.submit(await api.formAt('/books/1', 'label'), { label }),
      ).rejects.toMatchObject({ fieldErrors: [{ pointer: '/label' }] })
    },
  )

  test('run a GET just as often as it is asked for', async () => {
    const api = await described(paths, { ...ANSWERS, '/books/1/reindex': { ok: true } })
    const runs = () => api.log().filter((line) => /reindex|count/.test(line)).length
    await api.open('/books')
    const form = await api.formAt('/books/1', 'reindex')
    expect(runs()).toBe(0)
    expect((await api.client.submit(form)).data).toEqual({ ok: true })
    await api.client.submit(form)
    expect(runs()).toBe(2)
  })
})

describe("a write to a list's path", () => {
  const where = {
    in: 'query',
    name: 'where',
    content: { 'application/json': { schema: { type: 'object' } } },
  }
  const changes = object({ id: integer, title: string, listed: { ...boolean, default: true } }, [
    'listed',
  ])
  const bulk = {
    put: takes(array(Book), { operationId: 'replace' }),
    patch: takes(changes, { operationId: 'edit', summary: 'Edit', parameters: [where] }),
    delete: does({ operationId: 'delete', summary: 'Delete' }),
  }
  const allowing = (body) => json(body, { headers: { allow: 'GET, POST, PUT, PATCH, DELETE' } })
  const serveBulk = () =>
    described(shelf('books', Book, bulk), {
      '/books': allowing([SALT]),
      '/books/1': allowing(SALT),
    })

  test('is an action that says what it may do, and sends only what is entered', async () => {
    const api = await serveBulk()
    const list = await api.open('/books')
    expect(list.forms().map(({ role, warning }) => [role, warning])).toEqual(
      ['replace', 'change', 'delete'].map((verb) => [
        'action',
        expect.stringContaining(`${verb} every record in Books`),
      ]),
    )
    expect([list.form('edit'), list.form('delete')]).toEqual([undefined, undefined])
    expect(namesOf(list.form('PATCH /books'))).toEqual(['where', 'title', 'listed'])
    await api.client.submit(list.form('PATCH /books'), { where: '{"id":1}', title: 'Sand' })
    expect(api.writes()).toMatchObject([
      { path: '/books?where=%7B%22id%22%3A1%7D', body: '{"title":"Sand"}' },
    ])
  })

  test("never passes for a record's, whatever Allow says", async () => {
    const { client, ...api } = await serveBulk()
    const [list, book] = [await client.get('/books'), await client.get('/books/1')]
    expect((await client.describe(book)).forms()).toEqual([])
    for (const attempt of [
      () => client.save(list, []),
      () => client.save(book, { title: 'Sand' }),
      () => client.patch(list, [{ op: 'remove', path: '/0' }]),
      () => client.delete(list),
      () => client.delete(book),
      () => client.delete('/books'),
      () => client.delete('/books/?id=1'),
    ])
      await expect(attempt()).rejects.toThrow(/Nothing was sent/)
    expect((await client.collection('/books').deleteAll()).deleted).toEqual([])
    expect(api.writes()).toEqual([])
  })

  describe('with a filter on the key', () => {
    const key = { ...integer, description: 'Note:\nThis is a Primary Key.<pk/>' }
    const Loan = object({ book: key, reader: key, days: integer })
    const filters = (...names) => ({
      parameters: names.map((name) => parameter('query', name, string, false)),
    })
    const all = filters('book', 'reader', 'days')
    const rows = [{ book: 1, reader: 2, days: 7 }]
    const serveLoans = (taken) =>
      described(
        {
          '/loans': {
            get: gives(array(Loan), all),
            patch: takes(Loan, taken),
            delete: does(taken),
          },
        },
        { '/loans': rows },
      )

    test('edits and deletes one record if it has the whole key', async () => {
      const api = await serveLoans(all)
      const [row] = (await api.open('/loans')).items
      await api.client.save(row, { ...row.data, days: 8 })
      await api.client.delete(row)
      await expect(api.client.delete('/loans?book=eq.1')).rejects.toThrow(/every record/)
      expect(api.targets()).toEqual(
        ['PATCH', 'DELETE'].map((method) => `${method} /loans?book=eq.1&reader=eq.2`),
      )
      expect(api.writes()[0].body).toBe('{"days":8}')
    })

    test('is not offered if the operation takes only a part of it', async () => {
      const api = await serveLoans(filters('book'))
      const [row] = (await api.open('/loans')).items
      expect((await api.client.describe(row)).forms()).toEqual([])
      await expect(api.client.delete(row.url)).rejects.toThrow(/every record/)
    })
  })
})
