import fc from 'fast-check'
import { basicAuth, createClient } from 'relkit/core'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { startServer } from './servers.js'
import { wordpressData } from './wordpress-data.js'

vi.setConfig({ testTimeout: 120_000 })

let server, site
beforeAll(async () => {
  server = await startServer('wordpress')
  site = wordpressData(server)
})
afterAll(() => server.stop())

const connect = (root = server.root) =>
  createClient({ root, auth: basicAuth(server.credentials.user, server.credentials.password) })
const describe = async (client, path) => client.describe(await client.get(`wp/v2/${path}`))
const names = (list) => list.map(({ name }) => name)

const RAW = {
  title: 'Tom & Jerry -- "uncut"',
  content: "First line\r\nIt's the second -- [gallery]\n\n<!-- wp:separator /-->",
}
const newBook = () => site.create('books', { ...RAW, status: 'publish', meta: { year: 1940 } })

test('the index leads to the content, with post types first', async () => {
  const root = await connect().get()
  expect(root.title).toBe('Library')
  expect(
    root
      .links()
      .flatMap(({ title }) => title ?? [])
      .join(),
  ).toBe(
    'Posts,Pages,Books,Media,Comments,Categories,Tags,Users,Menus,Menu items,Plugins,Themes,Settings,All routes',
  )
})

test('every route in the navigation can be read and described', async () => {
  const client = connect()
  for (const link of (await client.get()).links().filter(({ title }) => title)) {
    const resource = await client.describe(await client.get(link))
    expect([link.rel, resource.describeError]).toEqual([link.rel, undefined])
  }
})

test('lists, pages and follows', async () => {
  const client = connect()
  const page = await client.follow(await client.get(), 'books')
  expect([page.items.length, page.total]).toEqual([10, 60])
  const titles = []
  for await (const book of client.collection(page)) titles.push(book.title)
  expect(titles).toEqual(Array.from({ length: 60 }, (_, index) => `Book ${60 - index}`))
  expect((await client.follow(page.items[0], 'author')).title).toBe('Author 6')
})

test('searches and sorts', async () => {
  const client = connect()
  const form = (await describe(client, 'books?page=2')).form('search')
  expect(names(form.fields)).toEqual([
    'search',
    'status',
    'author',
    'categories',
    'orderby',
    'order',
  ])
  const found = await client.submit(form, { search: '"Book 5"', orderby: 'date', order: 'asc' })
  expect(found.items.slice(0, 2).map(({ title }) => title)).toEqual(['Book 5', 'Book 50'])
  expect(found.total).toBe(11)
})

test('a reader who is not signed in is offered no write', async () => {
  const client = createClient({ root: server.root })
  const books = await describe(client, 'books')
  expect(names(books.forms())).toEqual(['search'])
  expect((await client.describe(books.items[0])).forms()).toEqual([])
})

test('the edit form holds the raw text, also for a member of a list', async () => {
  const client = connect()
  const { id } = await newBook()
  const [listed] = (await client.get(`wp/v2/books?include=${id}`)).items
  expect(listed.title).toBe('Tom & Jerry — “uncut”')
  for (const book of [await client.describe(listed), await describe(client, `books/${id}`)]) {
    expect(book.form('edit').fields.slice(0, 2)).toMatchObject([
      { name: 'title', kind: 'text', value: RAW.title },
      { name: 'content', kind: 'textarea', value: RAW.content },
    ])
  }
})

test('an edit by any route changes one value and no other', async () => {
  const { id } = await newBook()
  const path = `books/${id}`
  const routes = {
    form: async (client, values) =>
      client.submit((await describe(client, path)).form('edit'), values),
    async wholeForm(client, values) {
      const form = (await describe(client, path)).form('edit')
      const shown = Object.fromEntries(form.fields.map(({ name, value }) => [name, value]))
      return client.submit(form, { ...shown, ...values })
    },
    async save(client, values) {
      const book = await client.get(`wp/v2/${path}`)
      return client.save(book, { ...book.data, ...values })
    },
    async saveListed(client, values) {
      const [book] = (await client.get(`wp/v2/books?include=${id}`)).items
      return client.save(book, { ...book.data, ...values })
    },
  }
  const change = fc.oneof(
    fc.stringMatching(/^[a-zé]{1,8} -- 'x'$/).map((title) => ({ title })),
    fc.integer({ min: 2, max: 7 }).map((author) => ({ author })),
    fc.integer({ min: 1, max: 3000 }).map((year) => ({ meta: { year } })),
  )
  // One client throughout, so that an answer that it has cached takes part.
  const client = connect()
  for (const write of Object.values(routes)) {
    const property = fc.asyncProperty(change, async (values) => {
      const before = await site.values(path)
      await write(client, values)
      expect(await site.values(path)).toEqual({ ...before, ...values })
    })
    await fc.assert(property, { seed: 11 + Object.values(routes).indexOf(write), numRuns: 4 })
  }
  expect((await site.values(path)).content).toBe(RAW.content)
})

