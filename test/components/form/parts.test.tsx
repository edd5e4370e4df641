// @vitest-environment jsdom
import { render, screen, waitFor, within } from '@testing-library/react'
import { useState } from 'react'
import { AutoField } from 'relkit'
import { describe, expect, test, vi } from 'vitest'
import { errorOf, input, openForm, serveRecord } from '../../support/forms.js'
import { json } from '../../support/serve.js'

const BOOK = {
  title: { type: 'string', minLength: 2, description: 'As on the cover' },
  year: { type: 'integer' },
  isbn: { type: 'string', title: 'Book number' },
  inPrint: { type: 'boolean' },
  tags: { type: 'array', items: { type: 'string' } },
}
const STORED = { title: 'Emma', year: 1815, isbn: '1', inPrint: true, tags: ['a'] }
const namesIn = (element) =>
  [...element.querySelectorAll('[data-kind]')].map((it) => it.dataset.name)

describe('fields and AutoField', () => {
  test('shows the named fields in their order, and a save keeps the others', async () => {
    const api = await serveRecord(BOOK, STORED)
    const { form, fill, submit } = await openForm(api.client, { fields: ['year', 'title'] })
    expect(namesIn(form)).toEqual(['year', 'title'])
    await fill('Title', 'Persuasion')
    expect(await submit()).toBe('success')
    expect(api.record).toEqual({ ...STORED, title: 'Persuasion' })
  })

  test.each([
    [[], ['title']],
    [
      ['title', 'year'],
      ['year', 'title'],
    ],
    [undefined, ['year', 'isbn', 'inPrint', 'tags', 'title']],
  ])('with fields=%j, an AutoField is the one place of its field', async (fields, names) => {
    const api = await serveRecord(BOOK, { ...STORED, tags: [] })
    const children = (
      <aside>
        <AutoField name="title" />
      </aside>
    )
    const { form, fill, submit } = await openForm(api.client, { fields, children })
    expect(namesIn(form)).toEqual(names)
    expect(namesIn(form.querySelector('aside'))).toEqual(['title'])
    await fill('Title', 'Persuasion')
    await submit()
    expect(api.record.title).toBe('Persuasion')
  })

  test('the focus goes to the error that is first on the page', async () => {
    const api = await serveRecord(BOOK, STORED)
    const { fill, submit } = await openForm(api.client, { fields: ['year', 'title'] })
    await fill('Year', 'soon')
    await fill('Title', 'E')
    await submit()
    expect(document.activeElement).toBe(input('Year'))
  })

  test('input and errors outlast an AutoField that comes and goes', async () => {
    function Steps() {
      const [name, setName] = useState('title')
      return (
        <>
          <AutoField name={name} />
          <button type="button" onClick={() => setName(name === 'title' ? 'year' : 'title')}>
            Turn
          </button>
        </>
      )
    }
    const api = await serveRecord(BOOK, STORED)
    const { user, fill, submit } = await openForm(api.client, { fields: [], children: <Steps /> })
    await fill('Title', 'E')
    await user.click(screen.getByText('Turn'))
    await submit()
    expect(screen.getByRole('alert').textContent).toMatch(/Title must .*not shown/)
    await user.click(screen.getByText('Turn'))
    expect([input('Title').value, screen.queryByRole('alert')]).toEqual(['E', null])
    expect(errorOf('Title')).toMatch(/Title must/)
  })

  test.each([
    ['fields', { fields: ['title', 'titel'] }],
    ['an AutoField', { fields: ['title'], children: <AutoField name="titel" /> }],
  ])('an unknown name in %s is an error, beside fields that work', async (_, props) => {
    const api = await serveRecord(BOOK, STORED)
    const { fill, submit } = await openForm(api.client, props)
    expect((await screen.findByRole('alert')).textContent).toBe(
      'This form has no field named "titel". It has: title, year, isbn, inPrint, tags.',
    )
    await fill('Title', 'Persuasion')
    expect(await submit()).toBe('success')
  })

  test('an AutoField outside a form says so', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    expect(() => render(<AutoField name="title" />)).toThrow('needs an <AutoForm> around it')
  })
})

