import fc from 'fast-check'
import { sorted } from '../records/index.js'
import { testOneChange } from './harness.js'
import { date, decimal, ids, integer, isbn, just, opposite, text } from './values.js'

const collections = {
  'authors/': { fields: { name: { valid: [text], invalid: [just('')] } } },
  'books/': {
    maintained: ['modified'],
    fields: {
      title: { valid: [text], invalid: [just('x'.repeat(201))] },
      isbn: { valid: [isbn] },
      genre: {
        valid: [fc.constantFrom('fiction', 'science'), just('')],
        invalid: [just('poetry')],
      },
      price: { valid: [decimal], invalid: [just('1.234')] },
      published: { valid: [date, just(null)] },
      available: { valid: [opposite] },
      author: { valid: [integer(1, 6)], invalid: [just(99)] },
      tags: { valid: [ids(4), just([])], invalid: [just([99])], stored: sorted },
    },
  },
}

testOneChange('drf-spectacular', collections, { openapi: true })
