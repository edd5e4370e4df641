import fc from 'fast-check'
import { testOneChange } from './harness.js'
import { date, decimal, integer, isbn, just, opposite, text, urlOf } from './values.js'

testOneChange('drf', {
  'authors/': { fields: { name: { valid: [text], invalid: [just('')] } } },
  'books/': {
    fields: {
      title: { valid: [text], invalid: [just('x'.repeat(201))] },
      isbn: { valid: [isbn] },
      genre: { valid: [fc.constantFrom('fiction', 'science')], invalid: [just('poetry')] },
      price: { valid: [decimal], invalid: [just('1.234')] },
      published: { valid: [date, just(null)] },
      available: { valid: [opposite] },
      author: {
        valid: [urlOf(integer(1, 6), (id) => `authors/${id}/`)],
        invalid: [urlOf(just(99), (id) => `authors/${id}/`)],
      },
    },
  },
})
