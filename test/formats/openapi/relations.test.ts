import { describe, expect, test } from 'vitest'
import { empty } from '../../support/serve.js'
import { answers, array, described, integer, query } from './reading-support.js'

const collection = (name, parameters = []) => ({
  [`/${name}`]: { get: answers(array({}), parameters) },
  [`/${name}/{id}`]: { get: answers(), delete: answers() },
})

function harbour(ship, routes = {}) {
  return described(
    {
      ...collection('ships', [query('port_id', integer)]),
      ...collection('ports'),
      ...collection('flags'),
      ...collection('orders'),
      ...collection('yards'),
    },
    {
      '/ships': [{ id: 1, ...ship }],
      '/ships/1': { id: 1, ...ship },
      '/ports': [{ id: 2, name: 'Oslo' }],
      '/ports/90': { id: 90, name: 'Vardø' },
      '/flags': [
        { id: 1, name: 'Red' },
        { id: 2, name: 'Blue' },
      ],
      '/orders': [{ id: 2, name: 'Sail' }],
      '/yards': [{ _id: '64b7f0c2a1', name: 'Aker' }],
      '/yards/64b7f0c2a1': { _id: '64b7f0c2a1', name: 'Aker' },
      ...routes,
    },
  )
}

const shown = ({ properties }) =>
  properties
    .slice(1)
    .map(({ label, values }) => [label, ...values.map(({ title, value }) => title ?? value)])

describe('a key of another collection', () => {
  test.each([
    [{ port_id: 2 }, ['Port', 'Oslo']],
    [{ homePortId: 2 }, ['Home port', 'Oslo']],
    [{ port_id: 90 }, ['Port', 'Vardø']],
    [{ flag: 2 }, ['Flag', 'Blue']],
    [{ flag_ids: [2, 1] }, ['Flags', 'Blue', 'Red']],
    [{ flags: [1] }, ['Flags', 'Red']],
    [{ port: { id: 2, name: 'Oslo' } }, ['Port', 'Oslo']],
    [{ port: { id: 90 } }, ['Port', 'Vardø']],
    [{ flags: [{ id: 2, name: 'Blue' }] }, ['Flags', 'Blue']],
    [{ yard: '64b7f0c2a1' }, ['Yard', 'Aker']],
  ])('is shown by title in %j', async (ship, expected) => {
    const { open } = await harbour(ship)
    expect(shown(await open('/ships/1'))).toEqual([expected])
    expect(shown((await open('/ships')).items[0])).toEqual([expected])
  })

  test.each([
    ['names nothing there', { port_id: 77 }, ['Port ID', 77]],
    ['counts', { flags: 2 }, ['Flags', 2]],
    ['measures', { order: 2 }, ['Order', 2]],
    ['is written as text', { flag: '2' }, ['Flag', '2']],
    ["is the record's own", { ship_id: 1 }, ['Ship ID', 1]],
  ])('is not seen in a number that %s', async (_, ship, expected) => {
    const { open } = await harbour(ship)
    expect(shown(await open('/ships/1'))).toEqual([expected])
  })

  test('can be followed, leaves the data as it is, and gives its filter a picker', async () => {
    const { open, client, local } = await harbour({ port_id: 90 })
    expect((await client.follow('/ships/1', 'port')).title).toBe('Vardø')
    const list = await open('/ships')
    expect(list.items[0].data).toEqual({ id: 1, port_id: 90 })
    const [{ kind, optionsSource }] = list.listing.filters
    expect([kind, local(optionsSource.href), optionsSource.valueKey]).toEqual([
      'relation',
      '/ports',
      'id',
    ])
  })

  test('costs only itself if its list is refused', async () => {
    const { open } = await harbour({ port_id: 2, flag: 1 }, { '/ports': empty(403) })
    const ship = await open('/ships/1')
    expect([ship.describeError, shown(ship)]).toEqual([
      undefined,
      [
        ['Port ID', 2],
        ['Flag', 'Red'],
      ],
    ])
  })
})

describe('a copy of a member of another collection', () => {
  test.each([
    ['has another name', { id: 2, name: 'Bergen' }],
    ['shares only an id', { id: 2, berth: 'North' }],
    ['has no key', { name: 'Oslo' }],
  ])('is not seen in an object that %s', async (_, port) => {
    const ship = await (await harbour({ port })).open('/ships/1')
    expect([ship.link('port'), ship.properties[1].values[0].kind]).toEqual([undefined, 'map'])
  })

  test('keeps in sight what the member lacks', async () => {
    const { open } = await harbour({ flags: [{ id: 1, name: 'Red', mast: 'Fore' }] })
    const [{ value: properties }] = (await open('/ships/1')).properties[1].values
    expect(shown({ properties: [undefined, ...properties] })).toEqual([
      ['Flags', 'Red'],
      ['Mast', 'Fore'],
    ])
  })

  test('gives one link where the key is there too', async () => {
    const { open, local } = await harbour({ portId: 2, port: { id: 2, name: 'Oslo' } })
    const links = (await open('/ships/1')).links().filter(({ rel }) => rel === 'port')
    expect(links.map(({ href }) => local(href))).toEqual(['/ports/2'])
  })
})
