import fc from 'fast-check'
import { testOneChange } from './harness.js'
import { decimal, email, integer, isbn, just, opposite, text } from './values.js'

const author = integer(1, 6).map((number) => `aaaaaaaa-0000-4000-8000-00000000000${number}`)

const collections = {
  authors: {
    fields: { name: { valid: [text] }, email: { valid: [email], invalid: [just('nobody')] } },
  },
  books: {
    views: ['?include=author', '?fields[books]=title,price'],
    fields: {
      title: { valid: [text], invalid: [just('')] },
      isbn: { valid: [isbn], invalid: [just('123')] },
      genre: { valid: [fc.constantFrom('fiction', 'science')], invalid: [just('poetry')] },
      price: { valid: [decimal.map(Number)], invalid: [just(-1)] },
      available: { valid: [opposite] },
      author: { valid: [author, just(null)] },
    },
  },
}

testOneChange('jsonapi-server', collections, { openapi: true })
