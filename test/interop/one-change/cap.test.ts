import { testOneChange } from './harness.js'
import { date, decimal, integer, isbn, just, opposite, text } from './values.js'

const author = (number) => `a0000000-0000-4000-8000-${String(number).padStart(12, '0')}`

testOneChange('cap', {
  Authors: {
    fields: {
      name: { valid: [text], invalid: [just(''), just('x'.repeat(101))] },
      email: { valid: [text, just(null)] },
      ID: { invalid: [just(author(99))] },
    },
  },
  Books: {
    views: ['?$select=title,price', '?$expand=author'],
    maintained: ['modifiedAt', 'modifiedBy'],
    fields: {
      title: { valid: [text], invalid: [just(null)] },
      isbn: { valid: [isbn], invalid: [just('12')] },
      genre: {
        valid: [just((old) => (old === 'history' ? 'science' : 'history'))],
        invalid: [just('verse')],
      },
      price: {
        valid: [integer(0, 9998).map((whole) => whole + 0.25), decimal, just(null)],
        invalid: [just(-1)],
        stored: (price) => price && Number(price),
      },
      published: { valid: [date, just(null)], invalid: [just('2023-02')] },
      available: { valid: [opposite] },
      author_ID: { valid: [integer(1, 6).map(author)], invalid: [just(author(99)), just(null)] },
    },
  },
  Shelves: {
    fields: {
      label: { valid: [text, just(null)] },
      dusted: { valid: [date.map((day) => `${day}T12:34:56.789Z`)] },
      subjects: { valid: [text.map((subject) => (old) => [...old, subject])] },
    },
  },
})
