import { createApi, defineModel, embeddedStore } from 'relkit/store'
import { caller } from './http.js'
import { AUTHOR, BOOK } from './schemas.js'

const LENDING = {
  required: ['to'],
  properties: { to: { type: 'integer' }, days: { type: 'integer', default: 7 } },
  links: [{ rel: 'to', href: '/authors/{to}', mustExist: true }],
}

/** An API over two authors and three books. */
export async function library(options = {}) {
  const store = embeddedStore()
  const lent = []
  const authors = defineModel({ schema: AUTHOR, store })
  const books = defineModel({
    schema: BOOK,
    store,
    actions: {
      lend: {
        schema: LENDING,
        when: ({ isOut }) => !isOut,
        change: () => ({ isOut: true }),
        after: ({ name }, input) => lent.push([name, input]),
      },
      restock: { when: ({ isOut }) => isOut === true, change: () => ({ isOut: undefined }) },
    },
  })
  await authors.query().insert([{ name: 'Zoë', password: 'hunter2' }, { name: 'Bo' }])
  await books.query().insert([
    { name: 'a', title: 'Alpha', author: 1, votes: 5 },
    { name: 'b', title: 'Beta', author: 2, votes: 9 },
    { name: 'c', title: 'Gamma', author: 1, votes: 1 },
  ])
  const handler = createApi({ models: [books, authors], ...options })
  const dump = async () => [(await books.collection()).data, (await authors.collection()).data]
  return { store, books, authors, lent, handler, dump, call: caller(handler) }
}
