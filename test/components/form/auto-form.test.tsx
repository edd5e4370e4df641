// @vitest-environment jsdom
import { act, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { createRef } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { AutoForm, HypermediaProvider } from 'relkit'
import { expect, onTestFinished, test, vi } from 'vitest'
import { input, openForm, serveRecord } from '../../support/forms.js'

const text = { type: 'string' }
const formsOf = async ({ client }) => client.describe(await client.get('/book'))

test('renders one form, and passes on its props and ref', async () => {
  const api = await serveRecord({ title: text })
  const [ref, onCancel] = [createRef(), vi.fn()]
  const form = (await formsOf(api)).form('edit')
  const { container } = render(
    <HypermediaProvider client={api.client}>
      <AutoForm
        form={form}
        ref={ref as never}
        className="mine"
        aria-label="Book"
        submitLabel="Go"
        onCancel={onCancel}
      />
    </HypermediaProvider>,
  )
  expect([...container.children]).toEqual([ref.current])
  expect(screen.getByRole('form', { name: 'Book' }).className).toBe('mine')
  expect(screen.getByRole<HTMLButtonElement>('button', { name: 'Go' }).type).toBe('submit')
  await userEvent.click(screen.getByRole('button', { name: 'Cancel' }))
  expect(onCancel).toHaveBeenCalledOnce()
})

test('keeps input while its form comes and goes, and starts afresh for another form', async () => {
  const api = await serveRecord({ title: text }, { title: 'A' })
  const book = await formsOf(api)
  const page = (form) => (
    <HypermediaProvider client={api.client}>
      <AutoForm form={form} />
    </HypermediaProvider>
  )
  const { rerender } = render(page(undefined))
  expect(screen.getByRole('status').textContent).toBe('Loading…')
  rerender(page(book.form('edit')))
  await userEvent.type(input('Title'), 'B')
  rerender(page(undefined))
  rerender(page({ ...book.form('edit'), resource: book }))
  expect(input('Title').value).toBe('AB')
  rerender(page(book.form('create')))
  expect(input('Title').value).toBe('')
})

test('a form with no fields is a button', async () => {
  const api = await serveRecord({})
  const { form, submit, onSuccess } = await openForm(api.client, { name: 'create' })
  expect(form.hasAttribute('data-empty')).toBe(true)
  await submit()
  expect(onSuccess.mock.calls[0][0].data).toEqual({ id: 9 })
})

test('a new record leaves the form at its defaults', async () => {
  const api = await serveRecord({ title: text, lang: { ...text, default: 'en' } })
  const { fill, submit } = await openForm(api.client, { name: 'create' })
  await fill('Title', 'A')
  await fill('Lang', 'de')
  await submit()
  expect([input('Title').value, input('Lang').value]).toEqual(['', 'en'])
})

test('onSubmit can hold a submission back', async () => {
  const api = await serveRecord({ title: text })
  const { submit } = await openForm(api.client, { onSubmit: (event) => event.preventDefault() })
  expect(await submit()).toBe('idle')
})

test('a keystroke among 200 fields renders only its own, the first one too', async () => {
  const properties = Object.fromEntries(
    Array.from({ length: 200 }, (_, index) => [`f${index}`, text]),
  )
  const api = await serveRecord(properties)
  const rendered = new Set()
  const Text = ({ field }) => {
    rendered.add(field.name)
    return <input {...field.inputProps} />
  }
  const { user, form } = await openForm(api.client, {
    name: 'create',
    provider: { components: { inputs: { text: Text } } },
  })
  expect(rendered.size).toBe(200)
  rendered.clear()
  await user.type(form.querySelector('[name=f7]'), 'abc')
  expect([...rendered]).toEqual(['f7'])
})

test('an input of one kind can be replaced', async () => {
  const api = await serveRecord({ stars: { type: 'integer' } }, { stars: 1 })
  const integer = ({ field }) => (
    <button type="button" id={field.inputProps.id} onClick={() => field.setValue(field.value + 1)}>
      {field.value}
    </button>
  )
  const { user, submit } = await openForm(api.client, {
    provider: { components: { inputs: { integer } } },
  })
  await user.click(input('Stars'))
  await submit()
  expect(api.record).toEqual({ stars: 2 })
})

test('renders on a server, and hydrates in another time zone', async () => {
  const api = await serveRecord(
    { title: text, at: { ...text, format: 'date-time' } },
    { title: 'A', at: '2024-01-01T03:00:00Z' },
  )
  const page = (
    <HypermediaProvider client={api.client}>
      <AutoForm form={(await formsOf(api)).form('edit')} />
    </HypermediaProvider>
  )
  const container = document.body.appendChild(document.createElement('div'))
  vi.stubEnv('TZ', 'Asia/Tokyo')
  container.innerHTML = renderToString(page)
  expect(input('Title').value).toBe('A')

  vi.stubEnv('TZ', 'America/Los_Angeles')
  const complain = vi.spyOn(console, 'error')
  const root = await act(async () =>
    hydrateRoot(container, page, { onRecoverableError: console.error }),
  )
  onTestFinished(() => {
    act(() => root.unmount())
    container.remove()
    complain.mockRestore()
    vi.unstubAllEnvs()
  })
  expect(input('At').value).toBe('2023-12-31T19:00')
  expect(complain).not.toHaveBeenCalled()
})
