import { createServer } from 'node:http'
import fortune from 'fortune'
import fortuneHttp from 'fortune-http'
import jsonApi from 'fortune-json-api'

const types = {
  author: { name: String, books: [Array('book'), 'author'] },
  book: {
    title: String,
    pageCount: Number,
    published: Date,
    available: Boolean,
    author: ['author', 'books'],
  },
}

function requireTitle({ request }, record) {
  if (request.method !== 'create') return undefined
  if (!record.title) throw new fortune.errors.BadRequestError('title is required')
  return record
}

const store = fortune(types, { hooks: { book: [requireTitle] } })
await store.create(
  'author',
  Array.from({ length: 6 }, (_, index) => ({ id: index + 1, name: `Author ${index + 1}` })),
)
await store.create(
  'book',
  Array.from({ length: 60 }, (_, index) => ({
    id: index + 1,
    title: `Book ${index + 1}`,
    pageCount: 100 + index,
    published: new Date(Date.UTC(1961 + index, 0)),
    available: true,
    author: (index % 6) + 1,
  })),
)

const listener = fortuneHttp(store, { serializers: [[jsonApi, { maxLimit: 20 }]] })
createServer((request, response) => {
  listener(request, response).catch((error) => console.error(String(error)))
}).listen(Number(process.argv[2]), '127.0.0.1')
