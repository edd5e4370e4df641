import fc from 'fast-check'
import { sorted } from '../records/index.js'
import { testOneChange } from './harness.js'
import {
  date,
  decimal,
  file,
  ids,
  integer,
  jsonColumn,
  just,
  opposite,
  text,
  within,
} from './values.js'

const upload = { valid: [file, just(null)], stored: (sent) => sent && sent.text() }

testOneChange('drf-hard', {
  'books/': {
    maintained: ['modified'],
    fields: {
      title: { valid: [text], invalid: [just('')] },
      binding: { valid: [fc.constantFrom('hard', 'paper'), just('')], invalid: [just('glue')] },
      price: { valid: [decimal] },
      published: { valid: [date, just(null)] },
      available: { valid: [opposite] },
      details: { valid: jsonColumn },
      sample: upload,
      author: { valid: [integer(1, 6)], invalid: [just(99), just(null)] },
      publisher: { valid: [integer(1, 3), just(null)] },
      tags: { valid: [ids(4), just([])], invalid: [just([1, 99])], stored: sorted },
      chapters: {
        valid: [
          text.map((heading) => (old) => old.map((one, at) => (at ? one : { ...one, heading }))),
          text.map((heading) => (old) => [...old, { heading, pages: 7 }]),
          just((old) => old.toReversed()),
          just([]),
        ],
        invalid: [just([{ heading: 'Minus', pages: -1 }])],
      },
    },
  },
  'bookmarks/': {
    fields: {
      label: { valid: [text] },
      url: { valid: [integer(1, 60).map((id) => `/books/${id}/`)] },
    },
  },
  'publishers/': {
    fields: {
      name: { valid: [text] },
      logo: upload,
      active: { valid: [opposite] },
      address: {
        valid: [within('city', text), within('street', fc.oneof(just(''), text))],
        invalid: [within('city', just(''))],
      },
    },
  },
})
