// SAP CAP, serving OData 4 from SQLite in WebAssembly. It has no telemetry without a plugin for that.

// The production profile would want SAP's own sign-in service.
process.env.NODE_ENV = 'development'
process.env.CDS_CONFIG = JSON.stringify({
  requires: { db: { kind: 'sqlite', driver: 'sql.js', credentials: { url: ':memory:' } } },
})
const cds = require('@sap/cds')
const express = require('express')

cds.root = __dirname

const numbered = (length, create) => Array.from({ length }, (_, index) => create(index + 1))
const idOf = (kind, number) => `${kind}0000000-0000-4000-8000-${String(number).padStart(12, '0')}`

const rows = {
  Authors: numbered(6, (number) => ({
    ID: idOf('a', number),
    name: `Author ${number}`,
    email: `author${number}@example.test`,
  })),
  Books: numbered(60, (number) => ({
    ID: idOf('b', number),
    title: `Book ${number}`,
    isbn: String(9780000000000 + number),
    genre: ['fiction', 'science', 'history'][number % 3],
    price: number + 0.5,
    published: number % 10 ? `${1960 + number}-03-01` : null,
    available: number % 4 > 0,
    author_ID: idOf('a', ((number - 1) % 6) + 1),
  })),
  Shelves: ['Hall', "Clerk's room"].flatMap((room) =>
    numbered(2, (number) => ({ room, number, label: `${room} ${number}`, subjects: ['maps'] })),
  ),
}

async function start() {
  const model = await cds.load('library.cds')
  cds.model = cds.compile.for.nodejs(model)
  const db = await cds.connect.to('db')
  await cds.deploy(model).to(db)
  for (const [name, entries] of Object.entries(rows))
    await db.run(cds.ql.INSERT.into(`db.${name}`).entries(entries))

  const app = express()
  const library = await cds.serve('LibraryService').from(cds.model).in(app)
  library.on('discount', 'Books', async ({ subject, data }) => {
    const { price } = await cds.ql.SELECT.one.from(subject)
    await cds.ql.UPDATE(subject).with({ price: Math.round(price * (100 - data.percent)) / 100 })
    return cds.ql.SELECT.one.from(subject)
  })
  app.listen(Number(process.argv[2]), '127.0.0.1')
}

void start()
