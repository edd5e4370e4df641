// @vitest-environment jsdom
import { render, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { AutoForm, HypermediaProvider } from 'relkit'
import { describe, expect, test, vi } from 'vitest'
import { errorOf, input, openForm } from '../../support/forms.js'
import { empty, json } from '../../support/serve.js'
import { connect, page, SIGN_IN_FORM } from '../../support/writes.js'

/** A record with no `ETag`. `store` gives what the server keeps of a PUT, or its whole answer. */
async function serveBook(store = (sent) => sent, { echoes = true } = {}) {
  const state = { book: { title: 'Salt', note: 'x', price: 1.5, size: { w: 1, h: 1 } } }
  const read = () => json(state.book, { headers: { allow: 'GET, PUT' } })
  const api = await connect({
    '/book': read,
    '/login': page(SIGN_IN_FORM),
    'PUT /book': async (request) => {
      const kept = store(await request.json(), state.book)
      if (kept instanceof Response) return kept
      state.book = kept
      return echoes ? read() : empty()
    },
  })
  return { ...api, state }
}

describe.each([true, false])('after a save (answered with the record: %s)', (echoes) => {
  test.each([
    ['Note', (sent, { note }) => ({ ...sent, note })],
    ['Note', (sent) => ({ ...sent, note: null })],
    ['W', (sent, { size }) => ({ ...sent, size })],
  ])('a change to %s that the record lacks is named, and kept', async (label, store) => {
    const { client, state } = await serveBook(store, { echoes })
    const { fill, submit, onSuccess } = await openForm(client)
    await fill('Title', 'Tide')
    await fill(label, '7')
    expect(await submit()).toBe('error')
    expect(errorOf(label)).toBe(`The server did not keep this change to ${label}`)
    expect([errorOf('Title'), input(label).value, state.book.title]).toEqual([
      undefined,
      '7',
      'Tide',
    ])
    expect(onSuccess).not.toHaveBeenCalled()
  })

  test('values that the server only tidied are no alarm', async () => {
    const tidy = (sent) => ({ ...sent, title: 'Salt', note: 'my-note', price: 1.5 })
    const { fill, submit } = await openForm((await serveBook(tidy, { echoes })).client)
    await fill('Title', ' salt ')
    await fill('Note', 'My note')
    await fill('Price', '1.51')
    expect(await submit()).toBe('success')
  })
})

test('a save that lands on the sign-in page keeps the input', async () => {
  const { client } = await serveBook(() => empty(302, { location: '/login' }))
  const { fill, submit } = await openForm(client)
  await fill('Title', 'Tide')
  expect(await submit()).toBe('error')
  expect(screen.getByRole('alert').textContent).toMatch(/sign in/)
  expect(input('Title').value).toBe('Tide')
})

test('a 202 is announced as accepted, and not as saved', async () => {
  const onAccepted = vi.fn()
  const { fill, submit, form } = await openForm((await serveBook(() => empty(202))).client, {
    onAccepted,
  })
  await fill('Title', 'Tide')
  expect(await submit()).toBe('success')
  expect(form.textContent).toMatch(/Accepted/)
  expect(onAccepted).toHaveBeenCalledOnce()
})

describe('with no ETag', () => {
  test("someone else's change to another field stays", async () => {
    const { client, state } = await serveBook()
    const { fill, submit } = await openForm(client)
    await fill('Title', 'Mine')
    state.book.note = 'theirs'
    expect(await submit()).toBe('success')
    expect(state.book).toMatchObject({ title: 'Mine', note: 'theirs' })
  })

  test('their change to the same field is a conflict, until the user has chosen', async () => {
    const { client, state, targets } = await serveBook()
    const { fill, submit, user, onSuccess } = await openForm(client)
    await fill('Title', 'Mine')
    state.book.title = 'Theirs'
    expect([await submit(), await submit(), targets()]).toEqual(['conflict', 'conflict', []])
    await user.click(screen.getByRole('button', { name: 'Keep these values' }))
    await waitFor(() => expect(onSuccess).toHaveBeenCalled())
    expect(state.book.title).toBe('Mine')
  })

  test('a copy of a form keeps its own fields through saves and a conflict', async () => {
    const { client, open, state } = await serveBook()
    const form = (await open('/book')).form('edit')
    const { container } = render(
      <HypermediaProvider client={client}>
        <AutoForm form={{ ...form, fields: form.fields.slice(0, 1) }} />
      </HypermediaProvider>,
    )
    const typeAndSave = async (outcome) => {
      await userEvent.type(input('Title'), '!{Enter}')
      await waitFor(() => expect(container.querySelector('form').dataset.state).toBe(outcome))
    }
    await typeAndSave('success')
    await typeAndSave('success')
    expect(state.book).toMatchObject({ title: 'Salt!!', note: 'x' })
    state.book.title = 'Theirs'
    await typeAndSave('conflict')
    expect(screen.queryByLabelText('Note')).toBeNull()
  })
})

test('a new record that lacks a value is a success, and the form names the value', async () => {
  const { client } = await connect({
    '/books': json([{ id: 1, title: 'A', note: 'x' }], { headers: { allow: 'GET, POST' } }),
    'POST /books': json({ id: 2, title: 'Tide', note: null }, { status: 201 }),
  })
  const { fill, submit } = await openForm(client, { path: '/books', name: 'create' })
  await fill('Title', 'Tide')
  await fill('Note', 'Lost')
  expect(await submit()).toBe('success')
  expect(screen.getAllByRole('listitem').map(({ textContent }) => textContent)).toEqual([
    'The server did not keep this change to Note',
  ])
})

test.each(['Salt++', 'Sält', 'SAlt!'])(
  'a change to %s is no tidying of the old value',
  async (title) => {
    const { fill, submit } = await openForm((await serveBook((_sent, stored) => stored)).client)
    await fill('Title', title)
    expect(await submit()).toBe('error')
  },
)
