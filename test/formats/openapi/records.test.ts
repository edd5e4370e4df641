import { describe, expect, test } from 'vitest'
import { empty, json } from '../../support/serve.js'
import {
  answers,
  array,
  described,
  inPath,
  integer,
  object,
  parametersOf,
  query,
  ref,
  removes,
  ship,
  ships,
  string,
} from './reading-support.js'

/** A list of these rows, each of which the server gives at `pathOf(row)`. */
function keyed(template, rows, pathOf, record = { get: answers(), delete: removes }) {
  const routes = rows.flatMap((row) => [
    [pathOf(row), row],
    [`DELETE ${pathOf(row)}`, empty()],
  ])
  return described(
    { '/ships': { get: answers(array({})) }, [template]: record },
    { '/ships': rows, ...Object.fromEntries(routes) },
  )
}

const writesIn = (log) => log().filter((line) => !/^(GET|OPTIONS)/.test(line))

describe('the key of a described record', () => {
  test.each([
    ['/ships/{ship_id}', { id: 4, name: 'Ada' }, '/ships/4'],
    ['/ships/{id}/', { pk: 4 }, '/ships/4/'],
    ['/ships/{ship_name}', { id: 4, name: 'Ada B' }, '/ships/Ada%20B'],
    ['/ships/{uuid}', { id: 4, uuid: 'f3' }, '/ships/f3'],
    ['/ships/{ship}', { id: 4, call_sign: 'KX' }, '/ships/KX'],
    ['/ships/{id}', { id: 4, documentId: 'x9' }, '/ships/x9'],
    ['/ships/{name}', { metadata: { name: 'ada' } }, '/ships/ada'],
    ['/ships/{shipId}', { id: { id: 'a1', type: 'SHIP' } }, '/ships/a1'],
    [
      '/ships/{owner}/{ship}',
      { id: 4, name: 'ada', owner: { id: 9, login: 'kim' } },
      '/ships/kim/ada',
    ],
    ['/ship/{id}', { id: 4 }, '/ship/4'],
    ['/ships/{id}.{format}', { id: 4 }, '/ships/4.json'],
    ['/ships/{id}', { id: 4, url: '/ships/9' }, '/ships/4'],
  ])('fills %s from %j', async (template, row, path) => {
    const { open, origin } = await keyed(template, [row], () => path)
    expect((await open('/ships')).items[0].url).toBe(origin + path)
  })

  test('is not an id that leads to another record', async () => {
    const rows = [
      { id: 1, number: 1 },
      { id: 2, number: 3 },
      { id: 3, number: 2 },
    ]
    const { open, client, log } = await keyed(
      '/ships/{ship_id}',
      rows,
      ({ number }) => `/ships/${number}`,
    )
    await client.delete((await open('/ships')).items[1])
    expect(writesIn(log)).toEqual(['DELETE /ships/3'])
  })

  test('costs no request where the document names it', async () => {
    const { open, log } = await keyed('/ships/{id}', ships(2), ({ id }) => `/ships/${id}`)
    await open('/ships')
    expect(log().filter((line) => line.startsWith('GET /ships/'))).toEqual([])
  })

  test('aims no write while it is a guess that the server will not confirm', async () => {
    const { open, client, log } = await described(
      {
        '/ships': { get: answers(array(ship)) },
        '/ships/{ref}': { get: answers(ship), delete: removes },
      },
      (request) => (request.url.endsWith('/ships') ? json(ships(2)) : empty(403)),
    )
    const [first] = (await open('/ships')).items
    expect((await client.describe(first)).forms()).toEqual([])
    await expect(client.delete(first)).rejects.toThrow('Nothing was sent')
    expect(writesIn(log)).toEqual([])
  })

  test('is not guessed for a record that cannot be read', async () => {
    const { open, client, log } = await keyed('/ships/{token}', ships(1), () => '/none', {
      delete: removes,
    })
    expect((await open('/ships')).items[0].url).toBeUndefined()
    expect((await client.collection('/ships').deleteAll()).failed).toHaveLength(1)
    expect(writesIn(log)).toEqual([])
  })

  test('is not tried out on an operation that acts', async () => {
    const record = { get: answers(undefined, [], { summary: 'Start a voyage' }) }
    const { open, log } = await keyed('/ships/{ship_id}', ships(1), () => '/ships/1', record)
    expect((await open((await open('/ships')).items[0])).title).toBe('Ship 1')
    expect(log()).not.toContain('GET /ships/1')
  })

  test('never leads to a fixed path beside the records', async () => {
    const { open, local } = await described(
      {
        '/ships': { get: answers(array(ship)) },
        '/ships/{name}': { delete: removes },
        '/ships/all': { delete: removes },
      },
      { '/ships': [{ name: 'ada' }, { name: 'all' }, { name: '..' }] },
    )
    expect((await open('/ships')).items.map(({ url }) => local(url))).toEqual([
      '/ships/ada',
      undefined,
      undefined,
    ])
  })

  test('is the filters on a marked key, where records have no path', async () => {
    const key = { ...integer, description: '<pk/>' }
    const rows = [
      { ship: 1, port: 2, name: 'Ada' },
      { ship: 1, port: 3, name: 'Bo' },
    ]
    const { open, local } = await described(
      {
        '/calls': {
          get: answers(array(object({ ship: key, port: key, name: string })), [
            query('ship'),
            query('port'),
          ]),
        },
      },
      {
        '/calls': (request) =>
          rows.filter(({ port }) => [undefined, `eq.${port}`].includes(parametersOf(request).port)),
      },
    )
    const [, second] = (await open('/calls')).items
    expect(local(second.url)).toBe('/calls?ship=eq.1&port=eq.3')
    const record = await open(second)
    expect([record.title, record.items]).toEqual(['Bo', undefined])
    await expect(open('/calls?ship=eq.1&port=eq.9')).rejects.toMatchObject({ status: 404 })
  })
})

