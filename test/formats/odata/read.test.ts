import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { empty, json } from '../../support/serve.js'
import { connect } from '../../support/writes.js'
import { csdl, entity, LAMP, list, odata, optionsOf, SETS, shop, TYPES, xml } from './service.js'

const hrefs = (resource) => Object.fromEntries(resource.links().map(({ rel, href }) => [rel, href]))

describe('the service document', () => {
  const value = [
    { name: 'Products', url: 'Products' },
    { name: 'Owner', kind: 'Singleton', url: 'http://inner.test/shop/Owner' },
    { name: 'Recount', kind: 'FunctionImport', url: 'Recount' },
  ]

  test.each([
    ['4.0', json({ '@odata.context': '$metadata', value })],
    ['4.01', json({ '@context': 'http://inner.test/shop/$metadata', value })],
    ['no metadata', json({ value }, { type: 'application/json;odata.metadata=none' })],
  ])('links to sets and singletons in %s, and to no function', async (_, home) => {
    const { client, url } = await shop({ '': home })
    const found = await client.get(url(''))
    expect(found.items).toBeUndefined()
    expect(hrefs(found)).toEqual({ Products: url('Products'), Owner: url('Owner') })
  })

  test('keeps its last segment when it is read without a final slash', async () => {
    const { client, origin } = await connect({ '/shop': { '@odata.context': '$metadata', value } })
    expect((await client.get('/shop')).link('Products').href).toBe(`${origin}/shop/Products`)
  })
})

describe('members', () => {
  test.each([
    ['minimal', json({ '@odata.context': '$metadata#Products', value: [LAMP] })],
    ['4.01', json({ '@context': '$metadata#Products(Id,Name)', value: [LAMP] })],
    ['none', odata({ value: [LAMP] })],
    ['full', list('Products', [{ ...LAMP, '@odata.editLink': 'Products(1)' }])],
    ['a proxy', json({ '@context': 'http://inner.test/v1/$metadata#Products', value: [LAMP] })],
  ])('are at their keys with %s', async (_, Products) => {
    const { open, url } = await shop({ Products })
    const [lamp] = (await open('Products')).items
    expect([lamp.url, lamp.title, lamp.data]).toEqual([url('Products(1)'), 'Lamp', LAMP])
  })

  const keyed = (keys, properties) =>
    xml(
      csdl(
        `<EnumType Name="Side"><Member Name="Left"/></EnumType>
         <TypeDefinition Name="Sku" UnderlyingType="Edm.String"/>
         <ComplexType Name="Info"><Property Name="No" Type="Edm.Int32"/></ComplexType>
         <EntityType Name="Row"><Key>${keys}</Key>${properties}</EntityType>`,
        '<EntitySet Name="Rows" EntityType="self.Row"/>',
      ),
    )
  const rowAt = async ($metadata, row) => {
    const Rows = odata(`{"@odata.context":"$metadata#Rows","value":[${row}]}`)
    const { open, url } = await shop({ $metadata, Rows })
    return (await open('Rows')).items[0].url?.replace(url(''), '')
  }

  test.each([
    ['Edm.String', `"O'Neil/a b?#%"`, "Rows('O''Neil%2Fa%20b%3F%23%25')"],
    ['self.Sku', '"7"', "Rows('7')"],
    ['Edm.Int64', '9007199254740993', 'Rows(9007199254740993)'],
    ['Edm.Int64', '"9007199254740993"', 'Rows(9007199254740993)'],
    ['Edm.Decimal', '1.00000000000000000001', 'Rows(1.00000000000000000001)'],
    [
      'Edm.Guid',
      '"0b7e3c1a-0000-4000-8000-00000000000a"',
      'Rows(0b7e3c1a-0000-4000-8000-00000000000a)',
    ],
    ['Edm.Boolean', 'false', 'Rows(false)'],
    ['Edm.Date', '"2024-02-29"', 'Rows(2024-02-29)'],
    [
      'Edm.DateTimeOffset',
      '"2024-02-29T10:00:00+01:00"',
      'Rows(2024-02-29T10%3A00%3A00%2B01%3A00)',
    ],
    ['Edm.Duration', '"P1D"', "Rows(duration'P1D')"],
    ['self.Side', '"Left"', "Rows(Shop.Model.Side'Left')"],
    ['Edm.Int32', '"1)/Other(2"', undefined],
    ['Edm.String', 'null', undefined],
  ])('with the %s key %s are at %s', async (type, key, address) => {
    const metadata = keyed('<PropertyRef Name="K"/>', `<Property Name="K" Type="${type}"/>`)
    expect(await rowAt(metadata, `{"K":${key}}`)).toBe(address)
  })

  test('have a composite key by its names and aliases, and no URL without all of it', async () => {
    const metadata = keyed(
      '<PropertyRef Name="Room"/><PropertyRef Name="Info/No" Alias="No"/>',
      '<Property Name="Room" Type="Edm.String"/><Property Name="Info" Type="self.Info"/>',
    )
    expect(await rowAt(metadata, '{"Room":"a,b","Info":{"No":2}}')).toBe("Rows(Room='a%2Cb',No=2)")
    expect(await rowAt(metadata, '{"Room":"a"}')).toBeUndefined()
  })

  test('of a relation live in the set that it is bound to, whatever the context resolves to', async () => {
    const { open, url } = await shop({
      'Makers(7)/Products': json({ '@odata.context': '$metadata#Products', value: [LAMP] }),
    })
    const products = await open('Makers(7)/Products')
    expect(products.items[0].url).toBe(url('Products(1)'))
    expect(products.form('create').target).toBe(url('Makers(7)/Products'))
    expect(products.form('create').fields.map(({ name }) => name)).not.toContain('MakerId')
  })

  test('are found by their key', async () => {
    const { client, url } = await shop()
    await client.get(url('Products'))
    expect((await client.collection(url('Products')).get(1)).url).toBe(url('Products(1)'))
    await expect(client.collection(url('Products')).get(2)).rejects.toMatchObject({ status: 404 })
  })

  test('that are contained live below their container', async () => {
    const { open, url } = await shop({
      $metadata: xml(
        csdl(
          `<EntityType Name="Node"><Key><PropertyRef Name="Id"/></Key><Property Name="Id" Type="Edm.Int32"/>
           <NavigationProperty Name="Parts" Type="Collection(self.Node)" ContainsTarget="true"/></EntityType>`,
          '<EntitySet Name="Nodes" EntityType="self.Node"/>',
        ),
      ),
      'Nodes(1)/Parts': list('Nodes(1)/Parts', [{ Id: 2 }]),
    })
    expect((await open('Nodes(1)/Parts')).items[0].url).toBe(url('Nodes(1)/Parts(2)'))
  })
})

