import { createClient, FormatError } from 'relkit/core'
import { describe, expect, test } from 'vitest'

const SITE = 'https://club.example'
const ada = { href: '/members/1', data: [{ name: 'name', value: 'Ada', prompt: 'Full name' }] }

function read(
  document,
  { path = '/members', contentType = 'application/vnd.collection+json' } = {},
) {
  const client = createClient({ root: `${SITE}/` })
  return client.parse(JSON.stringify(document), { url: SITE + path, contentType })
}

test('a collection gives its links, items and total', async () => {
  const links = [{ rel: 'next last', href: '?page=2', prompt: 'More' }]
  const avatar = { rel: 'avatar', name: 'small', href: '/1.png', render: 'image' }
  const page = await read({
    collection: { href: '/members', total: 9, links, items: [{ ...ada, links: [avatar] }] },
  })
  expect(page).toMatchObject({ url: `${SITE}/members`, total: 9, properties: [] })
  expect(page.link('last')).toMatchObject({ href: `${SITE}/members?page=2`, title: 'More' })
  expect(page.items).toMatchObject([
    { url: `${SITE}/members/1`, title: 'Ada', partial: true, data: { name: 'Ada' } },
  ])
  expect(page.items[0].properties[0].label).toBe('Full name')
  expect(page.items[0].link('avatar')).toMatchObject({ name: 'small', type: 'image/*' })
  expect(page.items[0].forms()).toEqual([])
})

test.each(['/members', '/members/1'])(
  "an item's own document is that item, when the collection's href is %s",
  async (href) => {
    const collection = {
      href,
      links: [{ rel: 'home', href: '/' }],
      items: [ada],
      template: { data: [{ name: 'name' }] },
    }
    const member = await read({ collection }, { path: '/members/1' })
    expect(member).toMatchObject({
      url: `${SITE}/members/1`,
      partial: false,
      items: undefined,
      data: { name: 'Ada' },
    })
    expect(member.rels()).toEqual(href === '/members' ? ['home', 'collection'] : ['home'])
    expect(member.forms().map(({ role }) => role)).toEqual(['edit', 'delete'])
  },
)

test('repeated names, missing values, arrays and objects are all read', async () => {
  const data = [
    { name: 'tag', value: 'a' },
    { name: 'tag', value: 'b' },
    { name: 'blank' },
    { name: 'list', array: [1] },
    { name: 'map', object: { a: false } },
    { name: '__proto__', object: { admin: true } },
  ]
  const [item] = (await read({ collection: { items: [{ data }] } })).items
  expect(JSON.stringify(item.data)).toBe(
    '{"tag":["a","b"],"blank":null,"list":[1],"map":{"a":false},"__proto__":{"admin":true}}',
  )
  expect(item.data.admin).toBeUndefined()
})

test('a sloppy part costs only itself', async () => {
  const page = await read({
    collection: {
      links: [null, { rel: 'none', href: null }, { rel: ['up'], href: '/' }],
      items: { href: null, data: [null, { name: 'a', value: 1 }], links: null },
      queries: [
        null,
        { rel: 'lost' },
        { rel: 'search', href: '/find', data: { name: 'q', required: 'true' } },
      ],
      template: null,
      error: {},
    },
  })
  expect(page.rels()).toEqual(['up'])
  expect(page.items).toMatchObject([{ url: undefined, data: { a: 1 } }])
  expect(page.forms()).toMatchObject([{ name: 'search', fields: [{ name: 'q', required: true }] }])
})

test('a document with nothing but links is a menu, and one with nothing is an empty list', async () => {
  expect(
    (await read({ collection: { links: [{ rel: 'members', href: '/m' }] } })).items,
  ).toBeUndefined()
  expect((await read({ collection: { href: '/members' } })).items).toEqual([])
})

test.each([[[]], [{ collection: [] }]])('%j is a FormatError', async (document) => {
  await expect(read(document)).rejects.toBeInstanceOf(FormatError)
})

describe('under application/json', () => {
  const contentType = 'application/json'

  test.each([
    { version: '1.0', href: '/members', items: [] },
    { items: [ada] },
    { href: '/members', template: ada, total: 0 },
  ])('%j is a collection', async (collection) => {
    expect((await read({ collection }, { contentType })).data).not.toHaveProperty('collection')
  })

  test.each([
    { collection: 'Spring' },
    { collection: { name: 'Spring', version: '1.0', href: '/spring' } },
    { collection: { title: 'Spring', items: [{ name: 'Hat' }] } },
    { collection: { version: 2, href: '/spring', items: [{ id: 1, data: [4, 5] }] } },
    { id: 1, collection: { version: '1.0', href: '/spring' } },
  ])('%j is ordinary data', async (data) => {
    expect((await read(data, { contentType })).data).toEqual(data)
  })
})
