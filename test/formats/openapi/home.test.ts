import { describe, expect, test } from 'vitest'
import {
  answers,
  array,
  described,
  inPath,
  integer,
  object,
  query,
  ref,
  ship,
  string,
} from './reading-support.js'

const list = (rest = {}) => ({ get: answers(array(ship), [], rest) })

async function homeOf(paths, routes = {}, schemas = {}) {
  const api = await described(paths, routes, schemas)
  const home = await api.open(undefined)
  const links = home.links().filter(({ rel }) => !/^(self|service-desc|describedby)$/.test(rel))
  return { ...api, home, links, hrefs: links.map(({ href }) => api.local(href)) }
}

describe('the home of a described API', () => {
  test('links to each list, however it is wrapped, and loads none', async () => {
    const { hrefs, log } = await homeOf({
      '/ships/': list(),
      '/docks': { get: answers(object({ data: array(ship), count: integer })) },
      '/crew': { get: answers(object({ crew: array(ship) })) },
      '/cargoes': { get: answers(object({ data: object({ results: array(ship) }) })) },
      '/tides': { get: answers(), post: answers() },
      '/tides/{id}': { get: answers() },
    })
    expect(hrefs).toEqual(['/ships/', '/docks', '/crew', '/cargoes', '/tides'])
    expect(log().filter((line) => !line.endsWith(' /'))).toEqual([])
  })

  test('has no link to what is not a list, or may act when it is read', async () => {
    const stream = {
      200: { description: '', content: { 'text/event-stream': { schema: array(ship) } } },
    }
    const { hrefs } = await homeOf({
      '/ships/count': { get: answers(object({ count: integer })) },
      '/events': { get: { responses: stream } },
      '/captain': { get: answers(object({ id: integer, items: array(ship) })) },
      '/health': { get: answers(object({ status: string, checks: array(ship) })) },
      '/purge-logs': list(),
      '/deploy': { get: answers(object({ deployments: array(ship) })) },
      '/anchors': list({ summary: 'Drop the anchors' }),
      '/ship/{id}': { get: answers(ship) },
      '/rpc/sink_ships': { get: answers(), post: answers() },
    })
    expect(hrefs).toEqual([])
  })

  test('keeps a collection whose name only begins like a deed', async () => {
    const { hrefs } = await homeOf({
      '/deploy-keys': list(),
      '/deploy-keys/{id}': { get: answers(ship) },
    })
    expect(hrefs).toEqual(['/deploy-keys'])
  })

  test('tells lists of one name apart by their paths', async () => {
    const { links } = await homeOf({
      '/api/v1/ships': list(),
      '/api/v1/navy/ships': list(),
      '/api/v1/navy/docks': list(),
      '/api/v1/pilots/search': list(),
    })
    expect(links.map(({ rel }) => rel).sort()).toEqual([
      'docks',
      'navy/ships',
      'pilots/search',
      'ships',
    ])
  })

  test('lets the links that the root has win, and adds the rest', async () => {
    const { home, local } = await homeOf(
      { '/ships': list(), '/docks': list() },
      { '/': { _links: { fleet: { href: '/ships?afloat=1' } } } },
    )
    expect(home.links().map(({ rel, href }) => [rel, local(href)])).toEqual(
      expect.arrayContaining([
        ['fleet', '/ships?afloat=1'],
        ['docks', '/docks'],
      ]),
    )
    expect(home.link('ships')).toBeUndefined()
  })

  test('leaves a list below one that the root links to for that list to lead to', async () => {
    const { home, hrefs, client } = await homeOf(
      { '/ships': list(), '/ships/afloat': list() },
      {
        '/': { _links: { ships: { href: '/ships' } } },
        '/ships': [],
        '/ships/afloat': [{ id: 1 }],
      },
    )
    expect([home.title, hrefs]).toEqual(['Harbour', ['/ships']])
    expect((await client.follow('/ships', 'afloat')).items).toHaveLength(1)
  })

  test('groups by tag only where there are many', async () => {
    const tagged = (count) =>
      Object.fromEntries(
        Array.from({ length: count }, (_, n) => [
          `/list${n}`,
          list({ tags: [n % 2 ? 'navy' : 'port-controller'] }),
        ]),
      )
    const groups = async (count) =>
      new Set((await homeOf(tagged(count))).links.map(({ group }) => group))
    expect(await groups(4)).toEqual(new Set([undefined]))
    expect(await groups(20)).toEqual(new Set(['Port', 'Navy']))
  })

  test('asks for what is required, and supplies what it can', async () => {
    const required = { required: true }
    const { hrefs, client, log } = await homeOf(
      {
        '/ships': { get: answers(array(ship), [query('flag', string, required)]) },
        '/docks': {
          get: answers(array(ship), [
            query('page', { minimum: 0 }, required),
            query('size', { default: 10 }, required),
          ]),
        },
        '/ports/{port}/pilots': { get: answers(array(ship), [inPath('port')]) },
      },
      { '/ships': [] },
    )
    expect(hrefs).toEqual(['/ships?flag={flag}', '/docks?page=0&size=10', '/ports/{port}/pilots'])
    await client.follow(undefined, 'ships', { flag: 'a&b' })
    expect(log()).toContain('GET /ships?flag=a%26b')
  })

  test('leaves a nested list to its record', async () => {
    const { hrefs } = await homeOf(
      {
        '/ships': { get: answers(array(ref('Ship'))) },
        '/ships/{id}': { get: answers(ref('Ship')) },
        '/ships/{id}/sails': list(),
      },
      {},
      { Ship: ship },
    )
    expect(hrefs).toEqual(['/ships'])
  })
})
