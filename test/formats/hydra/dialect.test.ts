import { describe, expect, test } from 'vitest'
import { empty, json } from '../../support/serve.js'
import { connect } from '../../support/writes.js'

const ld = (body) =>
  json({ '@context': '/contexts/Cart', ...body }, { type: 'application/ld+json' })

/** A record of API Platform's, which may be patched and replaced. */
async function platform(values) {
  const operation = ['PATCH', 'PUT'].map((method) => ({ 'hydra:method': method }))
  const api = await connect({
    '/contexts/Cart': ld({ '@context': {} }),
    '/carts/1': ld({ '@id': '/carts/1', ...values, 'hydra:operation': operation }),
    '/carts/2': ld({ '@id': '/carts/2', owner: { '@id': '/people/2', name: 'Bo' } }),
    'PATCH /carts/1': empty(),
  })
  return { ...api, cart: await api.open('/carts/1') }
}

describe.each([
  ['save', (client, cart, values) => client.save(cart, { ...cart.data, ...values })],
  ['submit', (client, cart, values) => client.submit(cart.form('edit'), values)],
])('%s to API Platform', (_name, send) => {
  async function sent(stored, change) {
    const { client, cart, bodies } = await platform(stored)
    await send(client, cart, await change(cart.data, client))
    return bodies()[0]
  }

  test('sends a JSON column whole, and null by PATCH', async () => {
    const values = { extra: { a: 1, b: null }, note: null }
    expect(await sent({ extra: { a: 1, b: 2, c: 3 }, note: 'x' }, () => values)).toEqual(values)
  })

  test('links another record, and does not write it over the old one', async () => {
    const change = async (_, client) => ({ owner: (await client.get('/carts/2')).data.owner })
    expect(await sent({ owner: { '@id': '/people/1', name: 'Al' } }, change)).toEqual({
      owner: '/people/2',
    })
  })

  const keyed = [1, 2].map((id) => ({ '@id': `/rows/${id}`, id, count: 1 }))
  const unkeyed = ['a', 'b', 'c'].map((sku) => ({ '@id': `/rows/${sku}`, sku, count: 1, box: sku }))

  test.each([
    ['moved and changed', keyed, ([a, b]) => [{ ...b, count: 2 }, a], ['/rows/2', '/rows/1']],
    ['changed after a removal', keyed, ([, b]) => [{ ...b, count: 2 }], ['/rows/2']],
    ['put in the place of one', keyed, ([, b]) => [{ count: 1 }, b], [undefined, '/rows/2']],
    ['moved with no key', unkeyed, ([a, , c]) => [{ ...c, count: 2 }, a], ['/rows/c', '/rows/a']],
  ])('tells a member that was %s', async (_name, rows, change, ids) => {
    const body = await sent({ rows }, (data) => ({ rows: change(data.rows) }))
    expect(body.rows.map((row) => (typeof row === 'string' ? row : row['@id']))).toEqual(ids)
  })

  test('refuses a member that could be either of two', async () => {
    const change = ({ rows }) => ({ rows: [{ sku: 'x', count: 1, box: 'x' }, rows[0]] })
    await expect(sent({ rows: unkeyed }, change)).rejects.toMatchObject({
      fieldErrors: [{ pointer: '/rows/0' }],
    })
  })
})
