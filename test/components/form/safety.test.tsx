// @vitest-environment jsdom
import { act, render, screen, waitFor, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { AutoForm, createClient, HypermediaProvider, useResource } from 'relkit'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { input, openForm, serveRecord } from '../../support/forms.js'
import { json } from '../../support/serve.js'

const text = { type: 'string' }
const serveBook = (options?) =>
  serveRecord({ title: text, note: text }, { title: 'A', note: 'x' }, options)
const refresh = (api) => act(() => api.client.get('/book', { fresh: true }))
const tags = (api) => api.writes().map(({ headers }) => headers['if-match'])
const asksBeforeLeaving = () =>
  !window.dispatchEvent(new Event('beforeunload', { cancelable: true }))

function gate() {
  let open
  const passed = new Promise((resolve) => (open = resolve))
  return { open: () => open(), wait: () => passed }
}

test('a refresh updates clean fields and never touches a dirty one', async () => {
  const address = { type: 'object', properties: { city: text, zip: text } }
  const api = await serveRecord(
    { title: text, note: text, address },
    { title: 'A', note: 'x', address: { city: 'Oslo', zip: '1' } },
  )
  const { fill } = await openForm(api.client)
  await fill('City', 'Bergen')
  await fill('Title', 'Mine')
  api.change({ title: 'Theirs', note: 'y', address: { city: 'Bodø', zip: '2' } })
  await refresh(api)
  await waitFor(() => expect(input('Note').value).toBe('y'))
  expect(['Title', 'City', 'Zip'].map((label) => input(label).value)).toEqual([
    'Mine',
    'Bergen',
    '2',
  ])
  expect(document.activeElement).toBe(input('Title'))
})

test('If-Match names the version that the user started from', async () => {
  const api = await serveBook()
  const { fill, submit } = await openForm(api.client)
  api.change({ note: 'before the edit' })
  await refresh(api)
  await waitFor(() => expect(input('Note').value).toBe('before the edit'))
  await fill('Title', 'Mine')
  api.change({ note: 'during it' })
  await refresh(api)
  await waitFor(() => expect(input('Note').value).toBe('during it'))
  expect(await submit()).toBe('conflict')
  expect(tags(api)).toEqual(['"2"'])
})

describe('a conflict', () => {
  async function collide() {
    const api = await serveBook()
    const view = await openForm(api.client)
    await view.fill('Title', 'Mine')
    api.change({ title: 'Theirs', note: 'y', unknown: 1 })
    expect(await view.submit()).toBe('conflict')
    const choose = (name, value) =>
      view.user.click(
        within(screen.getByRole('group', { name })).getByRole('radio', { name: value }),
      )
    const keep = async () => {
      await view.user.click(screen.getByRole('button', { name: 'Keep these values' }))
      await waitFor(() => expect(view.onSuccess).toHaveBeenCalled())
    }
    return { api, choose, keep, ...view }
  }

  test("shows both sides, and by default keeps each one's changes", async () => {
    const { api, keep } = await collide()
    const checked = screen.getAllByRole('radio', { checked: true })
    expect(checked.map((radio) => radio.parentElement.textContent.trim())).toEqual([
      'Yours Mine',
      'On the server y',
    ])
    await keep()
    expect(api.record).toEqual({ title: 'Mine', note: 'y', unknown: 1 })
    expect(tags(api)).toEqual(['"1"', '"2"'])
  })

  test('lets the user choose field by field', async () => {
    const { api, choose, keep } = await collide()
    await choose('Title', /Theirs/)
    await choose('Note', /Yours/)
    await keep()
    expect(api.record).toEqual({ title: 'Theirs', note: 'x', unknown: 1 })
  })

  test('is not overridden by saving again', async () => {
    const { api, submit } = await collide()
    expect(await submit()).toBe('conflict')
    expect(api.record['title']).toBe('Theirs')
  })

  test('is not claimed for a 409 on a record that has not changed', async () => {
    const api = await serveBook()
    api.answer = () => json({ message: 'Duplicate title' }, { status: 409 })
    const { fill, submit } = await openForm(api.client)
    await fill('Title', 'B')
    expect(await submit()).toBe('error')
    expect(screen.getByRole('alert').textContent).toContain('Duplicate title')
  })
})

test('a second save builds on the first, even if the form is never refreshed', async () => {
  const api = await serveBook()
  const form = (await api.client.describe(await api.client.get('/book'))).form('edit')
  const onSuccess = vi.fn()
  render(
    <HypermediaProvider client={api.client}>
      <AutoForm form={form} onSuccess={onSuccess} />
    </HypermediaProvider>,
  )
  for (const [index, label] of ['Title', 'Note', 'Title'].entries()) {
    await userEvent.type(input(label), '!{Enter}')
    await waitFor(() => expect(onSuccess).toHaveBeenCalledTimes(index + 1))
  }
  expect(api.record).toEqual({ title: 'A!!', note: 'x!' })
  expect(tags(api)).toEqual(['"1"', '"2"', '"3"'])
})

test('a double click submits once', async () => {
  const api = await serveBook()
  const { user, button, onSuccess } = await openForm(api.client, { name: 'create' })
  await user.dblClick(button())
  await waitFor(() => expect(onSuccess).toHaveBeenCalled())
  expect(api.writes()).toHaveLength(1)
})

test('what is typed during a save stays, and is saved next without a conflict', async () => {
  const api = await serveBook()
  const { open, wait } = gate()
  api.answer = wait
  const { user, fill, button, submit, onSuccess, form } = await openForm(api.client)
  await fill('Title', 'B')
  await user.click(button())
  await user.type(input('Title'), 'C{Enter}')
  open()
  await waitFor(() => expect(onSuccess).toHaveBeenCalled())
  expect([input('Title').value, api.record['title'], api.writes().length]).toEqual(['BC', 'B', 1])
  expect(form.hasAttribute('data-dirty')).toBe(true)
  expect(await submit()).toBe('success')
  expect(api.record['title']).toBe('BC')
})

test.each([
  [true, /did not answer/],
  [false, /offline/],
])(
  'a failed save is not retried, keeps the input and says so (online: %s)',
  async (onLine, words) => {
    const api = await serveBook()
    let attempts = 0
    const fetch = (url, init) => {
      if (init.method !== 'PUT' || attempts++ > 0) return globalThis.fetch(url, init)
      return Promise.reject(new TypeError('fetch failed'))
    }
    const { fill, submit } = await openForm(createClient({ root: api.root, fetch }))
    const spy = vi.spyOn(navigator, 'onLine', 'get').mockReturnValue(onLine)
    onTestFinished(() => spy.mockRestore())
    await fill('Title', 'B')
    expect(await submit()).toBe('error')
    expect(screen.getByRole('alert').textContent).toMatch(words)
    expect([attempts, input('Title').value]).toEqual([1, 'B'])
    expect(await submit()).toBe('success')
  },
)

test('leaving asks first for as long as there is unsaved input', async () => {
  const api = await serveBook()
  const calls = []
  const { fill, submit, unmount } = await openForm(api.client, {
    onDirtyChange: (isDirty) => calls.push(isDirty),
    onSuccess: () => calls.push('saved'),
  })
  expect(asksBeforeLeaving()).toBe(false)
  await fill('Title', 'B')
  expect(asksBeforeLeaving()).toBe(true)
  await submit()
  expect(asksBeforeLeaving()).toBe(false)
  await fill('Title', 'C')
  unmount()
  expect(asksBeforeLeaving()).toBe(false)
  expect(calls).toEqual([true, false, 'saved', true, false])
})

test('an optimistic edit shows at once, and a failure takes it back and keeps the input', async () => {
  const api = await serveBook()
  const { open, wait } = gate()
  api.answer = () => wait().then(() => json({}, { status: 500 }))
  const Title = () => <h1>{useResource<{ title: string }>('/book').data?.title}</h1>
  const { user, fill, button } = await openForm(api.client, {
    optimistic: true,
    children: <Title />,
  })
  await fill('Title', 'B')
  await user.click(button())
  await screen.findByRole('heading', { name: 'B' })
  open()
  await screen.findByRole('heading', { name: 'A' })
  await screen.findByRole('alert')
  expect(input('Title').value).toBe('B')
})

test('input outlives a change of client, and is sent by the new one', async () => {
  const api = await serveBook()
  const Edit = () => <AutoForm form={useResource('/book').resource?.form('edit')} />
  const page = (authorization) => (
    <HypermediaProvider root={api.root} headers={{ authorization }}>
      <Edit />
    </HypermediaProvider>
  )
  const { rerender } = render(page('expired'))
  await userEvent.type(await screen.findByLabelText('Title'), 'B')
  rerender(page('renewed'))
  await userEvent.type(input('Title'), '{Enter}')
  await waitFor(() => expect(api.record['title']).toBe('AB'))
  expect(api.writes()[0].headers.authorization).toBe('renewed')
})
