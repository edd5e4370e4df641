export const ROOT = 'http://bench.test/'

const url = (path) => ROOT + path
const list = (length, create) => Array.from({ length }, (_, id) => create(id))
const mapEntries = (object, map) => Object.entries(object).map(([name, value]) => map(name, value))
const mapValues = (object, map) =>
  Object.fromEntries(mapEntries(object, (name, value) => [name, map(value)]))

/** Every record has these 8 fields and 3 links, in whichever format. */
const fields = (id) => ({
  title: `Book ${id}`,
  isbn: String(9_780_000_000_000 + id),
  genre: ['fiction', 'science', 'history'][id % 3],
  price: (id % 50) + 0.5,
  pages: 100 + (id % 400),
  published: `${1950 + (id % 70)}-03-14`,
  available: id % 2 === 0,
  summary: `What happens in book ${id}, in a sentence.`,
})
const self = (id) => url(`books/${id}`)
const related = (id) => ({
  author: url(`authors/${id % 100}`),
  reviews: url(`books/${id}/reviews`),
})
const links = (id) => ({ self: self(id), ...related(id) })

export const halBook = (id) => ({
  ...fields(id),
  _links: mapValues(links(id), (href) => ({ href })),
})

const htmlBook = (id) =>
  `<details><summary><a rel="item" href="${self(id)}">Book ${id}</a></summary><article>
    <dl>${mapEntries(fields(id), (name, value) => `<dt>${name}</dt><dd>${value}</dd>`).join('')}</dl>
    ${mapEntries(related(id), (rel, href) => `<a rel="${rel}" href="${href}">${rel}</a>`).join('')}
  </article></details>`

/** For each format: its media type, and a page of so many books. */
export const FORMATS = {
  HAL: [
    'application/hal+json',
    (size) => ({ _links: { self: { href: ROOT } }, _embedded: { books: list(size, halBook) } }),
  ],
  'Plain JSON': [
    'application/json',
    (size) => ({
      count: size,
      results: list(size, (id) => ({ url: self(id), ...fields(id), ...related(id) })),
    }),
  ],
  'JSON:API': [
    'application/vnd.api+json',
    (size) => ({
      data: list(size, (id) => ({
        type: 'books',
        id: String(id),
        attributes: fields(id),
        relationships: mapValues(related(id), (href) => ({ links: { related: href } })),
        links: { self: self(id) },
      })),
    }),
  ],
  Hydra: [
    'application/ld+json',
    (size) => ({
      '@context': {
        '@vocab': url('vocabulary#'),
        hydra: 'http://www.w3.org/ns/hydra/core#',
        ...mapValues(related(0), () => ({ '@type': '@id' })),
      },
      '@id': ROOT,
      '@type': 'hydra:Collection',
      'hydra:member': list(size, (id) => ({
        '@id': self(id),
        '@type': 'Book',
        ...fields(id),
        ...related(id),
      })),
    }),
  ],
  Siren: [
    'application/vnd.siren+json',
    (size) => ({
      class: ['collection'],
      entities: list(size, (id) => ({
        rel: ['item'],
        properties: fields(id),
        links: mapEntries(links(id), (rel, href) => ({ rel: [rel], href })),
      })),
    }),
  ],
  'Collection+JSON': [
    'application/vnd.collection+json',
    (size) => ({
      collection: {
        href: ROOT,
        items: list(size, (id) => ({
          href: self(id),
          data: mapEntries(fields(id), (name, value) => ({ name, value })),
          links: mapEntries(related(id), (rel, href) => ({ rel, href })),
        })),
      },
    }),
  ],
  WordPress: [
    'application/json',
    (size) =>
      list(size, (id) => ({
        ...fields(id),
        _links: {
          ...mapValues(related(id), (href) => [{ href }]),
          self: [{ href: url(`wp-json/wp/v2/books/${id}`) }],
        },
      })),
  ],
  'JSON Hyper-Schema': [
    `application/json; profile="${url('schema')}"`,
    (size) => list(size, (id) => ({ id, ...fields(id) })),
  ],
  HTML: [
    'text/html',
    (size) => `<!doctype html><title>Books</title>${list(size, htmlBook).join('')}`,
  ],
}

/** What gives the records of 'JSON Hyper-Schema' their links. */
export const SCHEMAS = {
  [url('schema')]: {
    type: 'array',
    items: {
      type: 'object',
      links: [
        { rel: 'self', href: '/books/{id}' },
        { rel: 'author', href: '/books/{id}/author' },
        { rel: 'reviews', href: '/books/{id}/reviews' },
      ],
    },
  },
}

/** A function that gives a new `Response` for the page each time, from bytes made once. */
export function responder(format, size) {
  const [type, create] = FORMATS[format]
  const page = create(size)
  const bytes = new TextEncoder().encode(typeof page === 'string' ? page : JSON.stringify(page))
  return () => new Response(bytes, { headers: { 'content-type': type } })
}