describe('a field that is left out', () => {
  test.each([
    ['isbn', 'Book number'],
    ['inPrint', 'In print'],
  ])('is named if it is required and has no value: %s', async (name, label) => {
    const api = await serveRecord(BOOK, {}, { schema: { required: ['title', name] } })
    const { fill, submit } = await openForm(api.client, { name: 'create', fields: ['title'] })
    await fill('Title', 'Emma')
    expect(await submit()).toBe('error')
    const alert = screen.getByRole('alert')
    expect(alert.textContent).toContain(`${label} is required (not shown in this form)`)
    expect([document.activeElement, api.writes()]).toEqual([alert, []])
  })

  test('takes its value from defaultValues, or from the server', async () => {
    const properties = { ...BOOK, year: { type: 'integer', default: 2000 } }
    const api = await serveRecord(properties, {}, { schema: { required: ['year', 'inPrint'] } })
    const props = { name: 'create', fields: ['title'], defaultValues: { inPrint: false } }
    const { fill, submit } = await openForm(api.client, props)
    await fill('Title', 'Emma')
    await submit()
    expect(JSON.parse(api.writes()[0].body)).toEqual({ title: 'Emma', year: 2000, inPrint: false })
  })

  test("has the server's error shown for it", async () => {
    const api = await serveRecord(BOOK, STORED)
    api.answer = () => json({ isbn: ['Taken.'], title: ['Too dull.'] }, { status: 400 })
    const { fill, submit } = await openForm(api.client, { fields: ['title'] })
    await fill('Title', 'Persuasion')
    await submit()
    expect(screen.getByRole('alert').textContent).toContain('Book number: Taken.')
    expect(errorOf('Title')).toBe('Too dull.')
  })

  test('is not removed when a change rules it out', async () => {
    const schema = {
      $schema: 'http://json-schema.org/draft-07/schema#',
      if: { properties: { title: { const: 'Emma' } } },
      then: { properties: { sequel: { type: 'string' } } },
      else: { properties: { sequel: false } },
    }
    const api = await serveRecord(
      { title: BOOK.title },
      { title: 'Emma', sequel: 'None' },
      { schema },
    )
    const { fill, submit } = await openForm(api.client, { fields: ['title'] })
    await fill('Title', 'Persuasion')
    expect(await submit()).toBe('error')
    expect(screen.getByRole('alert').textContent).toMatch(/sequel/i)
    expect(api.writes()).toEqual([])
  })

  test("keeps someone else's change through a conflict", async () => {
    const api = await serveRecord(BOOK, STORED)
    const { user, form, fill, submit } = await openForm(api.client, { fields: ['title'] })
    await fill('Title', 'Mine')
    api.change({ title: 'Theirs', year: 1816 })
    expect(await submit()).toBe('conflict')
    expect(within(form).getAllByRole('radio')).toHaveLength(2)
    await user.click(screen.getByText('Keep these values'))
    await waitFor(() => expect(api.record).toEqual({ ...STORED, title: 'Mine', year: 1816 }))
  })
})

describe('a frame of your own', () => {
  const FieldFrame = ({ field, labelProps, helpProps, errorProps, children }) => (
    <section data-testid={field.pointer} data-changed={field.isDirty}>
      <strong {...errorProps} />
      <label {...labelProps} />
      {helpProps && <small {...helpProps} />}
      {children}
    </section>
  )

  test('surrounds inputs and groups, which keep their names, help and errors', async () => {
    const api = await serveRecord(BOOK, STORED)
    const provider = { components: { FieldFrame } }
    const { form, fill, submit } = await openForm(api.client, { provider })
    expect(form.querySelector('[data-relkit=field], legend')).toBeNull()
    screen.getByRole('textbox', { name: 'Title', description: 'As on the cover' })
    within(screen.getByTestId('/tags')).getByRole('group', { name: 'Tags' })
    await fill('Title', 'E')
    expect(screen.getByTestId('/title').dataset.changed).toBe('true')
    await submit()
    expect(errorOf('Title')).toBe(screen.getByTestId('/title').querySelector('strong').textContent)
    expect(errorOf('Title')).toMatch(/Title must/)
    expect(document.activeElement).toBe(input('Title'))
  })
})
