import fc from 'fast-check'
import { testOneChange } from './harness.js'
import { integer, just, text, within } from './values.js'

testOneChange('wordpress', {
  'wp/v2/books': {
    maintained: ['modified', 'modified_gmt'],
    fields: {
      title: { valid: [text] },
      content: { valid: [text.map((line) => `${line} -- [gallery]\r\n\r\nIt's raw`)] },
      slug: { valid: [integer(100, 1e6).map((number) => `slug-${number}`)] },
      author: { valid: [integer(2, 7)], invalid: [just(99)] },
      categories: { valid: [just((old) => (old.length > 0 ? [] : [1]))] },
      meta: { valid: [within('year', integer(1, 3000))], invalid: [within('year', just('soon'))] },
    },
  },
  'wp/v2/users': {
    where: ({ username }) => username !== 'admin',
    fields: { first_name: { valid: [fc.stringMatching(/^[A-Z][a-zé]{1,8}$/)] } },
  },
})
