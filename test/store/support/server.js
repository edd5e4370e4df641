// A server process: `node server.js <directory, postgres:// URL or mongodb:// URL>`.
import { serve } from '@hono/node-server'
import { createApi, defineModel, embeddedStore, mongoStore, postgresStore } from 'relkit/store'
import { AUTHOR, BOOK } from './schemas.js'

const [place] = process.argv.slice(2)
const store = place.startsWith('postgres://')
  ? postgresStore(new (await import('pg')).Pool({ connectionString: place }))
  : place.startsWith('mongodb://')
    ? mongoStore(new (await import('mongodb')).MongoClient(place).db())
    : embeddedStore({ directory: place })
const books = defineModel({ schema: BOOK, store })
const people = defineModel({
  schema: { ...AUTHOR, links: [{ rel: 'self', href: '/people/{id}' }] },
  store,
})
await books.query().count()

serve(
  { fetch: createApi({ models: [books, people] }), hostname: '127.0.0.1', port: 0 },
  ({ port }) => console.log(`http://127.0.0.1:${port}`),
)
