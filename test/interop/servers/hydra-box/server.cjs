// hydra-box routes, negotiates and serializes. Paging, search and validation are in handlers.cjs.
const express = require('express')
const hydraBox = require('hydra-box')
const { rdf, root, add, loader, own, hydra, schema, xsd } = require('./store.cjs')

add('', own('Library'))
  .addOut(schema('name'), 'Library')
  .addOut(own('books'), add('books', own('Books'), hydra('Collection')).term)
  .addOut(own('authors'), add('authors', own('Authors'), hydra('Collection')).term)
for (let i = 1; i <= 6; i++) {
  add(`authors/${i}`, schema('Person'))
    .addOut(schema('name'), `Author ${i}`)
    .addOut(schema('email'), `author${i}@example.test`)
}
for (let i = 1; i <= 60; i++) {
  const book = add(`books/${i}`, schema('Book'))
    .addOut(schema('name'), `Book ${i}`)
    .addOut(schema('isbn'), String(9780000000000 + i))
    .addOut(schema('genre'), ['fiction', 'science', 'history'][i % 3])
    .addOut(schema('price'), rdf.literal(`${i}.5`, xsd('decimal')))
    .addOut(own('available'), rdf.literal(String(i % 4 > 0), xsd('boolean')))
    .addOut(schema('author'), rdf.namedNode(`${root}authors/${((i - 1) % 6) + 1}`))
  if (i % 10) book.addOut(schema('datePublished'), rdf.literal(`${1960 + i}-03-01`, xsd('date')))
}

const api = hydraBox.Api.fromFile(`${__dirname}/api.ttl`, {
  path: '/api',
  codePath: __dirname,
}).rebase('http://library.test/', root)
express()
  .use(hydraBox.middleware(api, { loader, baseIriFromRequest: true }))
  .use((error, req, res, next) => {
    if (res.headersSent) return next(error)
    const { status = 500, message } = error
    res.status(status).type('application/problem+json').json({ status, title: message })
  })
  .listen(Number(process.argv[2]), '127.0.0.1')
