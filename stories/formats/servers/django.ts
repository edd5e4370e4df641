import { createShelf, insert, pageOf } from './shelf.js'

const FIELDS = {
  authors: { name: { type: 'string', required: true, max_length: 100 } },
  books: {
    title: { type: 'string', required: true, max_length: 200, help_text: 'As on the cover' },
    pages: { type: 'integer', min_value: 1 },
    available: { type: 'boolean' },
    author: { type: 'field', required: true },
  },
}

/** Plain JSON with bare URLs, which describes its forms as Django REST framework does. */
export function createDjangoApi() {
  const shelf = createShelf()

  return async (request: Request) => {
    const url = new URL(request.url)
    const [kind, id] = url.pathname.split('/').filter(Boolean)
    const urlOf = (...parts) => `${[url.origin, ...parts].join('/')}/`
    if (!kind) return Response.json({ books: urlOf('books'), authors: urlOf('authors') })

    const rows = shelf[kind]
    const row = rows?.find((candidate) => String(candidate.id) === id)
    if (!rows || (id && !row)) return Response.json({ detail: 'Not found.' }, { status: 404 })
    const headers = { allow: row ? 'GET, PUT, PATCH, DELETE, OPTIONS' : 'GET, POST, OPTIONS' }
    const send = (body, status = 200) => Response.json(body, { status, headers })
    const show = ({ id, author, ...rest }) => ({
      url: urlOf(kind, id),
      ...rest,
      ...(author && { author: typeof author === 'string' ? author : urlOf('authors', author) }),
    })

    if (request.method === 'OPTIONS')
      return send({ actions: { [row ? 'PUT' : 'POST']: FIELDS[kind] } })
    if (request.method === 'GET') {
      const { rows: page, total, next = null, previous = null } = pageOf(rows, url)
      return send(row ? show(row) : { count: total, next, previous, results: page.map(show) })
    }
    if (request.method === 'DELETE') {
      rows.splice(rows.indexOf(row), 1)
      return new Response(null, { status: 204 })
    }
    const values = await request.json()
    if (values.title && rows.some((other) => other !== row && other.title === values.title)) {
      return send({ title: ['A book with this title already exists.'] }, 400)
    }
    return row ? send(show(Object.assign(row, values))) : send(show(insert(rows, values)), 201)
  }
}
