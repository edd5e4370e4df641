import { createShelf, insert, pageOf, type Row } from './shelf.js'

function linkHeader(links: Record<string, string | undefined>) {
  return Object.entries(links)
    .flatMap(([rel, href]) => (href ? `<${href}>; rel="${rel}"` : []))
    .join(', ')
}

/** Bodies are bare records and arrays. Links, methods and versions are all in headers. */
export function createLinkHeaderApi() {
  const shelf = createShelf()
  const versions = new WeakMap<Row, number>()
  return async (request: Request): Promise<Response> => {
    const url = new URL(request.url)
    const { method } = request
    const [, name = '', id] = url.pathname.split('/')
    const rows = shelf[name]
    const withUrl = (row: Row) => ({ ...row, url: `${url.origin}/${name}/${row.id}/` })
    if (name === '') {
      const link = linkHeader({ books: '/books/', authors: '/authors/' })
      return Response.json({ name: 'Library' }, { headers: { link, allow: 'GET' } })
    }

    if (rows && !id) {
      if (method === 'POST') {
        const location = withUrl(insert(rows, await request.json())).url
        return new Response(null, { status: 201, headers: { location } })
      }
      const { rows: page, total, previous, next } = pageOf(rows, url)
      const headers = {
        link: linkHeader({ prev: previous, next }),
        allow: 'GET, POST',
        'x-total-count': String(total),
      }
      return Response.json(page.map(withUrl), { headers })
    }

    let row = rows?.find((its) => String(its.id) === id)
    if (!rows || !row) return new Response(null, { status: 404 })
    const version = versions.get(row) ?? 1
    const expected = request.headers.get('if-match')
    if (expected && expected !== `"${version}"`) return new Response(null, { status: 412 })
    if (method === 'DELETE') {
      rows.splice(rows.indexOf(row), 1)
      return new Response(null, { status: 204 })
    }
    if (method === 'PUT') {
      const changed: Row = { ...(await request.json()), id: row.id }
      rows[rows.indexOf(row)] = changed
      versions.set((row = changed), version + 1)
    }
    const link = linkHeader({
      collection: `/${name}/`,
      author: row.author ? `/authors/${row.author}/` : undefined,
    })
    return Response.json(withUrl(row), {
      headers: { link, allow: 'GET, PUT, DELETE', etag: `"${versions.get(row) ?? 1}"` },
    })
  }
}
