import { createShelf, insert, pageOf, type Row } from './shelf.js'

const RICH_TEXT = { type: 'object', properties: { raw: { type: 'string' } } }
const CONTEXT = { type: 'string', enum: ['view', 'edit'] }
const POST_ARGS = {
  status: { type: 'string', enum: ['publish', 'draft'] },
  title: RICH_TEXT,
  content: RICH_TEXT,
  author: { type: 'integer' },
}
const LIST_ARGS = {
  search: { type: 'string' },
  orderby: { type: 'string', enum: ['id', 'title'] },
  order: { type: 'string', enum: ['asc', 'desc'] },
}

const escape = (text: unknown) =>
  String(text).replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** A WordPress site's posts and users, as its editor would see them. */
export function createWordPressApi(shelf = createShelf()) {
  const tables = {
    users: shelf.authors,
    posts: shelf.books.map(({ id, title, author }): Row => {
      const content = `A first look at "${title}".\n\nCopies are at the front desk.`
      return { id, title, content, author, status: 'publish' }
    }),
  }

  return async (request: Request) => {
    const url = new URL(request.url)
    const base = `${url.origin}/wp-json/wp/v2`
    const [type, id] = url.pathname.split('/').slice(4)
    if (!type) {
      const route = (name: string) => [`/wp/v2/${name}`, { namespace: 'wp/v2', methods: ['GET'] }]
      const routes = Object.fromEntries(['users', 'posts', 'posts/(?P<id>[\\d]+)'].map(route))
      return Response.json({ name: 'Library news', namespaces: ['wp/v2'], routes })
    }
    const rows: Row[] = tables[type]
    let row = rows?.find((its) => String(its.id) === id)
    if (!rows || (id && !row))
      return Response.json(
        { code: 'rest_no_route', message: 'Not found.', data: { status: 404 } },
        { status: 404 },
      )

    const isEditing = url.searchParams.get('context') === 'edit' || request.method !== 'GET'
    const rich = (raw: unknown, rendered: string) => ({ ...(isEditing && { raw }), rendered })
    const toJson = ({ title = '', content = '', ...rest }: Row) => {
      const _links = {
        self: [{ href: `${base}/${type}/${rest.id}` }],
        collection: [{ href: `${base}/${type}` }],
      }
      if (type === 'users') return { ...rest, _links }
      return {
        ...rest,
        title: rich(title, escape(title)),
        content: rich(content, escape(content).replace(/.+/g, '<p>$&</p>')),
        _links: { ..._links, author: [{ href: `${base}/users/${rest.author}` }] },
      }
    }

    if (request.method === 'OPTIONS') {
      const writes = row ? ['PATCH', 'DELETE'] : ['POST']
      const endpoints = [
        { methods: ['GET'], args: row ? { context: CONTEXT } : LIST_ARGS },
        ...(type === 'posts' ? writes : []).map((method) => ({
          methods: [method],
          args: method === 'DELETE' ? [] : POST_ARGS,
        })),
      ]
      return Response.json({ namespace: 'wp/v2', endpoints })
    }
    if (request.method === 'DELETE') rows.splice(rows.indexOf(row), 1)
    if (request.method === 'PATCH') Object.assign(row, await request.json())
    if (request.method === 'POST') row = insert(rows, { author: 1, ...(await request.json()) })
    if (row) return Response.json(toJson(row), { status: request.method === 'POST' ? 201 : 200 })

    const page = pageOf(rows, url, {
      text: url.searchParams.get('search') ?? '',
      sort: url.searchParams.get('orderby') ?? 'id',
      descending: url.searchParams.get('order') === 'desc',
    })
    const links = [
      page.previous && `<${page.previous}>; rel="prev"`,
      page.next && `<${page.next}>; rel="next"`,
    ]
    const headers = { 'x-wp-total': String(page.total), link: links.filter(Boolean).join(', ') }
    return Response.json(page.rows.map(toJson), { headers })
  }
}
