import { Client } from 'ketting'
import { createClient } from 'relkit/core'
import { createApi, defineModel } from 'relkit/store'
import { describe, expect, test } from 'vitest'
import { createDemoApi } from '../../src/cli/demo/index.js'
import { serve } from '../support/serve.js'
import { library } from './support/library.js'

const EVENT = {
  properties: {
    name: { type: 'string', pattern: 'a' },
    starts: { type: 'string', format: 'date-time', description: 'Doors open earlier.' },
    venue: { type: 'object' },
    isFree: { type: 'boolean', default: true },
    ticket: { type: 'integer' },
  },
  links: [{ rel: 'self', href: '/events/{name}' }],
}

async function events() {
  const model = defineModel({ schema: EVENT })
  const { data } = await model.insert({
    name: 'gala',
    starts: '2030-01-01T20:00:00+05:30',
    venue: { seats: [1] },
    isFree: false,
    ticket: 9007199254740993n,
    extra: null,
  })
  return { model, data, ...(await serve(createApi({ models: [model] }))) }
}

describe('Ketting', () => {
  test('walks the demo from its root', async () => {
    const root = new Client((await serve(await createDemoApi())).root).go()
    const urls = new Set()
    for (let page = await root.follow('books'); ; page = await page.follow('next')) {
      for (const book of await page.followAll('item')) urls.add(book.uri)
      if (!(await page.get()).links.has('next')) break
    }
    expect(urls.size).toBe(160)

    const book = await root
      .follow('books')
      .follow('search', { q: 'quiet glasshouse' })
      .follow('item')
    const siblings = await book.follow('author').follow('books').followAll('item')
    expect(siblings.map(({ uri }) => uri)).toContain(book.uri)
  })

  test('submits each form', async () => {
    const { handler, books, lent } = await library()
    const list = await new Client((await serve(handler)).root).follow('books')
    const found = await (
      await list.get()
    )
      .action('search')
      .submit({ q: 'a', sort: '-votes', author: 1 })
    expect(found.getEmbedded().map(({ data }) => data.name)).toEqual(['a', 'c'])

    const created = await (await list.get()).action('create').submit({ name: 'd', author: 2 })
    const book = created.follow('self')
    await (await book.refresh()).action('edit').submit({ title: 'Delta' })
    await (await book.refresh()).action('lend').submit({ to: 1 })
    expect((await books.load({ name: 'd' })).data).toEqual({
      name: 'd',
      title: 'Delta',
      author: 2,
      votes: 0,
      isOut: true,
    })
    expect(lent).toEqual([['d', { to: 1, days: 7 }]])
    await expect((await book.refresh()).action('edit').submit({ votes: -1 })).rejects.toMatchObject(
      { status: 422 },
    )
    await (await book.refresh()).action('delete').submit({})
    expect(await books.exists({ name: 'd' })).toBe(false)
  })

  test('changes one field of any kind of record, and no other', async () => {
    const { model, data, root } = await events()
    const event = await new Client(root).go('/events/gala').get()
    await event.action('edit').submit({ venue: {} })
    expect((await model.load(data)).data).toEqual({ ...data, venue: {} })
  })
})

describe("Relkit's client", () => {
  const accepting = (accept, handler) => (request) => {
    request.headers.set('accept', accept)
    return handler(request)
  }

  test.each(['application/prs.hal-forms+json', 'application/json'])(
    'browses and edits as %s',
    async (accept) => {
      const { handler, books } = await library({ pageSize: 2 })
      const client = createClient({ root: (await serve(accepting(accept, handler))).root })
      const list = await client.describe(await client.follow(await client.get(), 'books'))
      expect([list.total, list.items.length]).toEqual([3, 2])
      expect((await client.follow(list, 'next')).items[0].title).toBe('Gamma')
      expect((await client.follow(list.items[0], 'author')).title).toBe('Zoë')

      const created = await client.submit(list.form('create'), { name: 'd', votes: 3 })
      const book = await client.describe(await client.get(created.url, { fresh: true }))
      await client.submit(book.form('edit'), { title: 'Delta' })
      expect((await books.load({ name: 'd' })).data).toEqual({
        name: 'd',
        title: 'Delta',
        votes: 3,
      })
      await expect(client.save(book, { name: 'd' })).rejects.toMatchObject({ status: 412 })
      await client.delete(await client.get(book.url, { fresh: true }))
      expect(await books.exists({ name: 'd' })).toBe(false)
    },
  )

  test('gets the right input for each field, and a round trip loses nothing', async () => {
    const { model, data, root } = await events()
    const client = createClient({ root })
    const form = (await client.get('/events/gala')).form('edit')
    expect(form.fields.map(({ kind }) => kind)).toEqual([
      'text',
      'datetime',
      'json',
      'boolean',
      'integer',
    ])
    await client.submit(form, { venue: {} })
    expect((await model.load(data)).data).toEqual({ ...data, venue: {} })
  })
})
