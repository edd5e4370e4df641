const clownface = require('clownface')
const rdf = { ...require('@rdfjs/data-model'), ...require('@rdfjs/dataset') }

const vocabulary = (base) => (name) => rdf.namedNode(base + name)
const root = `http://127.0.0.1:${process.argv[2]}/`
const type = rdf.namedNode('http://www.w3.org/1999/02/22-rdf-syntax-ns#type')
const graphs = new Map()

module.exports = {
  rdf,
  root,
  type,
  graphs,
  own: vocabulary(`${root}api#`),
  hydra: vocabulary('http://www.w3.org/ns/hydra/core#'),
  schema: vocabulary('http://schema.org/'),
  xsd: vocabulary('http://www.w3.org/2001/XMLSchema#'),
  add(path, ...types) {
    const node = clownface({ dataset: rdf.dataset(), term: rdf.namedNode(root + path) }).addOut(
      type,
      types,
    )
    graphs.set(node.value, node)
    return node
  },
  loader: {
    async forClassOperation(term) {
      const node = graphs.get(term.value)
      return node
        ? [
            {
              term,
              prefetchDataset: node.dataset,
              dataset: async () => node.dataset,
              types: new Set(node.out(type).terms),
            },
          ]
        : []
    },
    forPropertyOperation: async () => [],
  },
}
