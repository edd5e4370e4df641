import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'

const ROOT = 'https://api.test/'
const HYDRA = 'http://www.w3.org/ns/hydra/core#'
const parse = (json, url) =>
  createClient({ root: ROOT }).parse(JSON.stringify(json), {
    url,
    contentType: 'application/ld+json',
  })
const triples = (...list) => list.map(([id, key, value]) => ({ '@id': id, [key]: value }))
const ref = (id) => ({ '@id': id })

test('a node for each triple is one record', async () => {
  const open = { '@type': 'http://www.w3.org/2001/XMLSchema#boolean', '@value': 'true' }
  const shop = await parse(
    triples(
      ['/shop', '@type', 'Shop'],
      [`${ROOT}shop`, 'name', 'Corner'],
      ['/shop', 'tag', 'tea'],
      ['/shop', 'tag', 'jam'],
      ['/shop', 'tag', 'tea'],
      ['/shop', 'open', open],
      ['/shop', 'address', ref('_:a')],
      ['_:a', 'city', 'Oslo'],
      ['_:a', 'zip', '0150'],
    ),
    '/shop',
  )
  expect(shop.types).toEqual(['Shop'])
  expect(shop.data).toEqual({
    name: 'Corner',
    tag: ['tea', 'jam'],
    open: 'true',
    address: { city: 'Oslo', zip: '0150' },
  })
  expect(shop.properties[2].values).toEqual([{ kind: 'boolean', value: true }])
})

test('a page of triples has its members, its view and its search', async () => {
  const page = await parse(
    triples(
      ['/shops?page=2', '@type', `${HYDRA}PartialCollectionView`],
      ['/shops?page=2', `${HYDRA}next`, ref('/shops?page=3')],
      ['/shops', '@type', `${HYDRA}Collection`],
      ['/shops', `${HYDRA}view`, ref('/shops?page=2')],
      ['/shops', `${HYDRA}member`, ref('/shops/1')],
      ['/shops', `${HYDRA}member`, { '@id': '/shops/2', city: 'Rome' }],
      ['/shops', `${HYDRA}search`, ref('_:s')],
      ['_:s', `${HYDRA}template`, '/shops{?q}'],
      ['/shops/1', 'name', 'Corner'],
      ['/shops/2', 'name', 'Market'],
    ),
    '/shops?page=2',
  )
  expect(page.items.map(({ data }) => data)).toEqual([
    { name: 'Corner' },
    { name: 'Market', city: 'Rome' },
  ])
  expect(page.link('next').href).toBe(`${ROOT}shops?page=3`)
  expect(page.link('search').href).toBe('/shops{?q}')
})

test('two names for one property are one key', async () => {
  const nodes = triples(['/', 'name', 'Corner'], ['/', 'http://schema.org/name', 'Hjørnet'])
  const shop = await parse({ '@context': 'http://schema.org/', '@graph': nodes })
  expect(shop.data).toEqual({ name: ['Corner', 'Hjørnet'] })
})

test('merging keeps the repeats of an ordered list, and takes null for no statement', async () => {
  const context = { '@vocab': 'https://schema.org/', rolls: { '@container': '@list' } }
  const graph = [
    { '@id': '/game', rolls: [6, 6, 1], winner: null },
    { '@id': '/game', winner: 'Red' },
  ]
  const game = await parse({ '@context': context, '@graph': graph }, '/game')
  expect(game.data).toEqual({ rolls: [6, 6, 1], winner: 'Red' })
})

test('included nodes are merged with those that they name', async () => {
  const included = triples(['/shop', 'city', 'Oslo'], ['/owner', 'name', 'Co-op'])
  const shop = await parse({ '@id': '/shop', owner: ref('/owner'), '@included': included }, '/shop')
  expect(shop.data.city).toBe('Oslo')
  expect(shop.embedded().map(({ data }) => data)).toEqual([{ name: 'Co-op' }])
})
