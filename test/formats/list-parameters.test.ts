import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { json, serve } from '../support/serve.js'

const jsonApi = json({ links: { posts: '/posts' }, meta: {} }, { type: 'application/vnd.api+json' })
const route = { namespace: 'wp/v2', methods: ['GET'], _links: { self: [{ href: '/posts' }] } }
const wordPress = { namespaces: ['wp/v2'], routes: { '/wp/v2/posts': route } }
const links = (href) => ({ _links: { posts: { href } } })

test.each([
  [
    'JSON:API',
    jsonApi,
    { sort: ['-a', 'b'], fields: { posts: ['a', 'b'] } },
    'sort=-a,b&fields[posts]=a,b',
  ],
  ["JSON:API's filters", jsonApi, { filter: { id: [1, 2] } }, 'filter[id]=1,2'],
  ['Drupal', jsonApi, { 'filter[a][condition][value]': [1] }, 'filter[a][condition][value][]=1'],
  ['WordPress', wordPress, { author: [1, 2], slug: ['a,b'] }, 'author=1,2&slug[]=a,b'],
  [
    'PHP',
    json(links('/posts'), { headers: { 'x-powered-by': 'PHP/8.3' } }),
    { id: [1, 2] },
    'id[]=1&id[]=2',
  ],
  [
    'a template',
    json(links('/posts{?id}'), { headers: { 'x-powered-by': 'PHP/8.3' } }),
    { id: [1, 2] },
    'id=1,2',
  ],
  ['any other server', links('/posts'), { id: [1, 2] }, 'id=1&id=2'],
])('a list reaches %s in its form', async (_, root, params, query) => {
  const api = await serve({ '/': root, '/posts': [] })
  await createClient({ root: api.root }).traverse('posts', { params })
  expect(decodeURIComponent(api.requests.at(-1).path)).toBe(`/posts?${query}`)
})

test('a member of a WordPress list without permalinks is within its route', async () => {
  const api = await serve({ '/': { id: 7 } })
  await createClient({ root: api.root }).collection('/?rest_route=/wp/v2/posts&page=2').get(7)
  expect(api.log()).toEqual(['GET /?rest_route=/wp/v2/posts/7'])
})

test("what JSON:API notes on an identifier is among the record's properties", async () => {
  const meta = { alt: 'A heron', drupal_internal__target_id: 3 }
  const data = {
    type: 'post',
    id: '1',
    relationships: { image: { data: { type: 'file', id: '2', meta } } },
  }
  const post = await createClient({ root: 'https://api.test/' }).parse(JSON.stringify({ data }), {
    contentType: 'application/vnd.api+json',
  })
  const shown = JSON.stringify(post.properties.find(({ name }) => name === 'meta'))
  expect(shown).toMatch(/"image".*"alt".*A heron/)
  expect(shown).not.toContain('drupal_internal')
})
