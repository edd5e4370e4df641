import { expect, test } from './fixtures.js'

test.use({ timezoneId: 'UTC' })

/** For each kind: the stored value, the keys pressed, the value they give, and someone else's. */
const KINDS = {
  text: ['Salt', 'Sea  ü ', 'Sea  ü ', 'Sand'],
  textarea: ['a\nb', 'c\n\nd', 'c\n\nd', 'e\nf'],
  number: [1.5, '2.25', 2.25, 7],
  email: ['a@x.org', 'b@x.org', 'b@x.org', 'c@x.org'],
  url: ['http://a.test/', 'http://b.test/', 'http://b.test/', 'http://c.test/'],
  tel: ['1', '+44 20', '+44 20', '3'],
  password: ['old', ' new ', ' new ', 'other'],
  date: ['2020-01-02', '03042021', '2021-03-04', '2022-05-06'],
  time: ['01:02', '0304P', '15:04', '05:06'],
  'datetime-local': ['2020-01-02T01:02', '03042021\t0304P', '2021-03-04T15:04', '2022-05-06T05:06'],
  month: ['2020-01', '03\t2021', '2021-03', '2022-05'],
  week: ['2020-W01', '102021', '2021-W10', '2022-W20'],
  // Its list cannot be loaded, so the picker falls back to a plain input.
  relation: ['/people/1', '/people/2', '/people/2', '/people/3'],
}
const NAMES = Object.keys(KINDS)
const column = (index) => Object.fromEntries(NAMES.map((name) => [name, KINDS[name][index]]))
const [STORED, KEYS, TYPED, THEIRS] = [0, 1, 2, 3].map(column)

async function openForm(page, openPage, record = STORED) {
  const server = { record, version: 1 }
  const propertyOf = (name) => ({
    name,
    value: server.record[name],
    ...(name === 'relation'
      ? { options: { link: { href: '/people' }, maxItems: 1 } }
      : { type: name }),
  })
  const api = async (request) => {
    if (!request.url.endsWith('/record')) return new Response(null, { status: 404 })
    if (request.method === 'PUT') {
      if (request.headers.get('if-match') !== `"${server.version}"`)
        return new Response(null, { status: 412 })
      Object.assign(server, { record: await request.json(), version: server.version + 1 })
    }
    const edit = { method: 'PUT', properties: NAMES.map(propertyOf) }
    return Response.json(
      { ...server.record, _links: { self: { href: '/record' } }, _templates: { edit } },
      {
        headers: { 'content-type': 'application/prs.hal-forms+json', etag: `"${server.version}"` },
      },
    )
  }
  await openPage('pages/auto-form.tsx', { api, search: '?path=/record&controls=1' })
  const input = (name) => page.locator(`[name="${name}"]:not([role=combobox])`)
  return {
    server,
    input,
    changeOnServer: (next) => Object.assign(server, { record: next, version: server.version + 1 }),
    press: (name) => page.getByRole('button', { name }).click(),
    async type(names = NAMES) {
      for (const name of names) {
        await input(name).focus()
        await page.keyboard.press('ControlOrMeta+a')
        for (const key of KEYS[name])
          await (key === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(key))
      }
    },
    async expectShown(values) {
      for (const name of NAMES) await expect(input(name), name).toHaveValue(String(values[name]))
    },
  }
}

test('what is typed is shown, is dropped by a reset, and is saved', async ({ page, openPage }) => {
  const form = await openForm(page, openPage)
  await form.type()
  await form.expectShown(TYPED)
  await form.press('Reset')
  await form.expectShown(STORED)
  await form.type()
  await form.press('Save')
  await expect.poll(() => form.server.record).toEqual(TYPED)
  await form.expectShown(TYPED)
})

for (const half of [0, 1]) {
  test(`a refresh changes only clean inputs (half ${half + 1})`, async ({ page, openPage }) => {
    const form = await openForm(page, openPage)
    const dirty = NAMES.filter((_, index) => index % 2 === half)
    await form.type(dirty)
    form.changeOnServer(THEIRS)
    await form.press('Refresh')
    await form.expectShown({
      ...THEIRS,
      ...Object.fromEntries(dirty.map((name) => [name, TYPED[name]])),
    })
    await form.press('Reset')
    await form.expectShown(THEIRS)
  })
}

test('a conflict keeps the input, until the other side is chosen', async ({ page, openPage }) => {
  const form = await openForm(page, openPage)
  await form.type()
  form.changeOnServer(THEIRS)
  await form.press('Save')
  const theirs = page.getByRole('radio', { name: /^On the server/ })
  await expect(theirs).toHaveCount(NAMES.length)
  await form.expectShown(TYPED)
  for (const radio of await theirs.all()) await radio.check()
  await form.press('Keep these values')
  await expect(page.locator('form')).toHaveAttribute('data-state', 'success')
  await form.expectShown(THEIRS)
  expect(form.server.record).toEqual(THEIRS)
})

test('the caret stays where it is while an error comes and goes', async ({ page, openPage }) => {
  const form = await openForm(page, openPage)
  await form.input('number').fill('1x9')
  await form.press('Save')
  await expect(form.input('number')).toBeFocused()
  for (const key of ['End', 'ArrowLeft', 'Backspace', '2', '3']) await page.keyboard.press(key)
  await expect(form.input('number')).toHaveValue('1239')
  await expect(form.input('number')).not.toHaveAttribute('aria-invalid')
})

test('a reset empties a date that is half filled in', async ({ page, openPage }) => {
  const form = await openForm(page, openPage, { ...STORED, date: undefined })
  const isHalfFilled = () => form.input('date').evaluate((input) => input.validity.badInput)
  await form.input('date').pressSequentially('03')
  expect(await isHalfFilled()).toBe(true)
  await form.press('Reset')
  await expect.poll(isHalfFilled).toBe(false)
})
