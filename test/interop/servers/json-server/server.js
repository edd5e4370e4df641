import jsonServer from 'json-server'

const numbered = (length, create) => Array.from({ length }, (_, index) => create(index + 1))

const data = {
  authors: numbered(6, (id) => ({ id, name: `Author ${id}` })),
  books: numbered(60, (id) => ({
    id,
    title: `Book ${id}`,
    year: 1960 + id,
    available: true,
    authorId: ((id - 1) % 6) + 1,
  })),
}

jsonServer
  .create()
  .use(jsonServer.defaults({ bodyParser: true }))
  .use(jsonServer.router(data))
  .listen(Number(process.argv[2]), '127.0.0.1')
