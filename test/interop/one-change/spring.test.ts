import fc from 'fast-check'
import { sorted } from '../records/index.js'
import { testOneChange } from './harness.js'
import { date, decimal, ids, integer, isbn, just, opposite, text, urlOf, within } from './values.js'

const idOf = (url) => url && Number(url.split('/').at(-1))

testOneChange('spring', {
  authors: {
    fields: {
      name: { valid: [text], invalid: [just('')] },
      email: { valid: [just(null), integer(1, 999).map((id) => `a${id}@example.test`)] },
      address: { valid: [within('city', text)] },
      // The books own this association, and Spring answers 200 without storing it.
      books: { invalid: [just([])] },
    },
  },
  books: {
    views: ['?projection=summary', '?projection=withAuthor'],
    maintained: ['version'],
    fields: {
      title: { valid: [text], invalid: [just('')] },
      isbn: { valid: [isbn], invalid: [just('123')] },
      genre: { valid: [fc.constantFrom('FICTION', 'SCIENCE', 'HISTORY'), just(null)] },
      price: { valid: [decimal.map(Number)], invalid: [just(-1)], stored: String },
      pages: { valid: [integer(1, 9999), just(null)], invalid: [just(0)] },
      published: { valid: [date, just(null)] },
      available: { valid: [opposite] },
      author: {
        valid: [urlOf(integer(1, 6), (id) => `authors/${id}`), just(null)],
        // Spring would answer 200, and clear the author.
        invalid: [urlOf(just(99), (id) => `authors/${id}`)],
        stored: idOf,
      },
      categories: {
        valid: [urlOf(ids(4), (id) => `categories/${id}`), just([])],
        stored: (urls) => sorted(urls.map(idOf)),
      },
    },
  },
  categories: { fields: { name: { valid: [text] } } },
  loans: {
    where: ({ status }) => status === 'OPEN',
    fields: {
      reader: { valid: [text], invalid: [just('x')] },
      days: { valid: [integer(1, 90)], invalid: [just(91)] },
      note: { valid: [text] },
    },
  },
})
