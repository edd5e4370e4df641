// A server process: `node server.js <directory or postgres:// URL>`.
import { serve } from '@hono/node-server'
import { createApi, defineModel, embeddedStore, postgresStore } from 'relkit/store'
import { BOOK } from './schemas.js'

const [place] = process.argv.slice(2)
const store = place.startsWith('postgres://')
  ? postgresStore(new (await import('pg')).Pool({ connectionString: place }))
  : embeddedStore({ directory: place })
const books = defineModel({ schema: BOOK, store })
await books.query().count()

serve({ fetch: createApi({ models: [books] }), hostname: '127.0.0.1', port: 0 }, ({ port }) =>
  console.log(`http://127.0.0.1:${port}`),
)
