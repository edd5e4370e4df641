import fc from 'fast-check'
import { sorted } from '../records/index.js'
import { testOneChange } from './harness.js'
import { date, decimal, ids, integer, jsonColumn, just, opposite, text } from './values.js'

testOneChange('drf-json-api', {
  'authors/': { views: ['?include=books'], fields: { name: { valid: [text] } } },
  'books/': {
    views: ['?include=author,tags'],
    fields: {
      title: { valid: [text], invalid: [just('')] },
      genre: { valid: [fc.constantFrom('fiction', 'science')], invalid: [just('poetry')] },
      price: { valid: [decimal] },
      pageCount: { valid: [integer(0, 9999), just(null)], invalid: [just(-1)] },
      published: { valid: [date, just(null)] },
      available: { valid: [opposite] },
      details: { valid: jsonColumn },
      author: { valid: [integer(1, 6).map(String)], invalid: [just('99'), just(null)] },
      tags: { valid: [ids(4).map((list) => list.map(String)), just([])], stored: sorted },
    },
  },
})
