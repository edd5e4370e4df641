import { createShelf, insert, pageOf } from './shelf.js'

const $schema = 'http://json-schema.org/draft-04/hyper-schema#'

/** A record's schema. Nothing but its links says where it is, and what may be done to it. */
function recordSchema(name: string, required: string[], properties: object, links: object[] = []) {
  const href = `/${name}/{id}`
  return {
    $schema,
    type: 'object',
    required,
    properties: { id: { type: 'integer', readOnly: true }, ...properties },
    links: [
      { rel: 'self', href },
      { rel: 'update', href, method: 'PUT', schema: { $ref: '#' }, title: 'Edit' },
      { rel: 'destroy', href, method: 'DELETE', title: 'Delete' },
      ...links,
    ],
  }
}

function pageSchema(name: string, record: string) {
  const href = `/${name}`
  return {
    $schema,
    properties: { results: { type: 'array', items: { $ref: record } } },
    links: [
      { rel: 'create', href, method: 'POST', schema: { $ref: record } },
      { rel: 'search', href, schema: { properties: { q: { type: 'string', title: 'Search' } } } },
    ],
  }
}

const SCHEMAS: Record<string, object> = {
  root: { $schema, links: ['books', 'authors'].map((rel) => ({ rel, href: `/${rel}` })) },
  books: pageSchema('books', 'book'),
  authors: pageSchema('authors', 'author'),
  author: recordSchema('authors', ['name'], { name: { type: 'string', minLength: 1 } }),
  book: recordSchema(
    'books',
    ['title', 'author'],
    {
      title: { type: 'string', minLength: 1 },
      pages: { type: 'integer', minimum: 1, description: 'Without the covers.' },
      available: { type: 'boolean', default: true },
      author: { type: 'integer', title: 'Author number' },
    },
    [{ rel: 'author', href: '/authors/{author}' }],
  ),
}

function described(body: unknown, schema: string, status = 200) {
  const headers = { 'content-type': `application/json; profile="/schemas/${schema}"` }
  return new Response(JSON.stringify(body), { status, headers })
}

/** Plain JSON, with a `profile` that names each response's schema. */
export function createHyperSchemaApi() {
  const shelf = createShelf()
  return async (request: Request): Promise<Response> => {
    const url = new URL(request.url)
    const { method } = request
    const [, name = '', id] = url.pathname.split('/')
    if (method === 'OPTIONS') return new Response(null, { status: 405 })
    if (name === '') return described({ name: 'Library' }, 'root')
    if (name === 'schemas' && id && SCHEMAS[id]) return Response.json(SCHEMAS[id])

    const rows = shelf[name]
    const schema = name.slice(0, -1)
    if (rows && !id) {
      if (method === 'POST') return described(insert(rows, await request.json()), schema, 201)
      const { rows: results, ...paging } = pageOf(rows, url, {
        text: url.searchParams.get('q') ?? '',
      })
      return described({ results, ...paging }, name)
    }
    const index = rows?.findIndex((row) => String(row.id) === id) ?? -1
    if (!rows || index < 0) return new Response(null, { status: 404 })
    if (method === 'DELETE') {
      rows.splice(index, 1)
      return new Response(null, { status: 204 })
    }
    if (method === 'PUT') rows[index] = { ...(await request.json()), id: Number(id) }
    return described(rows[index], schema)
  }
}
