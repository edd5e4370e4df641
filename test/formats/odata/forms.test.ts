import { expect, test } from 'vitest'
import { json } from '../../support/serve.js'
import { csdl, entity, fieldOf, LAMP, list, SETS, shop, TYPES, xml } from './service.js'

test('a create form has a field of the right kind for each property that a client may set', async () => {
  const { open, url } = await shop()
  expect((await open('Products')).form('create').fields).toMatchObject([
    { name: 'Id', kind: 'integer', required: false },
    { name: 'Name', kind: 'text', required: true, maxLength: 40 },
    { name: 'Code', required: false, nullable: true },
    { name: 'Price', kind: 'decimal', step: '0.01', max: `${'9'.repeat(22)}.99` },
    { name: 'Sold', kind: 'integer', label: 'Units sold', max: '9223372036854775807' },
    { name: 'Launched', kind: 'date' },
    { name: 'Finish', kind: 'choice', value: 'Matt', options: [{}, { label: 'High gloss' }] },
    {
      name: 'Size',
      kind: 'object',
      fields: [{ name: 'Width', kind: 'integer' }, { name: 'Unit' }],
    },
    { name: 'Boxes', kind: 'array', item: { kind: 'object' } },
    { name: 'MakerId', label: 'Maker', optionsSource: { href: url('Makers'), valueKey: 'Id' } },
    { name: 'Brand', kind: 'relation', optionsSource: { href: url('Brands') } },
  ])
})

test("an edit form locks the key and what is immutable, and has a derived type's properties", async () => {
  const tool = entity('Products', { ...LAMP, '@odata.type': '#self.Tool', Watts: 9 })
  const form = (await (await shop({ 'Products(1)': tool })).open('Products(1)')).form('edit')
  expect(form.fields.filter(({ readOnly }) => readOnly).map(({ name }) => name)).toEqual([
    'Id',
    'Code',
  ])
  expect(fieldOf(form, 'Watts').value).toBe(9)
  // The server would not say what the brand is, and an empty picker would be untrue.
  expect(fieldOf(form, 'Brand')).toBeUndefined()
})

test('restrictions and permissions take forms away, and a singleton cannot be deleted', async () => {
  const not = (term, flag) =>
    `<Annotation Term="Cap.${term}Restrictions"><Record><PropertyValue Property="${flag}" Bool="false"/></Record></Annotation>`
  const annotations = `
    <Annotations Target="self.Shop/Products">${not('Insert', 'Insertable')}${not('Delete', 'Deletable')}</Annotations>
    <Annotations Target="self.Shop/Products" Qualifier="Phone">${not('Update', 'Updatable')}</Annotations>
    <Annotations Target="self.Shop/Makers">
      <Annotation Term="C.Permissions"><EnumMember>C.Permission/Read</EnumMember></Annotation>
    </Annotations>`
  const { open } = await shop({
    $metadata: xml(csdl(TYPES, SETS, annotations)),
    'Makers(7)': entity('Makers', { Id: 7 }),
    Owner: json({ '@odata.context': '$metadata#Owner', Id: 7 }),
  })
  const namesAt = async (path) => (await open(path)).forms().map(({ name }) => name)
  expect(await namesAt('Products')).toEqual([])
  expect(await namesAt('Products(1)')).toEqual(['edit', 'Restock'])
  expect(await namesAt('Makers(7)')).toEqual([])
  expect(await namesAt('Owner')).toEqual(['edit'])
})

test('CSDL JSON is read with its own defaults', async () => {
  const $metadata = json({
    $Version: '4.01',
    $EntityContainer: 'Shop.Main',
    Shop: {
      $Alias: 's',
      Note: {
        $Kind: 'EntityType',
        $Key: ['Slug'],
        Slug: {},
        Text: { '@Common.Label': 'Wording' },
        Stars: { $Type: 'Edm.Byte', $Nullable: true },
        Seen: { $Type: 'Edm.Int32' },
      },
      Main: { $Kind: 'EntityContainer', Notes: { $Collection: true, $Type: 's.Note' } },
      $Annotations: { 's.Note/Seen': { '@Org.OData.Core.V1.Permissions': 'Read' } },
    },
  })
  const { open, url } = await shop({ $metadata, Notes: list('Notes', [{ Slug: 'a' }]) })
  const notes = await open('Notes')
  expect(notes.items[0].url).toBe(url("Notes('a')"))
  expect(notes.form('create').fields).toMatchObject([
    { name: 'Slug' },
    { label: 'Wording', kind: 'text', required: true },
    { name: 'Stars', required: false, max: 255 },
  ])
})

test('types that hold themselves, or are missing, cost only their own fields', async () => {
  const types = `
    <ComplexType Name="Tree"><Property Name="Left" Type="self.Tree"/></ComplexType>
    <EntityType Name="Odd" BaseType="self.Odd">
      <Key><PropertyRef Name="Id"/></Key><Property Name="Id" Type="Edm.Int32"/>
      <Property Name="Tree" Type="self.Tree"/><Property Name="Lost" Type="Other.Type"/>
      <NavigationProperty Name="Gone" Type="Other.Entity"/>
    </EntityType>`
  const $metadata = xml(csdl(types, '<EntitySet Name="Odds" EntityType="self.Odd"/>'))
  const { open } = await shop({ $metadata, Odds: list('Odds', []) })
  expect((await open('Odds')).form('create').fields).toMatchObject([
    { name: 'Id' },
    { name: 'Tree', fields: [{ name: 'Left', kind: 'json' }] },
    { name: 'Lost', kind: 'json' },
  ])
})
