import express from 'express'
import jsonApi from 'jsonapi-server'

const { Joi, MemoryHandler } = jsonApi
const port = Number(process.argv[2])
const times = (length, make) => Array.from({ length }, (_, index) => make(index + 1))
const uuid = (letter, number) =>
  `${letter.repeat(8)}-0000-4000-8000-${String(number).padStart(12, '0')}`

// Left to itself, it would listen on every address.
const router = express()

jsonApi.setConfig({
  router,
  protocol: 'http',
  hostname: '127.0.0.1',
  port,
  base: 'rest',
  graphiql: false,
  swagger: { title: 'Library', version: '1.0.0' },
})

jsonApi.define({
  resource: 'authors',
  handlers: new MemoryHandler(),
  attributes: {
    name: Joi.string().required(),
    email: Joi.string().email(),
    books: Joi.belongsToMany({ resource: 'books', as: 'author' }),
  },
  examples: times(6, (i) => ({
    id: uuid('a', i),
    type: 'authors',
    name: `Author ${i}`,
    email: `author${i}@example.test`,
  })),
})

jsonApi.define({
  resource: 'books',
  handlers: new MemoryHandler(),
  attributes: {
    title: Joi.string().required().description('Title on the cover'),
    isbn: Joi.string().regex(/^\d{13}$/),
    genre: Joi.string().valid('fiction', 'science'),
    price: Joi.number().min(0),
    available: Joi.boolean(),
    author: Joi.one('authors'),
  },
  examples: times(60, (i) => ({
    id: uuid('b', i),
    type: 'books',
    title: `Book ${i}`,
    isbn: String(9780000000000 + i),
    genre: ['fiction', 'science'][i % 2],
    price: i + 0.5,
    available: i % 4 > 0,
    author: { type: 'authors', id: uuid('a', ((i - 1) % 6) + 1) },
  })),
})

jsonApi.start()
router.listen(port, '127.0.0.1')
