import { expect, test } from 'vitest'
import { empty, json } from '../../support/serve.js'
import { connect } from '../../support/writes.js'

const term = (name) => `http://terms.test/${name}`
const hydra = (name) => `http://www.w3.org/ns/hydra/core#${name}`
const xsd = (name) => `http://www.w3.org/2001/XMLSchema#${name}`
const literal = (type, text) => ({ '@type': xsd(type), '@value': text })
const ld = (body, headers?) => json(body, { type: 'application/ld+json', headers })

const property = (name, range, more?) => ({
  [hydra('property')]: {
    '@id': term(name),
    'http://www.w3.org/2000/01/rdf-schema#range': { '@id': range },
    ...more,
  },
})

async function kiln() {
  const api = await connect({
    '/api': ld({
      '@id': '/api',
      '@type': hydra('ApiDocumentation'),
      [hydra('supportedClass')]: {
        '@id': term('Kiln'),
        [hydra('supportedOperation')]: { [hydra('method')]: 'PUT' },
        [hydra('supportedProperty')]: [
          property('volume', xsd('decimal')),
          property('lit', xsd('boolean')),
          property('built', xsd('date')),
          property('site', term('Site'), { '@type': hydra('Link') }),
        ],
      },
    }),
    '/kiln': ld(
      {
        '@id': '/kiln',
        '@type': term('Kiln'),
        [term('volume')]: literal('decimal', '1.5'),
        [term('lit')]: literal('boolean', 'true'),
      },
      { link: `</api>; rel="${hydra('apiDocumentation')}"` },
    ),
    'PUT /kiln': empty(),
  })
  return { ...api, record: await api.open('/kiln') }
}

test.each([
  ['save', (client, record, values) => client.save(record, { ...record.data, ...values })],
  ['submit', (client, record, values) => client.submit(record.form('edit'), values)],
])('%s writes literals as text with their datatypes, new ones too', async (_name, send) => {
  const { client, record, bodies } = await kiln()
  await send(client, record, {
    [term('volume')]: 2.25,
    [term('lit')]: false,
    [term('built')]: '1999-04-01',
    [term('site')]: 'http://sites.test/1',
  })
  expect(bodies()[0]).toMatchObject({
    [term('volume')]: literal('decimal', '2.25'),
    [term('lit')]: literal('boolean', 'false'),
    [term('built')]: literal('date', '1999-04-01'),
    [term('site')]: { '@id': 'http://sites.test/1' },
  })
})
