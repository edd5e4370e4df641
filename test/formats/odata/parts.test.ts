import { describe, expect, test } from 'vitest'
import { empty } from '../../support/serve.js'
import { csdl, entity, fieldOf, list, odata, shop, xml } from './service.js'

const type = (name, keys, rest = '') => `<EntityType Name="${name}">
  <Key>${keys.map((key) => `<PropertyRef Name="${key}"/>`).join('')}</Key>
  ${keys.map((key) => `<Property Name="${key}" Type="Edm.Int64" Nullable="false"/>`).join('')}
  <Property Name="Note" Type="Edm.String"/>${rest}</EntityType>`
const held = (name, target, own) => `<NavigationProperty Name="${name}" Type="self.${target}">
  <ReferentialConstraint Property="${own}" ReferencedProperty="Id"/></NavigationProperty>`

const $metadata = xml(
  csdl(
    type(
      'Order',
      ['Id'],
      `<Property Name="MemoId" Type="Edm.Int64"/>${held('Memo', 'Memo', 'MemoId')}
      ${held('Localized', 'Text', 'Id')}
      <NavigationProperty Name="Lines" Type="Collection(self.Line)"/>`,
    ) +
      type('Line', ['Id']) +
      type('Memo', ['Id']) +
      type('Text', ['Locale', 'Id']),
    ['Order', 'Line', 'Memo', 'Text']
      .map((name) => `<EntitySet Name="${name}s" EntityType="self.${name}"/>`)
      .join(''),
  ),
)
const ORDER = { Id: 1, Note: 'a', MemoId: 5 }
const orders = (routes = {}) =>
  shop({
    $metadata,
    Orders: list('Orders', [ORDER]),
    'Orders(1)': entity('Orders', ORDER),
    ...routes,
  })

test('the entities of a set that refuses to be read are reached through their relation', async () => {
  const refusal = odata({ error: { message: 'Not exposed' } }, { status: 405 })
  const { client, open, url, log } = await orders({
    Lines: refusal,
    Memos: refusal,
    'Orders(1)/Lines': list('Lines', [{ Id: 2, Note: 'b' }]),
    'Orders(1)/Lines(2)': entity('Lines', { Id: 2, Note: 'b' }),
    'PATCH Orders(1)/Lines(2)': empty(),
    'Orders(1)/Memo': entity('Memos', { Id: 5 }),
  })
  const [line] = (await open('Orders(1)/Lines')).items
  await client.save(line, { ...line.data, Note: 'c' })
  expect(log()).toContain('PATCH /shop/Orders(1)/Lines(2)')
  const order = await open('Orders(1)')
  expect(order.link('Memo').href).toBe(url('Orders(1)/Memo'))
  expect((await open('Orders(1)/Memo')).url).toBe(url('Orders(1)/Memo'))
  expect(fieldOf(order.form('edit'), 'MemoId').kind).toBe('integer')
})

test("a key that also finds the entity's translation is typed in, and not picked", async () => {
  const { open } = await orders()
  const form = (await open('Orders')).form('create')
  expect(fieldOf(form, 'Id')).toMatchObject({ kind: 'integer', label: 'ID' })
  expect(fieldOf(form, 'MemoId').kind).toBe('relation')
})

test('an error about a relation goes to its foreign key, and one about a part stays there', async () => {
  const details = ['Memo', 'Memo@odata.bind', 'order.Note', 'Lines(2)/Note'].map((target) => ({
    target,
    message: target,
  }))
  const { client, open } = await orders({
    'PATCH Orders(1)': odata({ error: { message: 'No', details } }, { status: 400 }),
  })
  const form = (await open('Orders(1)')).form('edit')
  const { fieldErrors } = await client.submit(form, { Note: 'b' }).catch((error) => error)
  expect(fieldErrors.map((its) => its.pointer)).toEqual([
    '/MemoId',
    '/MemoId',
    '/Note',
    '/Lines/Note',
  ])
})

describe('a change to an expansion', () => {
  async function addLine(query, annotations, isDescribed) {
    const path = `Orders(1)?$expand=${query}`
    const { client, open, url, bodies } = await orders({
      [path]: entity('Orders', { ...ORDER, Lines: [{ Id: 2 }], ...annotations }),
      'PATCH Orders(1)': empty(),
    })
    const order = await (isDescribed ? open(path) : client.get(url(path)))
    const Lines = [...order.data.Lines, { Id: 3 }]
    const error = await client.save(order, { ...order.data, Lines }).then(
      () => undefined,
      (its) => its,
    )
    return { error, sent: bodies() }
  }

  test.each([
    ['Lines($top=1)', {}, true],
    ['Lines($select=Id;$filter=Id)', {}, false],
    ['Lines', { 'Lines@odata.nextLink': 'Orders(1)/Lines?$skiptoken=1' }, false],
    ['Lines', { 'Lines@odata.count': 2 }, true],
  ])('is refused if %s with %j gave only a part', async (...given) => {
    expect(await addLine(...given)).toMatchObject({
      error: { fieldErrors: [{ pointer: '/Lines' }] },
      sent: [],
    })
  })

  test('is sent if it is whole', async () => {
    const { sent } = await addLine('Lines', { 'Lines@odata.count': 1 }, true)
    expect(sent).toEqual([{ Lines: [{ Id: 2 }, { Id: 3 }] }])
  })
})

test.each([
  [['9007199254740992', '9007199254740992'], false],
  [['9007199254740992', '9007199254740993'], true],
  [['"9007199254740992"'], true],
])(
  'rows with the keys %j have URLs only if no key can have been rounded',
  async (keys, hasUrls) => {
    const text = `{"@odata.context":"$metadata#Orders","value":[${keys.map((key) => `{"Id":${key}}`)}]}`
    const { open, url } = await orders({
      Orders: new Response(text, { headers: { 'content-type': 'application/json' } }),
    })
    expect((await open('Orders')).items.map((its) => its.url)).toEqual(
      keys.map((key) => (hasUrls ? url(`Orders(${key.replaceAll('"', '')})`) : undefined)),
    )
  },
)
