import { testOneChange } from './harness.js'
import { integer, opposite, text } from './values.js'

testOneChange('json-server', {
  authors: { ways: ['save'], fields: { name: { valid: [text] } } },
  books: {
    ways: ['save'],
    fields: {
      title: { valid: [text] },
      year: { valid: [integer(0, 9999)] },
      available: { valid: [opposite] },
      authorId: { valid: [integer(1, 6)] },
    },
  },
})
