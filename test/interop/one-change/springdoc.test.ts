import fc from 'fast-check'
import { testOneChange } from './harness.js'
import { date, decimal, integer, just, opposite, text } from './values.js'

const collections = {
  // A PUT is the only edit, and it nulls whatever it lacks.
  'api/magazines': {
    fields: {
      title: { valid: [text], invalid: [just('')] },
      frequency: {
        valid: [fc.constantFrom('WEEKLY', 'MONTHLY')],
        invalid: [just('DAILY')],
      },
      price: { valid: [decimal.map(Number)], invalid: [just(-1)] },
      founded: { valid: [date] },
      active: { valid: [opposite] },
      publisherId: { valid: [integer(1, 6)], invalid: [just(null)] },
    },
  },
}

testOneChange('springdoc', collections, { openapi: true })