test('annotations are neither data nor properties', async () => {
  const { open } = await shop({
    'Products(1)': entity('Products', {
      '@odata.etag': 'W/"1"',
      '#Shop.Model.Restock': {},
      'Name@Shop.Note': 'Short',
      Name: 'Lamp',
      Size: { '@odata.type': '#Shop.Model.Size', Width: 2 },
      Notes: { 'ann@example.test': 'hers' },
    }),
  })
  const lamp = await open('Products(1)')
  expect(lamp.data).toEqual({
    Name: 'Lamp',
    Size: { Width: 2 },
    Notes: { 'ann@example.test': 'hers' },
  })
  expect(JSON.stringify(lamp.properties)).not.toMatch(/odata|Short|Restock/)
})

test('an entity that is repeated under `value` is read once', async () => {
  const { open } = await shop({ 'Products(1)': entity('Products', { ...LAMP, value: [LAMP] }) })
  expect((await open('Products(1)')).data).toEqual(LAMP)
})

test('a row shows its relations by title, with a foreign key or without', async () => {
  const expanded = { ...LAMP, Maker: { Id: 7, Name: 'Acme' }, Brand: { Id: 3, Name: 'Glow' } }
  const { open, url } = await shop({
    'Products?$expand=Maker%2CBrand': list('Products', [expanded]),
  })
  const [lamp] = (await open('Products')).items
  expect(lamp.data).toEqual(LAMP)
  expect(lamp.properties.filter(({ values }) => values[0].kind === 'link')).toEqual([
    {
      name: 'MakerId',
      label: 'Maker',
      values: [{ kind: 'link', value: url('Makers(7)'), title: 'Acme' }],
    },
    {
      name: 'Brand',
      label: 'Brand',
      values: [{ kind: 'link', value: url('Brands(3)'), title: 'Glow' }],
    },
  ])
})

