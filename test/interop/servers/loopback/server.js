// Models and controllers are defined by LoopBack's functions, as its decorators would need a compiler.
import { fileURLToPath } from 'node:url'
import { inject } from '@loopback/core'
import repository from '@loopback/repository'
import rest from '@loopback/rest'
import crud from '@loopback/rest-crud'
import explorer from '@loopback/rest-explorer'

const { DefaultCrudRepository, defineModelClass, Entity, juggler, ModelDefinition } = repository
const db = new juggler.DataSource({ name: 'db', connector: 'memory' })

const app = new rest.RestApplication({
  rest: {
    host: '127.0.0.1',
    port: Number(process.argv[2]),
    openApiSpec: { setServersFromRequest: true },
  },
})
app.static('/', fileURLToPath(new URL('public', import.meta.url)))
// Without this, /explorer redirects to a hosted one.
app.component(explorer.RestExplorerComponent)

/** Serves a model with the routes that `lb4 controller` writes, and gives its repository. */
function serve(name, basePath, properties) {
  const id = { type: 'number', id: true, generated: true }
  const definition = new ModelDefinition({ name, properties: { id, ...properties } })
  const model = defineModelClass(Entity, definition)
  const records = new DefaultCrudRepository(model, db)
  const controller = crud.defineCrudRestController(model, { basePath })
  app.bind(`repositories.${name}`).to(records)
  inject(`repositories.${name}`)(controller, undefined, 0)
  app.controller(controller)
  return records
}

const authors = serve('Author', '/authors', {
  name: { type: 'string', required: true, jsonSchema: { minLength: 1 } },
  email: { type: 'string', jsonSchema: { format: 'email' } },
})

const books = serve('Book', '/books', {
  title: { type: 'string', required: true, jsonSchema: { minLength: 1 } },
  isbn: { type: 'string', required: true, jsonSchema: { pattern: '^\\d{13}$' } },
  genre: { type: 'string', default: 'fiction', jsonSchema: { enum: ['fiction', 'science'] } },
  price: { type: 'number', jsonSchema: { minimum: 0 } },
  published: { type: 'date' },
  available: { type: 'boolean', default: true },
  keywords: { type: 'array', itemType: 'string' },
  authorId: { type: 'number' },
})

for (let i = 1; i <= 6; i++) {
  await authors.create({ name: `Author ${i}`, email: `author${i}@example.test` })
}
for (let i = 1; i <= 60; i++) {
  await books.create({
    title: `Book ${i}`,
    isbn: String(9780000000000 + i),
    genre: ['fiction', 'science'][i % 2],
    price: i + 0.5,
    published: i % 10 ? new Date(Date.UTC(1960 + i, 0)) : undefined,
    available: i % 4 > 0,
    keywords: ['signed', 'rare'].slice(i % 3),
    authorId: ((i - 1) % 6) + 1,
  })
}

await app.start()
