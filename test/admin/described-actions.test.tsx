// @vitest-environment jsdom
import { render, screen, waitFor, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { HypermediaAdmin } from 'relkit/admin'
import { expect, test, vi } from 'vitest'
import {
  Book,
  described,
  does,
  gives,
  integer,
  object,
  ref,
  shelf,
  string,
  takes,
} from '../formats/openapi/writing-support.js'

vi.setConfig({ testTimeout: 90_000 })
const user = userEvent.setup({ delay: null })
// The first screen waits for the code of a described API to be compiled.
const click = async (role, name, scope = screen) =>
  user.click(await scope.findByRole(role, { name }, { timeout: 45_000 }))

const SALT = { id: 1, title: 'Salt', pages: 90 }
const changes = takes(object(Book.properties), { operationId: 'changeBooks' })
const PATHS = {
  ...shelf(
    'books',
    Book,
    { patch: changes, delete: does() },
    { patch: takes(object(Book.properties)), put: takes(Book) },
  ),
  '/books/{id}/withdraw': { get: gives(object({ outcome: string }), { summary: 'Withdraw' }) },
}

async function open(location, paths = PATHS, options?) {
  const answers = {
    '/books': [SALT],
    '/books/1': SALT,
    '/books/1/withdraw': { outcome: 'Off the shelf' },
  }
  const api = await described(paths, answers, options)
  history.replaceState(null, '', `#${location}`)
  render(<HypermediaAdmin client={api.client} />)
  return api
}

test("a write to a list's path is listed apart, and is sent only after its warning", async () => {
  const { targets } = await open('/books')
  await click('button', 'More actions')
  await click('button', /^Delete many at once/)
  const dialog = within(await screen.findByRole('dialog'))
  dialog.getByText(/delete every record in Books/)
  expect(targets()).toEqual([])
  await click('button', /^Delete many at once/, dialog)
  await waitFor(() => expect(targets()).toEqual(['DELETE /books']))
})

test("a link to such a write's form does not pass its warning by", async () => {
  const { bodies } = await open('/~form=changeBooks/books')
  const dialog = within(await screen.findByRole('dialog'))
  dialog.getByText(/change every record in Books/)
  expect(screen.queryByLabelText(/^Pages/)).toBeNull()
  await click('button', 'Continue', dialog)
  await user.type(await screen.findByLabelText(/^Pages/), '5{Enter}')
  await waitFor(() => expect(bodies()).toEqual([{ pages: 5 }]))
})

test('a GET that is not understood runs once, when it is submitted, and shows its answer', async () => {
  const { log } = await open('/books/1')
  const runs = () => log().filter((line) => line.includes('withdraw')).length
  await click('button', 'More actions')
  await click('link', 'Withdraw')
  const submit = await screen.findByRole('button', { name: 'Withdraw' })
  expect(runs()).toBe(0)
  await user.click(submit)
  await screen.findByText('Off the shelf')
  expect([runs(), location.hash.includes('~form=')]).toEqual([1, true])
})

test('a value that cannot be null is cleared by a PUT of the rest', async () => {
  const { targets, bodies } = await open('/~form=edit/books/1')
  await user.clear(await screen.findByLabelText(/^Pages/))
  await user.keyboard('{Enter}')
  await waitFor(() =>
    expect([targets(), bodies()]).toEqual([['PUT /books/1'], [{ title: 'Salt' }]]),
  )
})

test('a new record has the fields of the kind that is chosen', async () => {
  const schemas = {
    Novel: object({ kind: string, chapters: integer }),
    Atlas: object({ kind: string, scale: { ...integer, default: 50 } }),
  }
  const post = takes({
    oneOf: [ref('Novel'), ref('Atlas')],
    discriminator: { propertyName: 'kind' },
  })
  const { bodies } = await open('/~form=create/books', shelf('books', Book, { post }), { schemas })
  await user.selectOptions(await screen.findByLabelText(/^Kind/), 'Novel')
  await user.type(screen.getByLabelText(/^Chapters/), '3')
  await user.selectOptions(screen.getByLabelText(/^Kind/), 'Atlas')
  expect(screen.queryByLabelText(/^Chapters/)).toBeNull()
  await user.type(screen.getByLabelText(/^Scale/), '{Enter}')
  await waitFor(() => expect(bodies()).toEqual([{ kind: 'Atlas', scale: 50 }]))
})
