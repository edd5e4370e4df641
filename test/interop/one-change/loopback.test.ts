import fc from 'fast-check'
import { testOneChange } from './harness.js'
import { date, decimal, email, integer, isbn, just, opposite, text } from './values.js'

const collections = {
  authors: {
    fields: {
      name: { valid: [text], invalid: [just('')] },
      email: { valid: [email], invalid: [just('nobody')] },
    },
  },
  books: {
    views: ['?filter={"fields":["id","title","price"]}'],
    fields: {
      title: { valid: [text], invalid: [just('')] },
      isbn: { valid: [isbn], invalid: [just('123')] },
      genre: { valid: [fc.constantFrom('fiction', 'science')], invalid: [just('poetry')] },
      price: { valid: [decimal.map(Number)], invalid: [just(-1)] },
      published: { valid: [date.map((day) => `${day}T12:34:56.789Z`)] },
      available: { valid: [opposite] },
      keywords: { valid: [fc.array(text, { minLength: 1, maxLength: 3 }), just([])] },
      authorId: { valid: [integer(1, 6)] },
    },
  },
}

testOneChange('loopback', collections, { openapi: true })
