import { describe, expect, it } from 'vitest'
import {
  array,
  described,
  does,
  gives,
  integer,
  object,
  parameter,
  string,
  takes,
} from './writing-support.js'

const firstOf = async (api, path) => api.client.describe((await api.open(path)).items[0])
const targetOf = (form) => form && form.target.replace(/^\w+:\/\/[^/]+/, '')

describe('the address of a write', () => {
  const File = object({ name: string, size: integer })

  it.each([
    ['/files/{name}', 'a.json', '/files/a.json'],
    ['/files/{name}.json', 'a', '/files/a.json'],
    ['/files/{name}.json', 'a.json', '/files/a.json.json'],
  ])('at %s keeps the whole of the key %s', async (path, name, url) => {
    const file = { name, size: 1 }
    const api = await described(
      {
        '/files': { get: gives(array(File)) },
        [path]: { get: gives(File), put: takes(File), delete: does() },
      },
      { '/files': [file], [url]: file },
    )
    const record = await firstOf(api, '/files')
    expect([record.form('edit'), record.form('delete')].map(targetOf)).toEqual([url, url])
  })

  it.each([
    ['slug', 'pk', { slug: '2024', id: 7 }, '/boards/7'],
    ['slug_or_id', 'id', { slug: '2024', id: 7 }, '/boards/7'],
    ['team_id', 'board_id', { team_id: 2024, id: 7 }, '/boards/7'],
    ['slug', 'id', { slug: '2024' }, undefined],
    ['board_id', 'id', { board_id: 2024 }, '/boards/2024'],
  ])('of a record read by {%s} and deleted by {%s} is its own', async (read, own, board, url) => {
    const api = await described(
      {
        '/boards': { get: gives(array(object({}))) },
        [`/boards/{${read}}`]: { get: gives(object({})) },
        [`/boards/{${own}}`]: { delete: does() },
      },
      { '/boards/2024': board },
    )
    expect(targetOf(await api.formAt('/boards/2024', 'delete'))).toBe(url)
  })

  it('takes the declared key of a record that cannot be read', async () => {
    const api = await described(
      {
        '/Plugins': { get: gives(array(object({ Id: string }))) },
        '/Plugins/{pluginId}': { delete: does() },
      },
      { '/Plugins': [{ id: 3, Id: 'f1' }] },
    )
    expect(targetOf((await firstOf(api, '/Plugins')).form('delete'))).toBe('/Plugins/f1')
  })

  it.each(['..', '.', ''])('is never shortened by the value "%s"', async (tag) => {
    const api = await described(
      {
        '/files': { get: gives(array(File)) },
        '/files/{name}': { get: gives(File) },
        '/files/{name}/tags/{tag}': {
          delete: does({
            operationId: 'untag',
            parameters: [parameter('path', 'tag', { ...string, pattern: '^[a-z.]*$' })],
          }),
        },
      },
      { '/files/a': { name: 'a' } },
    )
    const form = await api.formAt('/files/a', 'untag')
    expect(form.fields).toHaveLength(1)
    await expect(api.client.submit(form, { tag })).rejects.toThrow()
    expect(api.requests.filter(({ method }) => method === 'DELETE')).toEqual([])
  })
})

describe('a key that is a filter', () => {
  const key = { ...integer, description: 'A primary key.<pk/>' }
  const tableOf = (columns, rows) => {
    const filters = Object.keys(columns).map((name) => parameter('query', name, string, false))
    const controls = ['select', 'order', 'limit'].map((name) =>
      parameter('query', name, string, false),
    )
    const get = gives(array(object(columns)), { parameters: [...filters, ...controls] })
    return described({ '/rows': { get, delete: does({ parameters: filters }) } }, { '/rows': rows })
  }

  it.each([
    ['tells the rows apart', { id: key }, [{ id: 1 }, { id: 2 }], '/rows?id=eq.1'],
    [
      'is shared by two rows',
      { id: key, tag: string },
      [
        { id: 1, tag: 'a' },
        { id: 1, tag: 'b' },
      ],
      undefined,
    ],
    ['is named as a control is', { topic: key, offset: key }, [{ topic: 1, offset: 5 }], undefined],
  ])('aims a deletion or none when it %s', async (_, columns, rows, url) => {
    const record = await firstOf(await tableOf(columns, rows), '/rows')
    expect(targetOf(record.form('delete'))).toBe(url)
  })
})

describe('a query in the key of a path', () => {
  const Book = object({ id: integer, title: string })
  const withPaths = (paths) =>
    described(
      {
        ...paths,
        '/books': { get: gives(array(Book)) },
        '/books/{id}': { get: gives(Book), ...paths['/books/{id}'] },
      },
      { '/books': [{ id: 1 }], '/books/1': { id: 1 } },
    )

  it('is sent with a deletion', async () => {
    const api = await withPaths({ '/books/{id}?keep=true': { delete: does() } })
    await api.client.delete(await api.open('/books/1'))
    expect(api.targets()).toEqual(['DELETE /books/1?keep=true'])
  })

  it.each(['part=cover', 'cover'])(
    'as ?%s is an action beside the plain operation',
    async (query) => {
      const api = await withPaths({
        [`/books/{id}?${query}`]: { delete: does({ operationId: 'uncover' }) },
        '/books/{id}': { delete: does() },
      })
      const book = await api.open('/books/1')
      await api.client.submit(book.form('uncover'), {})
      await api.client.submit(book.form('delete'), {})
      const sent = api.targets().map((target) => target.replace(/=$/, ''))
      expect(sent).toEqual([`DELETE /books/1?${query}`, 'DELETE /books/1'])
    },
  )

  it('is asked for where it narrows a write on the list', async () => {
    const parameters = [parameter('path', 'authorId', integer)]
    const api = await withPaths({ '/books?author={authorId}': { delete: does({ parameters }) } })
    const form = await api.formAt('/books', 'DELETE /books')
    await expect(api.client.submit(form, {})).rejects.toThrow()
    await api.client.submit(form, { author: 4 })
    expect(api.targets()).toEqual(['DELETE /books?author=4'])
  })

  it('is in the link to a list, and a template gives its filters', async () => {
    const api = await described(
      { '/loans?view=open{&reader}': { get: gives(array(Book)) } },
      { '/loans': [] },
    )
    const link = (await api.client.get()).link('loans')
    const { listing } = await api.open(link)
    expect(new URL(listing.urlFor({ filters: { reader: 'a' } })).search).toBe('?view=open&reader=a')
  })
})

it.each([
  [{ summary: 'Mark all as read' }, []],
  [{ operationId: 'deleteAllNotices' }, []],
  [{ summary: 'Rebuild index' }, []],
  [{ operationId: 'ExportController_findAll' }, ['notices']],
  [{ operationId: 'deployKeysList' }, ['notices']],
])('a GET of records with %j gives the lists %j', async (words, rels) => {
  const get = gives(array(object({ id: integer })), words)
  const home = await (await described({ '/notices': { get } }, {})).client.get()
  expect(
    home
      .links()
      .map(({ rel }) => rel)
      .filter((rel) => rel === 'notices'),
  ).toEqual(rels)
})
