import { expect, test } from 'vitest'
import { connect, jsonApi, read } from './support.js'

const allowing = (allow) => ({ headers: { allow } })
const field = (type, more?) => ({ type, required: false, read_only: false, ...more })

const RECORD = {
  type: 'Plant',
  id: '1',
  attributes: { name: 'Fern', light: 'shade', height: 30, price: '4.50', age: 2, care: { a: 1 } },
  relationships: {
    bed: { data: { type: 'FlowerBed', id: '3' } },
    cuttings: { data: [{ type: 'Plant', id: '2' }] },
  },
  links: { self: '/plants/1/' },
}

const POST = {
  name: field('String', { required: true, max_length: 40 }),
  light: field('Choice', { choices: [{ value: 'shade', display_name: 'In the shade' }] }),
  height: field('Integer', { min_value: 0 }),
  price: field('Decimal'),
  age: field('Integer', { read_only: true }),
  care: field('GenericField'),
  bed: field('Relationship', {
    required: true,
    relationship_type: 'ManyToOne',
    relationship_resource: 'FlowerBed',
  }),
  cuttings: field('Relationship', { read_only: true, relationship_type: 'OneToMany' }),
}

async function nursery(plants) {
  const { api, client } = await connect({
    '/': () =>
      jsonApi({ data: { plants: `${api.root}plants/`, 'flower-beds': `${api.root}beds/` } }),
    '/plants/': jsonApi({ data: plants }, allowing('GET, POST, OPTIONS')),
    '/plants/1/': jsonApi({ data: RECORD }, allowing('GET, PATCH, OPTIONS')),
    'OPTIONS /plants/': jsonApi({ data: { actions: { POST } } }),
    'POST /plants/': jsonApi({ data: RECORD }, { status: 201 }),
  })
  const formAt = async (path, name) => (await client.describe(await client.get(path))).form(name)
  return { api, client, formAt }
}

test('a `data` that is no resource object is read as plain values and links', async () => {
  const root = await read({ data: { plants: 'http://127.0.0.1/plants/', version: 2 } })
  expect(root.link('plants').href).toBe('http://127.0.0.1/plants/')
  expect(root.data).toMatchObject({ version: 2 })
})

test("an edit form has what the list's OPTIONS declares, and nothing that is read-only", async () => {
  const { api, formAt } = await nursery([RECORD])
  expect((await formAt('plants/1/', 'edit')).fields).toMatchObject([
    { name: 'name', kind: 'text', required: true, maxLength: 40, value: 'Fern' },
    { name: 'light', kind: 'choice', options: [{ value: 'shade', label: 'In the shade' }] },
    { name: 'height', kind: 'integer', min: 0 },
    { name: 'price', kind: 'decimal', quoted: true },
    { name: 'care', kind: 'json' },
    { name: 'bed', kind: 'relation', required: true, optionsSource: { href: `${api.root}beds/` } },
  ])
})

test('the first member of a list has its fields, and its relationships their types', async () => {
  const { api, client, formAt } = await nursery([])
  await client.submit(await formAt('plants/', 'create'), { name: 'Ivy', bed: '3' })
  expect(JSON.parse(api.requests.find(({ method }) => method === 'POST').body).data).toMatchObject({
    attributes: { name: 'Ivy' },
    relationships: { bed: { data: { type: 'FlowerBed', id: '3' } } },
  })
})
