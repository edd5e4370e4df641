import { describe, expect, test } from 'vitest'
import { empty } from '../../support/serve.js'
import { csdl, entity, fieldOf, LAMP, list, odata, SETS, shop, TYPES, xml } from './service.js'

const lampWith = (values, options?) => ({
  'Products(1)': entity('Products', { ...LAMP, ...values }, options),
  'PATCH Products(1)': empty(),
})

describe.each([
  ['form', (client, lamp, changes) => client.submit(lamp.form('edit'), changes)],
  ['save', (client, lamp, changes) => client.save(lamp, { ...lamp.data, ...changes })],
])('an edit by %s', (_, change) => {
  async function edit(routes, changes) {
    const server = await shop(routes)
    await change(server.client, await server.open('Products(1)'), changes)
    return server
  }

  test.each([
    [{ '@odata.etag': 'W/"7"' }, {}, 'W/"7"'],
    [{ '@etag': '"7"' }, {}, '"7"'],
    [{}, { etag: 'W/"7"' }, 'W/"7"'],
    [{}, { etag: 'W/"2f-bV3qKAYPKgD0pNUDjK7QmZz3n0c"' }, undefined],
  ])('of %j with %j is one PATCH under %s', async (values, headers, tag) => {
    const { writes, bodies } = await edit(lampWith(values, { headers }), { Name: 'Torch' })
    expect(writes().map((its) => its.headers['if-match'])).toEqual([tag])
    expect(bodies()).toEqual([{ Name: 'Torch' }])
  })

  test('is refused if the record has changed, and not sent again', async () => {
    const { client, open, writes } = await shop({
      ...lampWith({ '@odata.etag': 'W/"7"' }),
      'PATCH Products(1)': odata({ error: { message: 'Changed' } }, { status: 412 }),
    })
    const saving = change(client, await open('Products(1)'), { Name: 'Torch' })
    await expect(saving).rejects.toMatchObject({ status: 412 })
    expect(writes()).toHaveLength(1)
  })

  test('sends long numbers as strings, and says so', async () => {
    const { writes, bodies } = await edit(lampWith({}), { Sold: 9007199254740993n, Price: 2.5 })
    expect(writes()[0].headers['content-type']).toBe('application/json;IEEE754Compatible=true')
    expect(bodies()).toEqual([{ Sold: '9007199254740993', Price: '2.5' }])
  })

  test('says null for what a complex value has lost, and names derived types', async () => {
    const volume = { '@odata.type': '#Shop.Model.Volume', Width: 1 }
    const routes = lampWith({
      '@odata.type': '#Shop.Model.Tool',
      Size: { Width: 1, Unit: 'cm' },
      Boxes: [{ Width: 5 }, volume],
    })
    const { bodies } = await edit(routes, {
      Size: { Width: 2 },
      Boxes: [{ Width: 1 }, { Depth: 3 }],
    })
    expect(bodies()).toEqual([
      {
        '@odata.type': '#Shop.Model.Tool',
        Size: { Width: 2, Unit: null },
        Boxes: [volume, { '@odata.type': '#Shop.Model.Volume', Depth: 3 }],
      },
    ])
  })

  test.each([{ Id: 2 }, { Code: 'M', Name: 'Torch' }, { Changed: '2024-01-01T00:00:00Z' }])(
    'that the server would pass over, %j, is not sent',
    async (changes) => {
      const { client, open, writes } = await shop(lampWith({}))
      const saving = change(client, await open('Products(1)'), changes)
      await expect(saving).rejects.toThrow(/cannot be changed/)
      expect(writes()).toEqual([])
    },
  )
})

test("a list's member is saved and deleted at its key, under its own tag", async () => {
  const { client, url, writes } = await shop({
    ...lampWith({ '@odata.etag': 'W/"8"' }),
    Products: list('Products', [{ ...LAMP, '@odata.etag': 'W/"7"' }]),
    'DELETE Products(1)': empty(),
  })
  const [lamp] = (await client.get(url('Products'))).items
  await client.save(lamp, { ...lamp.data, Name: 'Torch' })
  await client.delete(lamp)
  expect(writes().map(({ method, path, headers }) => [method, path, headers['if-match']])).toEqual([
    ['PATCH', '/shop/Products(1)', 'W/"7"'],
    ['DELETE', '/shop/Products(1)', 'W/"7"'],
  ])
})

test('without $metadata, a record that was read is still saved, and a row is not', async () => {
  const { client, url, bodies } = await shop({ ...lampWith({}), $metadata: empty(403) })
  const lamp = await client.get(url('Products(1)'))
  await client.save(lamp, { ...lamp.data, Name: 'Torch' })
  const [row] = (await client.get(url('Products'))).items
  await expect(client.delete(row)).rejects.toThrow()
  expect(bodies()).toEqual([{ Name: 'Torch' }])
})

