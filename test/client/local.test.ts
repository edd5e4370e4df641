import {
  createClient,
  defineBehavior,
  LimitError,
  ValidationError,
  type Resource,
} from 'relkit/core'
import { expect, test } from 'vitest'
import { clientOf, described, ROOT } from '../schema/support.js'
import { typeErrors } from '../support/type-errors.js'

const author = {
  $id: 'author',
  properties: { name: { type: 'string' } },
  links: [{ rel: 'self', href: '/authors/{name}' }],
}
const book = {
  $id: 'book',
  properties: { authors: { items: { $ref: 'author' } } },
  links: [
    { rel: 'self', href: '/books/{id}' },
    { rel: 'reviews', href: '/books/{id}/reviews' },
  ],
}
const schemas = { book, author }
const data = { id: 1, authors: [{ name: 'ada' }, { name: 'bo' }] }

test('a resource from local data has the url and relations of its schema, with no server', async () => {
  const resource = await createClient({ schemas }).fromData(data, 'book')
  expect(resource.url).toBe('/books/1')
  expect(resource.link('reviews').href).toBe('/books/1/reviews')
  expect(resource.data).toEqual(data)
  expect(Object.isFrozen(data)).toBe(false)
})

test('with a root its links are absolute and can be followed, and its schema can be fetched', async () => {
  const { client } = clientOf({ '/book': book, '/author': author, '/books/1/reviews': ['good'] })
  const resource = await client.fromData(data, '/book')
  expect(resource.at('/authors/0').url).toBe(`${ROOT}authors/ada`)
  expect((await client.follow(resource, 'reviews')).data).toEqual(['good'])
})

test('a sub-resource carries its sub-schema', async () => {
  const client = createClient({ schemas })
  const part = (await client.fromData({ authors: [{ name: 7 }] }, book)).at('/authors/0')
  expect(part.schema.ids).toContain('author')
  expect((await client.validate(part)).errors).toEqual([
    { pointer: '/name', message: 'Name must be text' },
  ])
})

test('data that is not JSON, or is too deep, is refused', async () => {
  const client = createClient({ limits: { depth: 2 } })
  const loop = {}
  Object.assign(loop, { loop })
  await expect(client.fromData(loop)).rejects.toThrow(/circular/)
  await expect(client.fromData([[[[1]]]])).rejects.toThrow(LimitError)
})

test('a patch of local data gives a new resource, whole or not at all, and sends nothing', async () => {
  const { client, log } = clientOf({}, { schemas })
  const resource = await client.fromData(data, 'book')
  const renumber = { op: 'replace', path: '/id', value: 2 }
  expect((await client.patch(resource, [renumber])).url).toBe(`${ROOT}books/2`)
  await expect(
    client.patch(resource, [renumber, { op: 'test', path: '/id', value: 1 }]),
  ).rejects.toThrow(ValidationError)
  expect(resource.data).toEqual(data)
  expect(log()).toEqual([])
})

test("a patch of a server's resource goes to the server", async () => {
  const { client, resource, requests } = await described(
    { id: 1 },
    {},
    { 'PATCH /thing': { id: 2 } },
  )
  const patch = [{ op: 'replace', path: '/id', value: 2 }]
  expect((await client.patch(resource, patch)).data).toEqual({ id: 2 })
  const sent = requests.find(({ method }) => method === 'PATCH')
  expect([sent.headers.get('content-type'), JSON.parse(sent.body)]).toEqual([
    'application/json-patch+json',
    patch,
  ])
})

class Author {
  constructor(readonly resource: Resource<{ name: string }>) {}

  shout() {
    return this.resource.data.name.toUpperCase()
  }
}

test('behaviour comes by schema id, on resources, items and sub-resources', async () => {
  const asAuthor = defineBehavior('author', Author)
  const asBook = defineBehavior(`${ROOT}book#`, (its: Resource<typeof data>) => ({
    count: () => its.data.authors.length,
  }))
  const page = await described(
    [data],
    { items: { $ref: 'book' } },
    { '/book': book, '/author': author },
  )
  const item: Resource = page.resource.items[0]

  expect(item.as(asBook)?.count()).toBe(2)
  expect(item.as(asAuthor)).toBeUndefined()
  expect(item.at('/authors/1')?.as(asAuthor)?.shout()).toBe('BO')
  expect(item.embedded('authors').map((its) => its.as(asAuthor)?.shout())).toEqual(['ADA', 'BO'])
  expect(item.as(asBook)).toBe(item.as(asBook))
})

test('a schema that extends another, or a branch that the data takes, has its behaviour too', async () => {
  const asAuthor = defineBehavior('author', Author)
  const items = {
    oneOf: [{ allOf: [{ $ref: 'author' }], required: ['name'] }, { required: ['isbn'] }],
  }
  const list = await createClient({ schemas }).fromData([{ name: 'ada' }, { isbn: 1 }], { items })
  expect(list.items?.map((item) => item.as(asAuthor)?.shout())).toEqual(['ADA', undefined])
})

test('behaviour and local data are typed', { timeout: 240_000 }, () => {
  const errors = typeErrors(`
    import { createClient, defineBehavior, type Resource } from 'relkit/core'
    class Author {
      constructor(readonly resource: Resource<{ name: string }>) {}
      shout() { return this.resource.data.name }
    }
    const asAuthor = defineBehavior('author', Author)
    const asBook = defineBehavior('book', (its: Resource<{ id: number }>) => ({ id: its.data.id }))
    const book = await createClient().fromData({ id: 1 }, 'book')
    book.data.id.toFixed()
    book.as(asBook)?.id.toFixed()
    book.at('/author')?.as(asAuthor)?.shout().length

    book.as(asAuthor)?.whisper()
    book.as(asBook).id
  `)
  expect(errors).toEqual([
    "Property 'whisper' does not exist on type 'Author'.",
    "Object is possibly 'undefined'.",
  ])
})
