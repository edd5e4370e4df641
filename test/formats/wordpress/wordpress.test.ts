import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { createWordPressApi } from '../../../stories/formats/servers/wordpress.js'
import { json, serve } from '../../support/serve.js'

const V2 = '/wp-json/wp/v2'
const to = (path) => [{ href: V2 + path }]
const valuesOf = (resource, name) => resource.properties.find((its) => its.name === name).values

async function connect(routes) {
  const api = await serve(routes)
  const writes = () => api.requests.filter(({ method }) => !['GET', 'OPTIONS'].includes(method))
  return { api, writes, client: createClient({ root: `${api.root}wp-json/` }) }
}

const read = async (body, options?) =>
  (await connect({ '/wp-json/': json(body, options) })).client.get()

test('a post shows its texts and its relations', async () => {
  const post = await read({
    id: 1,
    title: { rendered: 'Tom &amp; Jerry&#8217;s <em>day</em> &#x1F600; &#99999999;' },
    content: { rendered: '<p>Hello</p>', protected: false },
    author: 4,
    featured_media: 0,
    tags: [7, 8],
    _links: { self: to('/posts/1'), author: to('/users/4'), 'wp:term': to('/tags?post=1') },
    _embedded: {
      author: [{ code: 'rest_user_cannot_view', message: 'Sorry', data: { status: 401 } }],
      'wp:term': [[{ id: 7, name: 'Q&amp;A', _links: { self: to('/tags/7') } }]],
    },
  })
  expect(post.title).toBe('Tom & Jerry’s day 😀 &#99999999;')
  expect(valuesOf(post, 'content')).toMatchObject([{ kind: 'html', value: '<p>Hello</p>' }])
  expect(valuesOf(post, 'author')).toEqual([{ kind: 'link', value: post.link('author').href }])
  expect(valuesOf(post, 'featured_media')).toEqual([{ kind: 'null', value: null }])
  const [embedded, linked] = valuesOf(post, 'tags')
  expect([embedded.value.title, new URL(linked.value).pathname]).toEqual(['Q&A', `${V2}/tags/8`])
  expect(post.embedded('author')).toEqual([])
})

test('an empty list is told by its header, and a list by name by its members', async () => {
  const none = await read([], { headers: { 'x-wp-total': '0' } })
  expect([none.items, none.total]).toEqual([[], 0])
  const link = '</wp-json/>; rel="https://api.w.org/"'
  const types = await read(
    { post: { name: 'Posts', _links: { collection: to('/types') } } },
    { headers: { link } },
  )
  expect(types.items.map(({ title }) => title)).toEqual(['Posts'])
})

test('the link to the index has a title, and is there once', async () => {
  const link = '</wp-json/>; rel="https://api.w.org/"'
  const settings = await read({ url: 'https://blog.test' }, { headers: { link } })
  expect(settings.links()).toMatchObject([{ title: 'API index', href: settings.url }])
})

test('HAL whose relations are all lists is still HAL', async () => {
  const list = await read({
    _links: { self: [{ href: '/books' }] },
    _embedded: { book: [{ a: 1 }] },
  })
  expect(list.items).toHaveLength(1)
})

test('ordinary data with `routes` is not an index', async () => {
  const gateway = await read({ namespace: 'shop', routes: { '/cart': { port: 80 } } })
  expect(gateway.properties.map(({ name }) => name)).toEqual(['namespace', 'routes'])
})

test('the index lists content first, and no pattern, service or route that needs input', async () => {
  const route = (namespace, args = {}) => ({ namespace, endpoints: [{ methods: ['GET'], args }] })
  const postType = { status: {}, after: {} }
  const index = await read({
    namespaces: ['wp/v2', 'shop/v1', 'wp-site-health/v1'],
    routes: {
      '/shop/v1': route('shop/v1'),
      '/shop/v1/posts': route('shop/v1', postType),
      '/wp/v2/users': route('wp/v2'),
      '/wp/v2/genres': route('wp/v2', { hide_empty: {} }),
      '/wp/v2/posts': route('wp/v2', postType),
      '/wp/v2/posts/(?P<id>[\\d]+)': route('wp/v2', postType),
      '/wp/v2/lookup': route('wp/v2', { ...postType, slug: { required: true } }),
      '/wp-site-health/v1': route('wp-site-health/v1'),
    },
  })
  expect(index.links().map(({ rel, title, href }) => [rel, title, new URL(href).pathname])).toEqual(
    [
      ['posts', 'Posts', `${V2}/posts`],
      ['shop/v1/posts', 'Posts (shop/v1)', '/wp-json/shop/v1/posts'],
      ['genres', 'Genres', `${V2}/genres`],
      ['users', 'Users', `${V2}/users`],
      ['shop/v1', 'shop/v1', '/wp-json/shop/v1'],
    ],
  )
})

test('missing parameters are field errors', async () => {
  const body = {
    code: 'rest_missing_callback_param',
    message: 'Missing: <b>email</b>',
    data: { params: ['email'] },
  }
  await expect(read(body, { status: 400 })).rejects.toMatchObject({
    detail: 'Missing: email',
    fieldErrors: [{ pointer: '/email', message: 'Email is required' }],
  })
})

test('the form and save both write raw text, and only what changed', async () => {
  const { client, writes } = await connect(createWordPressApi())
  const post = await client.describe(await client.get('wp/v2/posts/1'))
  expect(post.form('edit').fields[1].value).toBe(
    'A first look at "The Salt Roads".\n\nCopies are at the front desk.',
  )
  await client.submit(post.form('edit'), { title: 'A & B' })
  // The answer to that write may now stand for the record, with its raw text.
  const cached = await client.get('wp/v2/posts/1')
  await client.save(cached, { ...cached.data, author: 2, content: cached.data.content.rendered })
  expect(writes().map(({ method, body }) => [method, body])).toEqual([
    ['PATCH', '{"title":"A & B"}'],
    ['PATCH', '{"author":2}'],
  ])
})

test.each([
  ['the edit context', (url) => url.includes('context=edit')],
  ['OPTIONS', (_, method) => method === 'OPTIONS'],
])('without %s there is no edit form, whatever Allow says', async (_, isRefused) => {
  const site = createWordPressApi()
  const { client } = await connect(async (request) => {
    if (isRefused(request.url, request.method)) return json({}, { status: 403 })
    const response = await site(request)
    response.headers.set('allow', 'GET, PATCH, DELETE')
    return response
  })
  const post = await client.describe(await client.get('wp/v2/posts/1'))
  expect([post.title, post.form('edit')]).toEqual(['The Salt Roads', undefined])
})

test('without pretty permalinks, writes keep the route in the query', async () => {
  const self = '/?rest_route=/wp/v2/tags/3'
  const endpoints = [{ methods: ['DELETE'], args: { force: { type: 'boolean' } } }]
  const { client, writes } = await connect({
    [self]: { id: 3, _links: { self: [{ href: self }] } },
    [`OPTIONS ${self}`]: { endpoints },
    'DELETE /': { deleted: true },
  })
  await client.delete(await client.get(self))
  expect(writes().map(({ path }) => path)).toEqual([`${self}&force=true`])
})
