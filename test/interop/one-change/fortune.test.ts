import { testOneChange } from './harness.js'
import { date, integer, just, opposite, text } from './values.js'

testOneChange('fortune', {
  authors: { fields: { name: { valid: [text] } } },
  books: {
    views: ['?include=author'],
    fields: {
      title: { valid: [text] },
      'page-count': { valid: [integer(0, 9999), just(null)] },
      published: { valid: [date.map((day) => `${day}T12:34:56.789Z`), just(null)] },
      available: { valid: [opposite] },
      author: { valid: [integer(1, 6).map(String), just(null)], invalid: [just('99')] },
    },
  },
})
