import { empty, hal, json, serve } from './serve.js'

const link = (href) => ({ href })

/** A small HAL API that keeps state, with `ETag`s, two books a page, and abridged embedded copies. */
export function library() {
  const books = new Map(
    ['Dune', 'Emma', 'Kim', 'Ulysses', 'Walden'].map((title, index) => [
      index + 1,
      { title, pages: 100 + index, notes: `On ${title}` },
    ]),
  )
  const versions = new Map()
  const etagOf = (id) => `"${id}-${versions.get(id) ?? 0}"`
  const full = (id) => ({
    _links: { self: link(`/books/${id}`), author: link('/authors/1') },
    ...books.get(id),
  })
  const abridged = (id) => ({ _links: full(id)._links, title: books.get(id).title })
  const record = (id, status = 200) =>
    hal(full(id), {
      status,
      headers: {
        etag: etagOf(id),
        allow: 'GET, PUT, DELETE',
        ...(status === 201 && { location: `/books/${id}` }),
      },
    })

  function list(url) {
    const page = Number(url.searchParams.get('page') ?? 1)
    const ids = [...books.keys()].filter((id) =>
      books.get(id).title.includes(url.searchParams.get('q') ?? ''),
    )
    const _links = {
      self: link(url.pathname + url.search),
      ...(page > 1 && { prev: link(`/books?page=${page - 1}`) }),
      ...(page * 2 < ids.length && { next: link(`/books?page=${page + 1}`) }),
    }
    const book = ids.slice(page * 2 - 2, page * 2).map(abridged)
    return hal(
      { _links, _embedded: { book }, total: ids.length },
      { headers: { allow: 'GET, POST' } },
    )
  }

  async function handler(request) {
    const url = new URL(request.url)
    const id = Number(/^\/books\/(\d+)$/.exec(url.pathname)?.[1])
    const route = `${request.method} ${id ? '/books/:id' : url.pathname}`
    if (id && !books.has(id)) return json({ detail: 'No such book' }, { status: 404 })
    if (id && (request.headers.get('if-match') ?? etagOf(id)) !== etagOf(id)) return empty(412)
    switch (route) {
      case 'GET /':
        return hal({
          _links: {
            self: link('/'),
            books: { href: '/books{?q}', templated: true },
            author: link('/authors/1'),
            logout: link('/logout'),
          },
        })
      case 'GET /books':
      case 'GET /search':
        return list(url)
      case 'GET /authors/1':
        return hal({
          _links: { self: link('/authors/1') },
          name: 'Ada',
          _embedded: { latest: books.has(1) ? abridged(1) : null },
        })
      case 'POST /books':
        books.set(Math.max(...books.keys()) + 1, await request.json())
        return record(Math.max(...books.keys()), 201)
      case 'GET /books/:id':
        return request.headers.get('if-none-match') === etagOf(id) ? empty(304) : record(id)
      case 'PUT /books/:id':
        books.set(id, await request.json())
        versions.set(id, (versions.get(id) ?? 0) + 1)
        return record(id)
      case 'DELETE /books/:id':
        books.delete(id)
        return empty()
      default:
        return empty(404)
    }
  }
  return { books, handler }
}

/** Serves the library. `intercept(request, answer)` may delay or replace each answer. */
export async function serveLibrary(intercept = (_request, answer) => answer()) {
  const { books, handler } = library()
  return { books, ...(await serve((request) => intercept(request, () => handler(request)))) }
}
