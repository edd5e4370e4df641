import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { serve } from '../../support/serve.js'
import { dl, embed, html } from './pages.js'

const link = (rel, href) => `<li><a rel="${rel}" href="${href}">${href}</a>`

function library() {
  return serve({
    '/': html(`<ul>${link('books', '/books')}${link('authors', '/authors')}</ul>`),
    '/books': html(
      embed('book', '/books/1', dl({ title: 'Dune' })) +
        embed('book', '/books/2', link('author', '/authors/2') + link('author', '/authors/1')) +
        '<a rel=next href="?page=2"></a>',
    ),
    '/books?page=2': html(`<ul>${link('book', '/books/3')}</ul><a rel=prev href=/books></a>`),
    '/books/1': html(dl({ title: 'Dune', year: '1965' }) + link('author', '/authors/1')),
    '/books/3': html(dl({ title: 'Emma' })),
    '/authors/1': html(dl({ name: 'Frank' })),
    '/authors/2': html(dl({ name: 'Brian' })),
  })
}

test('traverse fans out in document order, and loads each resource once', async () => {
  const api = await library()
  const authors = await createClient({ root: api.root }).traverse(['books', 'book', 'author'])
  expect(authors.map(({ data }) => data.name)).toEqual(['Frank', 'Brian'])
  expect(api.log().sort()).toEqual(
    ['/', '/authors/1', '/authors/2', '/books', '/books/1'].map((path) => `GET ${path}`),
  )
})

test('traverse keeps within the concurrency limit', async () => {
  const paths = Array.from({ length: 12 }, (_, index) => `/books/${index}`)
  let open = 0
  let most = 0
  const api = await serve(async ({ url }) => {
    if (url.endsWith('/')) return html(paths.map((path) => link('book', path)).join(''))
    most = Math.max(most, ++open)
    await new Promise((resolve) => setTimeout(resolve, 20))
    open--
    return html(dl({ title: url }))
  })
  const client = createClient({ root: api.root, limits: { concurrency: 3 } })
  const books = await client.traverse(['book'])
  expect(books.map(({ url }) => new URL(url).pathname)).toEqual(paths)
  expect(most).toBeLessThanOrEqual(3)
})

test('prop loads the full resource only when the embedded copy lacks the property', async () => {
  const api = await library()
  const client = createClient({ root: api.root })
  const [dune] = await client.traverse(['books', 'book'])
  expect(await client.prop(dune, 'title')).toBe('Dune')
  expect(api.log()).not.toContain('GET /books/1')
  expect(await client.prop(dune, 'year')).toBe('1965')
  expect(await client.prop(dune, 'isbn')).toBeUndefined()
  expect(api.log().filter((line) => line === 'GET /books/1')).toHaveLength(1)
})

test('parse starts from a string, and its links can be followed', async () => {
  const api = await library()
  const client = createClient({ root: api.root })
  const page = await client.parse(link('author', 'authors/2'))
  expect(api.log()).toEqual([])
  expect((await client.follow(page, 'author')).data).toEqual({ name: 'Brian' })
})

test('known lists the resources met so far, and whether each is loaded', async () => {
  const api = await library()
  const client = createClient({ root: api.root })
  const known = () =>
    Object.fromEntries(
      client.known().map(({ url, loaded }) => [url.replace(api.origin, ''), loaded]),
    )
  await client.get()
  expect(known()).toEqual({ '/': true, '/books': false, '/authors': false })
  await client.traverse(['books', 'book'])
  expect(known()).toMatchObject({ '/books': true, '/books/1': false, '/authors/2': false })
  await client.get('/books/1')
  expect(known()['/books/1']).toBe(true)
})

test('a collection runs over all pages, and loads the members that are only linked', async () => {
  const api = await library()
  const titles = []
  for await (const book of createClient({ root: api.root }).collection('/books'))
    titles.push(book.data.title)
  expect(titles).toEqual(['Dune', undefined, 'Emma'])
})