describe('a described record', () => {
  const paths = {
    '/ships': { get: answers(array(ref('Ship'))) },
    '/ships/{id}': { get: answers(undefined, [inPath('id')]) },
  }
  const ada = { id: 1, name: 'Ada' }

  test.each([
    { data: ada, meta: {} },
    { ship: ada },
    { ships: [ada] },
    { code: 0, result: { ship: ada } },
  ])('is taken out of %j', async (body) => {
    const { open } = await described(paths, { '/ships/1': body }, { Ship: ship })
    const record = await open('/ships/1')
    expect([record.title, record.items, record.properties.map(({ name }) => name)]).toEqual([
      'Ada',
      undefined,
      ['id', 'name'],
    ])
  })

  test('is taken out of a declared envelope that has an id too', async () => {
    const { open } = await described(
      { ...paths, '/ships/{id}': { get: answers(object({ id: integer, found: ref('Ship') })) } },
      { '/ships/1': { id: 1, found: ada } },
      { Ship: ship },
    )
    expect((await open('/ships/1')).title).toBe('Ada')
  })

  test('keeps a property of its own that is called as an envelope is', async () => {
    const { open } = await described(
      paths,
      { '/ships/1': { data: ada } },
      { Ship: object({ data: {} }) },
    )
    expect((await open('/ships/1')).properties.map(({ name }) => name)).toEqual(['data'])
  })

  test('is read from its list where it has no GET of its own', async () => {
    const { open, log } = await described(
      {
        '/ships': { get: answers(array(ship), [query('offset')]) },
        '/ships/{id}': { delete: removes },
      },
      {
        '/ships': (request) =>
          ships(5)
            .slice(parametersOf(request).offset ?? 0)
            .slice(0, 2),
      },
    )
    await open('/ships')
    expect((await open('/ships/5')).title).toBe('Ship 5')
    await expect(open('/ships/6')).rejects.toMatchObject({ status: 404 })
    expect(log().filter((line) => line.startsWith('GET /ships/'))).toEqual([])
  })

  test('is found in a list that wraps each member, also under a label of hypermedia', async () => {
    const type = 'application/hal+json'
    const { open, local } = await described(paths, {
      '/ships': json({ content: [{ ship: ada }] }, { type }),
    })
    const [first] = (await open('/ships')).items
    expect([first.title, local(first.url)]).toEqual(['Ada', '/ships/1'])
  })

  test("has the schema's labels and kinds", async () => {
    const Ship = object({
      grt: { title: 'Gross tonnage' },
      log: { format: 'markdown' },
      built_at: { title: 'Built At' },
      rig: ref('Rig'),
    })
    const { open } = await described(
      paths,
      { '/ships/1': { grt: 9, log: 'x', built_at: '2020-01-02', rig: 'brig' } },
      { Ship, Rig: { title: 'RigEnum' } },
    )
    expect(
      (await open('/ships/1')).properties.map(({ label, values }) => [label, values[0].kind]),
    ).toEqual([
      ['Gross tonnage', 'number'],
      ['Log', 'text'],
      ['Built at', 'date'],
      ['Rig', 'string'],
    ])
  })

  test('leads to the lists below it, whose members are found where such records live', async () => {
    const { client, open, local } = await described(
      {
        ...paths,
        '/ports/{port}': { get: answers() },
        '/ports/{id}/moored': { get: answers(array(ref('Ship'))) },
        '/ports/{id}/close': { get: answers() },
        '/ships/{id}': { get: answers(ref('Ship')) },
      },
      { '/ports/7': { id: 7 }, '/ports/7/moored': [ada], '/ships/1': ada },
      { Ship: ship },
    )
    const port = await open('/ports/7')
    expect(port.rels()).toEqual(['moored'])
    expect(local((await client.describe(await client.follow(port, 'moored'))).items[0].url)).toBe(
      '/ships/1',
    )
  })

  test('is not taken for a row of another list that has its name and id', async () => {
    const { open } = await described(
      { ...paths, '/ports/{id}/ships': { get: answers(array({})) } },
      { '/ports/7/ships': [{ id: 1, berth: 4, since: 2020 }], '/ships/1': ada },
      { Ship: ship },
    )
    expect((await open('/ports/7/ships')).items[0].url).toBeUndefined()
  })

  test("keeps its own format's reading", async () => {
    const page = {
      _links: { next: { href: '/ships?p=2' } },
      _embedded: { ships: [{ id: 1, _links: { self: { href: '/fleet/a' } } }, { id: 2 }] },
    }
    const { open, local } = await described(
      paths,
      { '/ships': json(page, { type: 'application/hal+json' }) },
      { Ship: ship },
    )
    const list = await open('/ships')
    expect([...list.items.map(({ url }) => url), list.link('next').href].map(local)).toEqual([
      '/fleet/a',
      '/ships/2',
      '/ships?p=2',
    ])
  })
})
