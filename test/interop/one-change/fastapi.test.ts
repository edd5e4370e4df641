import fc from 'fast-check'
import { testOneChange } from './harness.js'
import { date, decimal, email, integer, isbn, just, opposite, text } from './values.js'

const collections = {
  'authors/': {
    fields: {
      name: { valid: [text], invalid: [just('')] },
      email: { valid: [email, just(null)] },
    },
  },
  'books/': {
    fields: {
      title: { valid: [text], invalid: [just('x'.repeat(201))] },
      isbn: { valid: [isbn], invalid: [just('123')] },
      genre: { valid: [fc.constantFrom('fiction', 'science')], invalid: [just('poetry')] },
      price: { valid: [decimal], invalid: [just('1.234')] },
      published: { valid: [date, just(null)] },
      available: { valid: [opposite] },
      author_id: { valid: [integer(1, 6), just(null)], invalid: [just(99)] },
    },
  },
}

testOneChange('fastapi', collections, { openapi: true })
