// @vitest-environment jsdom
import { act, render, renderHook, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { HypermediaProvider, useForm, useResource } from 'relkit'
import { expect, test } from 'vitest'
import { input, serveRecord } from '../../support/forms.js'
import { json } from '../../support/serve.js'

const text = { type: 'string' }
const useBookForm = () => useForm(useResource('/book').resource?.form('edit'))

async function serveBook() {
  const api = await serveRecord(
    { title: text, pages: { type: 'integer' }, tags: { type: 'array', items: text } },
    { title: 'A', pages: 1, tags: ['x'] },
    { schema: { required: ['title'] } },
  )
  const wrapper = ({ children }) => (
    <HypermediaProvider client={api.client}>{children}</HypermediaProvider>
  )
  return { api, wrapper }
}

async function openHook() {
  const { api, wrapper } = await serveBook()
  const { result } = renderHook(useBookForm, { wrapper })
  expect(result.current).toMatchObject({ fields: [], status: 'idle', errors: [], isDirty: false })
  await waitFor(() => expect(result.current.fields).toHaveLength(3))
  return { api, result }
}

test('submits values, and gives the result', async () => {
  const { api, result } = await openHook()
  const saved = await act(() => result.current.submit({ title: 'B' }))
  expect(saved.data).toEqual({ title: 'B', pages: 1, tags: ['x'] })
  expect(api.record).toEqual(saved.data)
  expect(result.current).toMatchObject({ status: 'success', isDirty: false })
  expect(result.current.fields[0]).toMatchObject({ name: 'title', label: 'Title', value: 'B' })
})

test('submits what its fields hold, nested ones too', async () => {
  const { api, result } = await openHook()
  act(() => result.current.fields[2].add())
  act(() => result.current.fields[2].items[1].setValue('y'))
  act(() => result.current.fields[2].move(1, 0))
  expect(result.current.fields[2]).toMatchObject({ value: ['y', 'x'], isDirty: true })
  await act(() => result.current.submit())
  expect(api.record['tags']).toEqual(['y', 'x'])
})

test('never rejects, lists errors, and resets', async () => {
  const { api, result } = await openHook()
  await act(() => result.current.submit({ title: '' }))
  expect(result.current).toMatchObject({
    status: 'error',
    isDirty: true,
    errors: [{ pointer: '/title', message: 'Title is required' }],
  })

  api.answer = () => json({ title: ['Taken.'] }, { status: 400 })
  await act(() => result.current.submit({ title: 'B' }))
  expect(result.current).toMatchObject({
    error: { status: 400 },
    errors: [{ pointer: '/title', message: 'Taken.' }],
  })

  act(() => result.current.reset())
  expect(result.current).toMatchObject({ status: 'idle', isDirty: false, errors: [] })
  expect(result.current.fields[0].value).toBe('A')
})

test('drives markup of its own, with inputProps or with plain named inputs', async () => {
  const { api, wrapper } = await serveBook()
  function Custom() {
    const { fields, submit, status } = useBookForm()
    const [title, pages] = fields
    return (
      title && (
        <form onSubmit={submit}>
          <input aria-label="Title" {...title.inputProps} />
          <input aria-label="Pages" name={pages.name} defaultValue={String(pages.value)} />
          <button>{status}</button>
        </form>
      )
    )
  }
  render(<Custom />, { wrapper })
  await userEvent.type(await screen.findByLabelText('Title'), 'B')
  await userEvent.type(input('Pages'), '2')
  await userEvent.click(screen.getByRole('button'))
  await screen.findByRole('button', { name: 'success' })
  expect(api.record).toEqual({ title: 'AB', pages: 12, tags: ['x'] })
})

test('takes a form that is adapted afresh at each render', async () => {
  const { wrapper } = await serveBook()
  const { result } = renderHook(
    () => {
      const form = useResource('/book').resource?.form('edit')
      const fields = form?.fields.map((field) => ({ ...field, label: field.label.toUpperCase() }))
      return useForm(form && { ...form, fields })
    },
    { wrapper },
  )
  await waitFor(() => expect(result.current.fields).toHaveLength(3))
  act(() => result.current.fields[0].setValue('B'))
  expect(result.current.fields[0]).toMatchObject({ label: 'TITLE', value: 'B' })
})
