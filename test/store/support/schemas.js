export const AUTHOR = {
  title: 'Author',
  type: 'object',
  required: ['name'],
  properties: {
    id: { type: 'integer', readOnly: true },
    name: { type: 'string' },
    password: { type: 'string', writeOnly: true },
  },
  links: [{ rel: 'self', href: '/authors/{id}' }],
}

export const BOOK = {
  title: 'Book',
  type: 'object',
  required: ['name'],
  properties: {
    name: { type: 'string' },
    title: { type: 'string', minLength: 1 },
    votes: { type: 'integer', minimum: 0, default: 0 },
    author: { type: 'integer' },
    note: { type: ['string', 'null'] },
    isOut: { type: 'boolean', readOnly: true },
    shelf: { $ref: '#/definitions/shelf' },
  },
  definitions: {
    shelf: { type: 'object', properties: { floor: { type: 'integer', default: 1 } } },
  },
  links: [
    { rel: 'self', href: '/books/{name}' },
    { rel: 'author', href: '/authors/{author}', mustExist: true },
  ],
}

/** Takes any record that has a `name`. */
export const anything = (collection = 'things') => ({
  links: [{ rel: 'self', href: `/${collection}/{name}` }],
})
