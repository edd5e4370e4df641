// What every fixture beside the first holds. `write` made each, with the version that it is named for.
import { anything, AUTHOR, BOOK } from './schemas.js'

export const LONG_NAME = `${'very-'.repeat(12)}long`

export const THINGS = [
  { name: 'a.b/é', 'x.y': { $z: [1, null] }, id: 9007199254740993n },
  { name: 'edited', text: 'line\u2028end \0 😀' },
]

export function modelsOf({ defineModel }, store, more = {}) {
  return {
    things: defineModel({ schema: anything(), store }),
    long: defineModel({ schema: anything(LONG_NAME), store }),
    authors: defineModel({ schema: AUTHOR, store }),
    books: defineModel({ schema: BOOK, store, ...more }),
  }
}

export async function write(relkit, store) {
  const { things, long, authors, books } = modelsOf(relkit, store)
  await things.query().insert([THINGS[0], { name: 'edited' }, { name: 'deleted' }])
  await things.save(THINGS[1])
  await things.delete({ name: 'deleted' })
  await long.insert({ name: 'kept' })
  await authors.query().insert([9, 10, -50, 1e21].map((id) => ({ id, name: `Author ${id}` })))
  await books.query().insert([
    { name: 'a', title: 'Salt', author: 10 },
    { name: 'b', title: 'Marsh', author: 9 },
    { name: 'c', title: 'Reed', author: 10 },
  ])
}
