const clownface = require('clownface')
const { rdf, type, graphs, hydra, schema } = require('./store.cjs')

const PAGE = 20
let lastId = 100
const handler = (run) => (req, res, next) => run(req, res).catch(next)
const fail = (status, message) => Object.assign(new Error(message), { status })

/** The request's description of one resource of a class, under the name `term`, checked against the documentation. */
async function received(req, term) {
  if (!req.dataset) throw fail(415, 'Send RDF, such as JSON-LD or Turtle')
  const expected = req.hydra.operation.out(hydra('expects'))
  const dataset = await req.dataset().catch((error) => {
    throw fail(400, error.message)
  })
  const sent = clownface({ dataset }).has(type, expected.term).toArray()[0]
  if (!sent) throw fail(400, `The body describes no ${expected.value}`)
  const node = clownface({ dataset: rdf.dataset(), term })
  for (const { predicate, object } of dataset.match(sent.term)) node.addOut(predicate, object)
  for (const field of expected.out(hydra('supportedProperty')).has(hydra('required')).toArray()) {
    if (!node.out(field.out(hydra('property')).term).values.some(Boolean))
      throw fail(400, `${field.out(hydra('title')).value} is required`)
  }
  if (node.out(schema('isbn')).values.some((isbn) => !/^\d{13}$/.test(isbn)))
    throw fail(400, 'ISBN must have 13 digits')
  return node
}

exports.read = handler(async (req, res) => res.dataset(await req.hydra.resource.dataset()))

exports.list = handler(async (req, res) => {
  const { term } = req.hydra.resource
  const { q = '' } = req.query,
    page = Number(req.query.page ?? 1)
  const pageUrl = (number) =>
    rdf.namedNode(`${term.value}?${new URLSearchParams({ ...(q && { q }), page: number })}`)
  const members = [...graphs.values()].filter(
    (node) => node.value.startsWith(`${term.value}/`) && node.out(schema('name')).value.includes(q),
  )
  const pages = Math.ceil(members.length / PAGE) || 1
  const list = clownface({
    dataset: rdf.dataset([...(await req.hydra.resource.dataset())]),
    term,
  }).addOut(hydra('totalItems'), members.length)
  for (const member of members.slice((page - 1) * PAGE, page * PAGE)) {
    list.addOut(hydra('member'), member.term)
    for (const quad of member.dataset) list.dataset.add(quad)
  }
  list.addOut(hydra('view'), pageUrl(page), (view) => {
    view
      .addOut(type, hydra('PartialCollectionView'))
      .addOut(hydra('first'), pageUrl(1))
      .addOut(hydra('last'), pageUrl(pages))
    if (page > 1) view.addOut(hydra('previous'), pageUrl(page - 1))
    if (page < pages) view.addOut(hydra('next'), pageUrl(page + 1))
  })
  list.addOut(hydra('search'), (search) =>
    search
      .addOut(type, hydra('IriTemplate'))
      .addOut(hydra('template'), `${term.value}{?q}`)
      .addOut(hydra('mapping'), (mapping) =>
        mapping.addOut(hydra('variable'), 'q').addOut(hydra('property'), hydra('freetextQuery')),
      ),
  )
  await res.dataset(list.dataset)
})

exports.create = handler(async (req, res) => {
  const node = await received(req, rdf.namedNode(`${req.hydra.resource.term.value}/${++lastId}`))
  graphs.set(node.value, node)
  await res.status(201).location(node.value).dataset(node.dataset)
})

exports.replace = handler(async (req, res) => {
  const node = await received(req, req.hydra.resource.term)
  graphs.set(node.value, node)
  await res.dataset(node.dataset)
})

exports.remove = handler(async (req, res) => {
  graphs.delete(req.hydra.resource.term.value)
  res.status(204).end()
})
