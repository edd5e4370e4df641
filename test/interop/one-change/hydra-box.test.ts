import { testOneChange } from './harness.js'
import { date, decimal, integer, isbn, just, text, urlOf } from './values.js'

const schema = (name) => `http://schema.org/${name}`
const typed = (type) => (value) =>
  value === null
    ? undefined
    : { '@type': `http://www.w3.org/2001/XMLSchema#${type}`, '@value': String(value) }

testOneChange('hydra-box', {
  authors: { fields: { [schema('name')]: { valid: [text] } } },
  books: {
    fields: {
      [schema('name')]: { valid: [text], invalid: [just('')] },
      [schema('isbn')]: { valid: [isbn], invalid: [just('123')] },
      [schema('price')]: { valid: [decimal.map(Number)], stored: typed('decimal') },
      [schema('datePublished')]: { valid: [date, just(null)], stored: typed('date') },
      [schema('author')]: {
        valid: [urlOf(integer(1, 6), (id) => `authors/${id}`)],
        stored: (url) => ({ '@id': url }),
      },
    },
  },
})
