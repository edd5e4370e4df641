// @vitest-environment jsdom
import { render, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { HypermediaProvider } from 'relkit'
import { expect, test, vi } from 'vitest'
import { input, serveRecord } from '../../support/forms.js'
import { MuiForm } from '../../support/mui-form.js'
import { hal, json } from '../../support/serve.js'

const PROPERTIES = {
  title: { type: 'string', minLength: 2 },
  notes: { type: 'string' },
  pages: { type: 'integer' },
  published: { type: 'string', format: 'date' },
  code: { type: 'string', readOnly: true },
  floor: { enum: [1, 2, 3] },
  shelves: { type: 'array', uniqueItems: true, minItems: 1, items: { enum: [10, 20, 30] } },
  signed: { type: 'boolean' },
  lent: { type: 'boolean', description: 'Away from its shelf' },
}
const BOOK = {
  title: 'Emma',
  notes: 'One\nTwo',
  pages: 300,
  published: '1815-12-23',
  code: 'A1',
  floor: 1,
  shelves: [10],
  signed: false,
  lent: true,
}

async function open(properties = PROPERTIES as object, record = BOOK as object, more = {}) {
  const warnings = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')]
  const api = await serveRecord(properties, record, { more })
  const { container } = render(
    <HypermediaProvider client={api.client}>
      <MuiForm />
    </HypermediaProvider>,
  )
  await screen.findByLabelText('Title')
  const user = userEvent.setup({ delay: null })
  return {
    api,
    user,
    warnings: () => warnings.flatMap(({ mock }) => mock.calls),
    async choose(label, ...options) {
      await user.click(screen.getByLabelText(label, { selector: '[role=combobox]' }))
      for (const option of options)
        await user.click(await screen.findByText(option, { selector: '[role=option]' }))
      await user.keyboard('{Escape}')
      await waitFor(() => expect(document.querySelector('[role=listbox]')).toBeNull())
    },
    async save(state) {
      await user.click(screen.getByText('Save'))
      await waitFor(() => expect(container.querySelector('form').dataset.state).toBe(state))
    },
  }
}

test('every kind of input saves a value of its own type', { timeout: 120_000 }, async () => {
  const { api, user, choose, save, warnings } = await open()
  await user.type(input('Title'), '!')
  await user.type(input('Notes'), '{Enter}3')
  await user.type(input('Pages'), '0')
  await user.clear(input('Published'))
  await user.type(input('Published'), '1816-01-02')
  await choose('Floor', '3')
  await choose('Shelves', '30', '20', '10')
  await user.click(input('Signed'))
  await user.click(input('Lent'))
  await save('success')
  expect(api.record).toEqual({
    title: 'Emma!',
    notes: 'One\nTwo\n3',
    pages: 3000,
    published: '1816-01-02',
    code: 'A1',
    floor: 3,
    shelves: [30, 20],
    signed: true,
    lent: false,
  })
  expect(warnings()).toEqual([])
})

test('the first invalid field gets the focus, a select too', { timeout: 120_000 }, async () => {
  const { api, user, choose, save } = await open()
  await choose('Shelves', '10')
  await user.type(input('Pages'), 'x')
  await save('error')
  expect(document.activeElement).toBe(input('Pages'))
  await user.keyboard('{Backspace}')
  await user.click(screen.getByText('Save'))
  await waitFor(() => expect(document.activeElement.getAttribute('role')).toBe('combobox'))
  expect(document.activeElement.getAttribute('aria-invalid')).toBe('true')
  expect(api.writes()).toEqual([])
})

test('an Autocomplete runs on useOptions', { timeout: 120_000 }, async () => {
  const item = ['Austen', 'Borges'].map((name) => ({
    name,
    _links: { self: { href: `/authors/${name}` } },
  }))
  const author = { name: 'author', options: { link: { href: '/authors' }, maxItems: 1 } }
  const _templates = { default: { method: 'PUT', properties: [{ name: 'title' }, author] } }
  const form = { type: 'application/prs.hal-forms+json', headers: { etag: '"1"' } }
  const book = { title: 'Emma', author: '/authors/Austen' }
  const { api, choose, save } = await open({}, book, {
    '/book': () => json({ ...book, _templates }, form),
    '/authors': hal({ _embedded: { item } }),
  })
  await waitFor(() => expect(input('Author').value).toBe('Austen'))
  await choose('Author', 'Borges')
  await save('success')
  expect(api.record.author).toBe('/authors/Borges')
})