test('a relation without a foreign key is bound, cleared, and shown anew', async () => {
  let brand = { Id: 3, Name: 'Glow' }
  const { client, open, url, writes } = await shop({
    'Products(1)/Brand': () => (brand ? entity('Brands', brand) : empty()),
    'PATCH Products(1)': () => ((brand = { Id: 4, Name: 'Beam' }), empty()),
    'DELETE Products(1)/Brand/$ref': () => ((brand = undefined), empty()),
  })
  const formNow = async () => (await open('Products(1)')).form('edit')
  expect(fieldOf(await formNow(), 'Brand').value).toBe(url('Brands(3)'))
  await client.submit(await formNow(), { Brand: url('Brands(4)') })
  expect(fieldOf(await formNow(), 'Brand').value).toBe(url('Brands(4)'))
  await client.submit(await formNow(), { Brand: null })
  expect(fieldOf(await formNow(), 'Brand').value).toBeNull()
  expect(writes().map(({ method, body }) => [method, body])).toEqual([
    ['PATCH', '{"Brand@odata.bind":"Brands(4)"}'],
    ['DELETE', ''],
  ])
})

describe('a many-to-many relation', () => {
  const types = TYPES.replace('Type="self.Brand"/>', 'Type="Collection(self.Brand)"/>')

  test('is changed one reference at a time', async () => {
    let ids = [3, 4]
    const { client, open, url, writes } = await shop({
      $metadata: xml(csdl(types, SETS)),
      'Products(1)/Brand': () =>
        list(
          'Brands',
          ids.map((Id) => ({ Id })),
        ),
      'POST Products(1)/Brand/$ref': empty(),
      'DELETE Products(1)/Brand/$ref': () => ((ids = [4, 5]), empty()),
    })
    const form = (await open('Products(1)')).form('edit')
    await client.submit(form, { Brand: [url('Brands(4)'), url('Brands(5)')] })
    expect(
      writes().map(({ method, path, body }) => [method, decodeURIComponent(path), body]),
    ).toEqual([
      ['POST', '/shop/Products(1)/Brand/$ref', `{"@odata.id":"${url('Brands(5)')}"}`],
      ['DELETE', `/shop/Products(1)/Brand/$ref?$id=${url('Brands(3)')}`, ''],
    ])
  })

  test('is not replaced while only a page of it is known', async () => {
    const { client, open, writes } = await shop({
      $metadata: xml(csdl(types, SETS)),
      'Products(1)/Brand': list('Brands', [{ Id: 3 }], { '@odata.nextLink': '?$skiptoken=1' }),
    })
    const lamp = await open('Products(1)')
    expect(fieldOf(lamp.form('edit'), 'Brand')).toBeUndefined()
    await expect(client.save(lamp, { ...lamp.data, Brand: [] })).rejects.toThrow(/not all known/)
    expect(writes()).toEqual([])
  })
})

test.each([
  [7, ['MakerId']],
  [8, ['Maker']],
])(
  'an undeclared foreign key of 7 is the picker only if the related key is that: %i',
  async (Id, names) => {
    const { open } = await shop({
      $metadata: xml(csdl(TYPES.replace(/<ReferentialConstraint.*/, ''), SETS)),
      'Products(1)/Maker': entity('Makers', { Id }),
    })
    const { fields } = (await open('Products(1)')).form('edit')
    expect(fields.filter(({ kind }) => kind === 'relation').map(({ name }) => name)).toEqual(names)
  },
)

test('a new record has no computed value, and is found by its key', async () => {
  const { client, url, bodies } = await shop({
    'POST Products': entity('Products', { ...LAMP, Id: 2 }, { status: 201 }),
  })
  const values = { Name: 'Lamp', Changed: '2024-01-01T00:00:00Z', Brand: url('Brands(3)') }
  const created = await client.collection(url('Products?$top=25&$skip=0')).create(values)
  expect(bodies()).toEqual([{ Name: 'Lamp', Finish: 'Matt', 'Brand@odata.bind': 'Brands(3)' }])
  expect(created.url).toBe(url('Products(2)'))
})

test('errors go to the fields that they target', async () => {
  const details = [
    { code: '1', message: 'Too wide', target: 'Products(1)/Size/Width' },
    { code: '2', message: 'Unknown', target: 'Brand@odata.bind' },
    { code: '3', message: 'Closed today' },
  ]
  const { client, open } = await shop({
    'PATCH Products(1)': odata(
      { error: { code: '', message: 'Refused.', details } },
      { status: 400 },
    ),
  })
  const saving = client.submit((await open('Products(1)')).form('edit'), { Name: 'Torch' })
  await expect(saving).rejects.toMatchObject({
    detail: 'Refused. Closed today',
    fieldErrors: [
      { pointer: '/Size/Width', message: 'Too wide' },
      { pointer: '/Brand', message: 'Unknown' },
    ],
  })
})

test('actions run only when they are submitted', async () => {
  const { client, open, writes, log } = await shop({
    ...lampWith({ '@odata.etag': 'W/"7"' }),
    'POST Products(1)/Shop.Model.Restock': empty(),
    'POST CloseDay': empty(),
  })
  const [home, lamp] = [await open(''), await open('Products(1)')]
  expect(log().join()).not.toMatch(/Restock|CloseDay/)
  await client.submit(lamp.form('Restock'), { Count: 3 })
  await client.submit(home.form('CloseDay'))
  expect(writes().map(({ body, headers }) => [body, headers['if-match']])).toEqual([
    ['{"Count":3}', 'W/"7"'],
    ['{}', undefined],
  ])
})

test('an action that the payload withdraws is not offered', async () => {
  const { open } = await shop(lampWith({ '#self.Restock': null }))
  expect((await open('Products(1)')).forms().map(({ name }) => name)).toEqual(['edit', 'delete'])
})