describe('paging', () => {
  const ROWS = Array.from({ length: 60 }, (_, index) => ({ Id: index + 1, Name: `Row ${index}` }))
  /** Pages only if it is asked to, unless it has a `limit` of its own. */
  const products =
    ({ limit = Infinity, refuses = '', ignores = '' }) =>
    ({ url }) => {
      const { [ignores]: ignored, ...options } = optionsOf(url)
      if (refuses in options) return odata({ error: { message: 'Not allowed' } }, { status: 400 })
      const skip = Number(options.$skip ?? 0) + Number(options.$skiptoken ?? 0)
      const wanted = ROWS.slice(skip, skip + Number(options.$top ?? Infinity))
      const top = options.$top ? `&$top=${Number(options.$top) - limit}` : ''
      return list('Products', wanted.slice(0, limit), {
        '@odata.count': options.$count && ROWS.length,
        '@odata.nextLink':
          wanted.length > limit ? `Products?$skiptoken=${skip + limit}${top}` : undefined,
      })
    }

  test.each([
    [{}, 25, 60],
    [{ limit: 10 }, 10, 60],
    [{ refuses: '$count' }, 25, undefined],
    [{ refuses: '$top', limit: 20 }, 20, undefined],
    [{ ignores: '$top' }, 60, undefined],
    [{ ignores: '$skip' }, 60, undefined],
  ])('of a server with %j starts with %i members and reaches all', async (habits, size, total) => {
    const { client, open } = await shop({ Products: products(habits) })
    const link = (await open('')).link('Products')
    const page = await client.get(link)
    expect([page.items.length, page.total, page.listing.isWhole]).toEqual([
      size,
      total,
      size === 60,
    ])
    const ids = []
    for await (const { data } of client.collection(link)) ids.push(data.Id)
    expect(ids).toEqual(ROWS.map(({ Id }) => Id))
  })

  test('goes back, and a page survives in the state', async () => {
    const { open, url } = await shop({ Products: products({}) })
    const page = await open('Products?$top=25&$skip=50')
    expect(hrefs(page)).toEqual({
      first: url('Products?$top=25&$skip=0'),
      prev: url('Products?$top=25&$skip=25'),
    })
    expect(page.listing.urlFor(page.listing.state)).toBe(page.url)
    expect(page.listing.urlFor({})).toBe(url('Products?$top=25&$skip=0'))
  })

  test.each(['Makers(7)/Products?$skiptoken=2', 'Products?$skiptoken=2', '?$skiptoken=2'])(
    'follows the relative link %s',
    async (link) => {
      const { client, url } = await shop({
        'Makers(7)/Products': list('Products', [LAMP], { '@odata.nextLink': link }),
      })
      const page = await client.get(url('Makers(7)/Products'))
      expect(page.link('next').href).toBe(url('Makers(7)/Products?$skiptoken=2'))
    },
  )
})

test.each([
  ['protected', empty(401), /401/],
  ['cut short', xml('<edmx:Edmx><edmx:DataServices>'), /not a CSDL document/],
  ['a page', xml('<html></html>'), /no entity set/],
])('a $metadata that is %s costs only keys and forms', async (_, $metadata, reason) => {
  const { open } = await shop({ $metadata })
  expect((await open('')).rels()).toEqual(['Products', 'Makers', 'Brands'])
  const products = await open('Products')
  expect(products.describeError.message).toMatch(reason)
  expect(products.items.map(({ title, url }) => [title, url])).toEqual([['Lamp', undefined]])
})

test('what plain JSON would give is there too: annotations by name, links and embedded entities', async () => {
  const { client, url, bodies } = await shop({
    'Products(1)': entity('Products', {
      ...LAMP,
      '@odata.etag': 'W/"1"',
      ManualUrl: 'https://manuals.test/1',
      'Parts@odata.count': 3,
      Maker: { '@odata.id': 'Makers(7)', Id: 7 },
    }),
    'PATCH Products(1)': new Response(null, { status: 204 }),
  })
  const lamp = await client.get(url('Products(1)'))
  const { data } = lamp
  expect([data['@odata.etag'], data['Parts@odata.count'], data.Maker['@odata.id']]).toEqual([
    'W/"1"',
    3,
    'Makers(7)',
  ])
  expect(JSON.stringify(data)).not.toContain('@')
  expect(lamp.embedded('Maker')[0].url).toBe(url('Makers(7)'))
  for (const version of [lamp, await client.describe(lamp)])
    expect(version.link('ManualUrl').href).toBe('https://manuals.test/1')
  await client.save(lamp, { ...data, Name: 'Torch' })
  expect(bodies()).toEqual([{ Name: 'Torch' }])
})

test('a root may have a session in parentheses', async () => {
  const { open, url } = await shop({
    '(S(k1))/Trips/$metadata': xml(csdl(TYPES, SETS)),
    '(S(k1))/Trips/Products': odata({ '@odata.context': '$metadata#Products', value: [LAMP] }),
  })
  const { items } = await open('(S(k1))/Trips/Products')
  expect(items[0].url).toBe(url('(S(k1))/Trips/Products(1)'))
})

test('a refusal that is written as a string is the message', async () => {
  const body = { '@odata.context': '$metadata#Edm.String', value: 'Name is taken' }
  const { open } = await shop({ Products: odata(body, { status: 400 }) })
  await expect(open('Products')).rejects.toMatchObject({ detail: 'Name is taken', fieldErrors: [] })
})

test('links that a secure service spells with http stay secure', async () => {
  const page = list('People', [{ '@odata.editLink': 'http://api.test/shop/People(1)' }], {
    '@odata.nextLink': 'http://api.test/shop/People?$skiptoken=1',
  })
  const client = createClient({ root: 'https://api.test/shop/', fetch: async () => page.clone() })
  const people = await client.get('People')
  expect([people.items[0].url, people.link('next').href]).toEqual([
    'https://api.test/shop/People(1)',
    'https://api.test/shop/People?$skiptoken=1',
  ])
})
