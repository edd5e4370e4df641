import { expect, test as base } from './fixtures.js'

const uuid = (number) => `00000000-0000-0000-0000-00000000000${number}`

const test = base.extend({
  async garden({ page, startServer, openAdmin }, provide) {
    const { root } = await startServer('drf-fields')
    const admin = await openAdmin(root)
    const stored = async (path) => (await fetch(root + path)).json()
    const field = (name) => page.locator(`[data-relkit=field][data-name=${name}]`).last()
    const control = (name) => field(name).locator('input, textarea, select')

    await provide({
      root,
      stored,
      field,
      control,
      async open(form, path) {
        await page.goto(`${admin.url}#/~form=${form}/${path}`)
        await control('name').waitFor()
      },
      async pick(input, title) {
        await input.fill(title)
        await page.getByRole('option', { name: title }).click()
      },
      async save() {
        await page.getByRole('button', { name: /^(Save|Create)$/ }).click()
        await expect(
          page.locator('[data-relkit=form][data-role]:has([data-name=name])'),
        ).toBeHidden()
      },
    })
  },
})

test('each untyped field of a record can be filled, and emptied again', async ({
  page,
  garden,
}) => {
  const { open, pick, save, stored, field, control } = garden
  const before = await stored('plants/1/')

  await open('edit', 'plants/1/')
  await pick(control('grower'), 'Grower 8')
  await pick(control('plot'), 'Field 7')
  await pick(control('colours'), 'Colour 2')
  await pick(control('colours'), 'Colour 6')
  await pick(control('parent'), 'Birch')
  await control('keeper').fill('3')
  await control('notes').fill('{"sown": [2020, null]}')
  await control('names').fill('{"de": "Aster"}')
  await page.getByRole('button', { name: 'Add to Beds' }).click()
  await control('row').fill('4')
  await pick(page.locator('[data-name=beds]').getByRole('combobox'), 'Grower 2')
  await control('soil').fill('["clay"]')
  await save()
  expect(await stored('plants/1/')).toEqual({
    ...before,
    grower: 8,
    plot: uuid(7),
    colours: ['shade-2', 'shade-6'],
    parent: 2,
    keeper: 3,
    notes: { sown: [2020, null] },
    names: { de: 'Aster' },
    beds: [{ row: 4, grower: 2, soil: ['clay'] }],
  })

  await open('edit', 'plants/1/')
  await expect(control('grower')).toHaveValue('Grower 8')
  for (const name of ['grower', 'plot', 'parent', 'keeper', 'notes', 'names', 'care'])
    await control(name).fill('')
  for (const name of ['size', 'pot']) await control(name).selectOption('')
  for (let left = 2; left > 0; left--) await field('colours').getByRole('button').first().click()
  await page.getByRole('button', { name: 'Remove Beds 1' }).click()
  await field('photo').getByRole('button', { name: 'Remove file' }).click()
  await save()
  expect(await stored('plants/1/')).toEqual({
    ...before,
    care: {},
    size: '',
    pot: null,
    photo: null,
  })
})

test('the first row of a table learns its fields from the refusals', async ({ garden }) => {
  const { root, open, pick, save, stored, control } = garden
  await open('create', 'orders/')
  await control('name').fill('Spring')
  await pick(control('grower'), 'Grower 7')
  await pick(control('field'), 'Field 3')
  await pick(control('colours'), 'Colour 1')
  await pick(control('colours'), 'Colour 8')
  await pick(control('plant'), 'Birch')
  await control('helpers').fill('2, 4')
  await control('notes').fill('by the gate')
  await save()
  expect((await stored('orders/')).results).toEqual([
    {
      id: 1,
      name: 'Spring',
      grower: `${root}growers/7/`,
      field: uuid(3),
      colours: ['shade-1', 'shade-8'],
      plant: [2],
      helpers: [2, 4],
      notes: 'by the gate',
    },
  ])
})

test('a refusal that teaches nothing is shown, and the input stays', async ({ page, garden }) => {
  const { open, stored, control } = garden
  const before = await stored('plants/2/')
  await open('edit', 'plants/2/')
  await control('grower').fill('99')
  await page.getByRole('option', { name: '99' }).click()
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(control('grower')).toHaveAccessibleDescription(/does not exist/)
  await expect(control('grower')).toHaveValue('99')
  expect(await stored('plants/2/')).toEqual(before)
})

test('a view with PATCH and no PUT can be edited', async ({ garden }) => {
  const { open, save, stored, control } = garden
  await open('edit', 'colours/1/')
  await control('name').fill('Ochre')
  await save()
  expect(await stored('colours/1/')).toEqual({ id: 1, name: 'Ochre', slug: 'shade-1' })
})
