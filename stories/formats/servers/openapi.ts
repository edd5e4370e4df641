import { createShelf, insert, pageOf } from './shelf.js'

const ID = { type: 'integer', readOnly: true }
const TEXT = { type: 'string', minLength: 1 }
const SCHEMAS = {
  Author: { type: 'object', required: ['name'], properties: { id: ID, name: TEXT } },
  Book: {
    type: 'object',
    required: ['title'],
    properties: {
      id: ID,
      title: TEXT,
      pages: { type: 'integer', minimum: 1 },
      available: { type: 'boolean' },
      author_id: { type: ['integer', 'null'] },
    },
  },
}

function pathsOf(list: string, name: string) {
  const holding = (schema: object) => ({
    description: name,
    content: { 'application/json': { schema } },
  })
  const member = { $ref: `#/components/schemas/${name}` }
  const page = {
    type: 'object',
    properties: { total: { type: 'integer' }, items: { type: 'array', items: member } },
  }
  const write = { requestBody: holding(member), responses: { 200: holding(member) } }
  return {
    [list]: {
      get: {
        parameters: [
          { name: 'page', in: 'query', schema: { type: 'integer', default: 1 } },
          { name: 'search', in: 'query', schema: { type: 'string' } },
        ],
        responses: { 200: holding(page) },
      },
      post: write,
    },
    [`${list}/{id}`]: {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      get: { responses: { 200: holding(member) } },
      patch: write,
      delete: { responses: { 204: { description: 'Deleted' } } },
    },
  }
}

const DOCUMENT = {
  openapi: '3.1.0',
  info: { title: 'Library', version: '1' },
  paths: { ...pathsOf('/books', 'Book'), ...pathsOf('/authors', 'Author') },
  components: { schemas: SCHEMAS },
}

/** Bare JSON with no links, and a document that describes it. */
export function createDescribedApi() {
  const shelf = createShelf()
  shelf.books = (shelf.books ?? []).map(({ author, ...book }) => ({ ...book, author_id: author }))

  return async (request: Request): Promise<Response> => {
    const url = new URL(request.url)
    const { method } = request
    if (url.pathname === '/openapi.json') return Response.json(DOCUMENT)
    if (method === 'OPTIONS') return new Response(null, { status: 405 })

    const [, name = '', id] = url.pathname.split('/')
    const rows = shelf[name]
    if (rows && !id) {
      if (method === 'POST') return Response.json(insert(rows, await request.json()))
      const { rows: items, total } = pageOf(rows, url, {
        text: url.searchParams.get('search') ?? '',
      })
      return Response.json({ total, items })
    }

    const row = rows?.find((its) => String(its.id) === id)
    if (!rows || !row) return Response.json({ detail: 'Not found' }, { status: 404 })
    if (method === 'DELETE') {
      rows.splice(rows.indexOf(row), 1)
      return new Response(null, { status: 204 })
    }
    return Response.json(method === 'PATCH' ? Object.assign(row, await request.json()) : row)
  }
}
