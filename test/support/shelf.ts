import { empty, hal, serve } from './serve.js'

const TITLES = ['Kim', 'Dune', 'Walden', 'Emma', 'Ulysses', 'Kindred', 'Middlemarch']

/**
 * A HAL-FORMS list of seven books, three a page, that searches, filters by genre and sorts by title.
 * Its rows have no forms. A record can be borrowed once, and deleted while it is not on loan.
 */
export async function serveShelf(intercept = (_request, answer) => answer()) {
  const books = new Map(
    TITLES.map((title, index) => [
      index + 1,
      { title, genre: index % 2 ? 'novel' : 'essay', pages: 70 - index * 10, isLent: false },
    ]),
  )
  const row = (id) => ({ _links: { self: { href: `/books/${id}` } }, ...books.get(id) })
  const record = (id) =>
    hal({
      ...row(id),
      _templates: books.get(id).isLent
        ? {}
        : {
            borrow: { method: 'POST', target: `/books/${id}/loan`, properties: [{ name: 'days' }] },
            remove: { method: 'DELETE' },
          },
    })

  function list(url) {
    const { q = '', genre, sort, page = 1 } = Object.fromEntries(url.searchParams)
    const ids = [...books.keys()].filter(
      (id) => books.get(id).title.includes(q) && (!genre || books.get(id).genre === genre),
    )
    if (sort) ids.sort((a, b) => books.get(a).title.localeCompare(books.get(b).title))
    if (sort === '-title') ids.reverse()
    const last = Math.ceil(ids.length / 3)
    const at = (number) => {
      const query = new URLSearchParams(url.search)
      query.set('page', number)
      return { href: `/books?${query}` }
    }
    const properties = [
      { name: 'q' },
      { name: 'genre', options: { inline: ['novel', 'essay'], maxItems: 1 } },
      { name: 'sort', options: { inline: ['title', '-title'], maxItems: 1 } },
    ]
    return hal({
      _links: {
        self: { href: url.pathname + url.search },
        ...(page > 1 && { prev: at(page - 1) }),
        ...(page < last && { next: at(Number(page) + 1), last: at(last) }),
      },
      _embedded: { books: ids.slice(page * 3 - 3, page * 3).map(row) },
      _templates: { search: { method: 'GET', target: '/books', properties } },
      total: ids.length,
    })
  }

  function answer({ method, url: href }) {
    const url = new URL(href)
    const id = Number(url.pathname.split('/')[2])
    if (method === 'OPTIONS') return empty(405)
    if (url.pathname === '/books') return list(url)
    if (!books.has(id)) return empty(404)
    if (method === 'POST') books.get(id).isLent = true
    if (method === 'DELETE') books.delete(id)
    return method === 'DELETE' ? empty() : record(id)
  }
  return { books, ...(await serve((request) => intercept(request, () => answer(request)))) }
}
