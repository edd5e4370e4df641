import { describe, expect, test } from 'vitest'
import { empty, json } from '../../support/serve.js'
import { connect } from '../../support/writes.js'

const ALLOW = { headers: { allow: 'GET, PUT, DELETE' } }

describe('a value named url', () => {
  // The two share an id and a name, and the shop's own `url` is a true self link.
  const banner = { id: 4, name: 'Nord', url: '/shops/4/', slot: 'top' }
  const shop = { id: 4, name: 'Nord', url: '/shops/4/', city: 'Oslo' }
  const routes = {
    '/banners/': [banner],
    '/banners/4/': json(banner, ALLOW),
    '/shops/4/': json(shop, ALLOW),
    'PUT /banners/4/': empty(),
    'DELETE /banners/4/': empty(),
    'PUT /shops/4/': empty(),
    'DELETE /shops/4/': empty(),
  }

  test.each([
    ['a record', (client) => client.get('/banners/4/')],
    ['a row', async (client) => (await client.get('/banners/')).items[0]],
  ])('never aims a write to %s at the record that it names', async (_name, load) => {
    const { client, targets, bodies } = await connect(routes)
    const record = await load(client)
    await client.save(record, { ...record.data, slot: 'side' })
    expect(bodies()).toEqual([{ ...banner, slot: 'side' }])
    await client.delete(record)
    expect(targets()).toEqual(['PUT /banners/4/', 'DELETE /banners/4/'])
  })

  test('is a field of the described record, whose forms are its own', async () => {
    const { open, origin } = await connect(routes)
    const record = await open('/banners/4/')
    expect(record.forms().map(({ target }) => target)).toEqual(
      Array(2).fill(`${origin}/banners/4/`),
    )
    expect(record.form('edit').fields.map(({ name }) => name)).toEqual(['name', 'url', 'slot'])
    expect((await open('/banners/')).items[0].url).toBe(`${origin}/banners/4/`)
  })

  test('refuses a write to a row that is found nowhere else', async () => {
    const { id, ...row } = banner
    const { client, targets } = await connect({ ...routes, '/banners/': [row] })
    const { failed } = await client.collection('/banners/').deleteAll()
    expect(failed[0].error.message).toMatch(/Nothing was sent.*\/shops\/4\//)
    expect(targets()).toEqual([])
  })

  test('is not even read if it is on another host', async () => {
    const other = await connect({ '/a': { title: 'A' } })
    const { client } = await connect({ '/marks': [{ title: 'A', url: `${other.origin}/a` }] })
    expect((await client.collection('/marks').deleteAll()).failed).toHaveLength(1)
    expect(other.log()).toEqual([])
  })

  test('is the target where the server gives the same record there', async () => {
    const { client, targets } = await connect({ ...routes, '/mine': shop, '/found': [shop] })
    await client.save(await client.get('/mine'), { ...shop, city: 'Bodø' })
    await client.collection('/found').deleteAll()
    expect(targets()).toEqual(['PUT /shops/4/', 'DELETE /shops/4/'])
  })
})

test("a member's id is no address unless the server gives that member there", async () => {
  const { client, targets } = await connect({
    '/reports': [{ id: 1, pages: 3, owner: 'Ada' }],
    '/reports/1': [{ id: 7 }],
    'DELETE /reports/1': empty(),
  })
  expect((await client.collection('/reports').deleteAll()).failed).toHaveLength(1)
  expect(targets()).toEqual([])
})

describe('JSON:API linkage', () => {
  const api = (body) => json(body, { type: 'application/vnd.api+json' })
  const tag = (id) => ({ type: 'tags', id })
  const LINK = '/posts/1/relationships/tags'

  test.each([
    ['named by its related link', { links: { related: '/posts/1/tags' } }],
    ['known only by its URL', {}],
    ['with the records included', { included: [{ ...tag('4'), attributes: { name: 'a' } }] }],
  ])('deleteAll on one %s only unlinks', async (_name, more) => {
    const { client, targets, bodies } = await connect({
      '/': api({ links: { tags: '/tags' } }),
      [LINK]: api({ data: [tag('4')], ...more }),
      '/tags/4': api({ data: tag('4') }),
      [`DELETE ${LINK}`]: empty(),
    })
    expect((await client.collection(LINK).deleteAll()).failed).toEqual([])
    expect([targets(), bodies()]).toEqual([[`DELETE ${LINK}`], [{ data: [tag('4')] }]])
  })

  test('create links a record, and save changes a link to one', async () => {
    const owner = '/posts/1/relationships/owner'
    const { client, bodies } = await connect({
      [LINK]: api({ data: [tag('4')] }),
      [owner]: api({ data: { type: 'people', id: '1' } }),
      [`POST ${LINK}`]: empty(),
      [`PATCH ${owner}`]: empty(),
    })
    await client.collection(LINK).create({ id: '5' })
    await client.save(await client.get(owner), { id: '2' })
    expect(bodies()).toEqual([{ data: [tag('5')] }, { data: { type: 'people', id: '2' } }])
  })

  const paged = (links) => ({
    '/posts/1': api({
      data: {
        type: 'posts',
        id: '1',
        attributes: { title: 'A' },
        relationships: { tags: { links, meta: { count: 9 }, data: [tag('1'), tag('2')] } },
      },
    }),
    'PATCH /posts/1': empty(),
    [`POST ${LINK}`]: empty(),
    [`DELETE ${LINK}`]: empty(),
  })

  test('that is one page of more is added to and taken from', async () => {
    const { client, targets, bodies } = await connect(paged({ self: LINK }))
    await client.save(await client.get('/posts/1'), { id: '1', title: 'B', tags: ['2', '7'] })
    expect(targets()).toEqual(['PATCH /posts/1', `POST ${LINK}`, `DELETE ${LINK}`])
    expect(bodies().map(({ data }) => data)).toEqual([
      { type: 'posts', id: '1', attributes: { title: 'B' } },
      [tag('7')],
      [tag('1')],
    ])
  })

  test.each([
    ['has no link', {}, ['1', '7']],
    ['is emptied', { self: LINK }, []],
  ])('that is one page of more, and %s, is refused', async (_name, links, tags) => {
    const { client, targets } = await connect(paged(links))
    const post = await client.get('/posts/1')
    await expect(client.save(post, { ...post.data, tags })).rejects.toThrow(/Only a part/)
    expect(targets()).toEqual([])
  })

  test("an empty list's type is the root's name for it", async () => {
    const { client, bodies } = await connect({
      '/': api({ data: [], links: { 'media--image': '/media/image' } }),
      '/media/image': api({ data: [] }),
      'POST /media/image': empty(),
    })
    await client.collection('/media/image').create({ name: 'a' })
    expect(bodies()[0].data.type).toBe('media--image')
  })
})

describe('where there is a trash', () => {
  const PATH = '/wp-json/wp/v2/pages/3'

  async function site(status) {
    const state = { status }
    const record = () =>
      json({
        id: 3,
        ...state,
        _links: { self: [{ href: PATH }], collection: [{ href: '/wp-json/wp/v2/pages' }] },
      })
    const endpoints = [
      { methods: ['PATCH'], args: { status: { type: 'string' } } },
      { methods: ['DELETE'], args: { force: { type: 'boolean' } } },
    ]
    const api = await connect({
      [PATH]: record,
      [`OPTIONS ${PATH}`]: { endpoints },
      [`DELETE ${PATH}`]: () => ((state.status = 'trash'), record()),
      [`PATCH ${PATH}`]: async (request) => (Object.assign(state, await request.json()), record()),
    })
    return { ...api, state }
  }

  test.each(['trash', 'publish'])(
    'a URL is deleted alike with a %s copy cached',
    async (status) => {
      const { client, state, targets } = await site(status)
      await client.get(PATH)
      state.status = 'publish'
      await client.delete(PATH)
      expect(targets()).toEqual([`DELETE ${PATH}`])
    },
  )

  test('a trashed copy does not destroy what has been restored', async () => {
    const { client, state, targets } = await site('trash')
    const copy = await client.get(PATH)
    state.status = 'publish'
    await expect(client.delete(copy)).rejects.toMatchObject({ status: 412 })
    expect(targets()).toEqual([])
  })

  test('save after delete restores the record, and makes no other', async () => {
    const { client, state, targets } = await site('draft')
    const copy = await client.get(PATH)
    await client.delete(copy)
    await client.save(copy)
    expect([state.status, targets()]).toEqual(['draft', [`DELETE ${PATH}`, `PATCH ${PATH}`]])
  })
})

test('a URL that refuses a plain DELETE is deleted through its form', async () => {
  const form =
    '<form method="post" action="/notes/1/delete"><input type="hidden" name="t" value="1">'
  const { client, targets } = await connect({
    '/notes/1': new Response(form, { headers: { 'content-type': 'text/html' } }),
    'DELETE /notes/1': empty(405),
    'POST /notes/1/delete': empty(),
  })
  await client.delete('/notes/1')
  expect(targets()).toEqual(['DELETE /notes/1', 'POST /notes/1/delete'])
})

test('a deleted record is not posted to a parent that is no list', async () => {
  let record = { name: 'A' }
  const { client, targets } = await connect({
    '/me': { name: 'Ada' },
    '/me/avatar': () => record,
    'DELETE /me/avatar': () => ((record = undefined), empty()),
  })
  const avatar = await client.get('/me/avatar')
  await client.delete(avatar)
  await expect(client.save(avatar)).rejects.toThrow(/no list/)
  expect(targets()).not.toContain('POST /me')
})

test("a refused DELETE of a link does not fall back on the linked record's form", async () => {
  const author = {
    _links: { self: { href: '/authors/9' } },
    _templates: { default: { method: 'DELETE' } },
  }
  const { client, targets } = await connect({
    '/books/1/author': author,
    'DELETE /books/1/author': empty(405),
  })
  await expect(client.delete('/books/1/author')).rejects.toMatchObject({ status: 405 })
  expect(targets()).toEqual(['DELETE /books/1/author'])
})

test('a url with the same path on another host is not where writes go', async () => {
  const other = await connect({ 'DELETE /mugs/1': empty() })
  const mug = { id: 1, name: 'Mug', url: `${other.origin}/mugs/1` }
  const { client, targets } = await connect({
    '/mugs': [mug],
    '/mugs/1': mug,
    'DELETE /mugs/1': empty(),
  })
  await client.delete(await client.get('/mugs/1'))
  await client.collection('/mugs').deleteAll()
  expect([targets(), other.log()]).toEqual([Array(2).fill('DELETE /mugs/1'), []])
})

test.each([
  ['may be deleted and not read', '/mugs', { name: 'Mug' }, empty(405)],
  [
    'is a search result with a rank',
    '/search',
    { id: 1, name: 'Mug', rank: 2 },
    { id: 1, name: 'Mug', url: '/mugs/1' },
  ],
])('a row that %s is deleted', async (_name, list, row, record) => {
  const { client, targets } = await connect({
    [list]: [{ ...row, url: '/mugs/1' }],
    '/mugs/1': record,
    'DELETE /mugs/1': empty(),
  })
  await client.delete((await client.get(list)).items[0])
  expect(targets()).toEqual(['DELETE /mugs/1'])
})

test.each([
  ['/index.php?r=mugs&page=2', 'POST /index.php?r=mugs'],
  ['/mugs?colour=red&page=2', 'POST /mugs'],
])('a new member of %s is sent by %s', async (list, target) => {
  const { client, targets } = await connect({ [list]: [], '/mugs': [], [target]: empty() })
  await client.collection(list).create({ name: 'Mug' })
  expect(targets()).toEqual([target])
})
