import { createShelf, insert, pageOf, type Row } from './shelf.js'

const reply = (document: object, status = 200) =>
  Response.json(document, { status, headers: { 'content-type': 'application/vnd.api+json' } })

/** A JSON:API server that describes no form, and says in `Allow` what it takes. */
export function createJsonApi() {
  const shelf = createShelf()

  const toResource = (type: string, { id, author, ...attributes }: Row) => ({
    type,
    id: String(id),
    attributes,
    ...(type === 'books' && {
      relationships: { author: { data: author ? { type: 'authors', id: String(author) } : null } },
    }),
    links: { self: `/${type}/${id}` },
  })
  const included = (rows: Row[]) =>
    shelf.authors
      .filter(({ id }) => rows.some(({ author }) => author === id))
      .map((row) => toResource('authors', row))

  return async (request: Request) => {
    const url = new URL(request.url)
    const [, type, id] = url.pathname.split('/')
    if (!type)
      return reply({ meta: { name: 'Library' }, links: { books: '/books', authors: '/authors' } })
    const rows = shelf[type]
    let row = rows?.find((its) => String(its.id) === id)
    if (!rows || (id && !row)) return reply({ errors: [{ title: 'No such record' }] }, 404)

    if (request.method === 'OPTIONS') {
      const allow = row ? 'GET, PATCH, DELETE' : 'GET, POST'
      return new Response(null, { status: 204, headers: { allow } })
    }
    if (request.method === 'DELETE') {
      rows.splice(rows.indexOf(row), 1)
      return new Response(null, { status: 204 })
    }
    if (request.method !== 'GET') {
      const { attributes, relationships } = (await request.json()).data
      const values = { ...row, ...attributes }
      if (relationships?.author) values.author = Number(relationships.author.data?.id) || null
      if (type === 'books' && !values.title) {
        const source = { pointer: '/data/attributes/title' }
        return reply({ errors: [{ detail: 'A book needs a title.', source }] }, 422)
      }
      row = row ? Object.assign(row, values) : insert(rows, values)
    }
    if (row) {
      const document = { data: toResource(type, row), included: included([row]) }
      return reply(document, request.method === 'POST' ? 201 : 200)
    }
    const page = pageOf(rows, url)
    return reply({
      data: page.rows.map((its) => toResource(type, its)),
      included: included(page.rows),
      links: { self: url.href, prev: page.previous ?? null, next: page.next ?? null },
      meta: { total: page.total },
    })
  }
}