test('rendered HTML is never saved over the raw text', async () => {
  const client = connect()
  const path = `books/${(await newBook()).id}`
  const book = await client.get(`wp/v2/${path}`)
  const { title, content } = book.data
  await client.save(book)
  await client.save(book, { title: title.rendered, content: { raw: content.rendered } })
  await expect(client.save(book, { content: { rendered: '<p>New</p>' } })).rejects.toMatchObject({
    name: 'ValidationError',
    fieldErrors: [{ pointer: '/content' }],
  })
  expect(await site.values(path)).toMatchObject(RAW)
})

test('the form follows a value that only the edit context shows', async () => {
  const client = connect()
  await client.submit((await describe(client, 'users/3')).form('edit'), { last_name: 'Okafor' })
  const { fields } = (await describe(client, 'users/3')).form('edit')
  expect(fields.find(({ name }) => name === 'last_name').value).toBe('Okafor')
  expect(fields.find(({ name }) => name === 'password')).toMatchObject({ writeOnly: true })
})

test('creates a post, moves it to the trash, and deletes it from there', async () => {
  const client = connect()
  const book = await client.collection('wp/v2/books').create({ ...RAW, author: 4, categories: [1] })
  const path = `books/${book.data.id}`
  expect(await site.values(path)).toMatchObject({
    ...RAW,
    author: 4,
    categories: [1],
    status: 'draft',
  })
  await client.delete(book)
  expect((await site.values(path)).status).toBe('trash')

  const other = connect()
  await other.delete(await other.get(book.url))
  expect(await site.values(path)).toBeUndefined()
})

test('deletes a term, which has no trash, after clearing its parent', async () => {
  const client = connect()
  const term = await client.collection('wp/v2/categories').create({ name: 'Verse', parent: 1 })
  const path = `categories/${term.data.id}`
  await client.submit((await describe(client, path)).form('edit'), { parent: null })
  expect(await site.values(path)).toMatchObject({ name: 'Verse', parent: 0 })
  await client.delete(term)
  expect(await site.values(path)).toBeUndefined()
})

test("deleting a user keeps the user's posts", async () => {
  const client = connect()
  const values = { username: 'guest', email: 'guest@example.test', password: 'a long phrase' }
  const user = await client.collection('wp/v2/users').create({ ...values, roles: ['author'] })
  const { id } = await site.create('books', { title: 'Theirs', author: user.data.id })
  await client.delete(user)
  expect(await site.values(`users/${user.data.id}`)).toBeUndefined()
  expect(await site.values(`books/${id}`)).toMatchObject({ author: 1, status: 'draft' })
})

test('uploads and deletes a file', async () => {
  const client = connect()
  const file = new File(['Shelf list'], 'shelves.txt', { type: 'text/plain' })
  const media = await client.collection('wp/v2/media').create({ file, title: 'Shelves' })
  expect(await (await fetch(media.data.source_url)).text()).toBe('Shelf list')
  await client.delete(media)
  expect(await site.values(`media/${media.data.id}`)).toBeUndefined()
})

test('edits the settings, whose `url` is not their own', async () => {
  const client = connect()
  const before = await site.values('settings')
  await client.submit((await describe(client, 'settings')).form('edit'), { description: 'Open' })
  expect(await site.values('settings')).toEqual({ ...before, description: 'Open' })
})

test("the server's errors name their fields", async () => {
  const client = connect()
  const book = await client.get(`wp/v2/books/${(await newBook()).id}`)
  const pointers = (write) => write.catch((error) => error.fieldErrors.map((its) => its.pointer))
  expect(await pointers(client.save(book, { status: 'lost' }))).toEqual(['/status'])
  expect(await pointers(client.save(book, { meta: { year: 'soon' } }))).toEqual(['/meta/year'])
  const twin = client.collection('wp/v2/categories').create({ name: 'Uncategorized' })
  expect(await pointers(twin)).toEqual(['/name'])
})
