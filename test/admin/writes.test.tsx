// @vitest-environment jsdom
import { render, screen, waitFor, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { HypermediaAdmin } from 'relkit/admin'
import { expect, test, vi } from 'vitest'
import { empty, json } from '../support/serve.js'
import { connect } from '../support/writes.js'

vi.setConfig({ testTimeout: 90_000 })
const user = userEvent.setup({ delay: null })
const click = async (role, name, scope = screen) =>
  user.click((await scope.findAllByRole(role, { name }))[0])
const writable = (body, allow = 'GET, PUT, DELETE') => json(body, { headers: { allow } })

async function open(location, routes) {
  const api = await connect({ '/': {}, ...routes })
  history.replaceState(null, '', `#${location}`)
  render(<HypermediaAdmin root={api.root} />)
  return api
}

test("deleting a selected row leaves the record that the row's url names", async () => {
  const banner = { id: 1, name: 'Spring sale', url: '/shops/1/' }
  const { targets } = await open('/banners/', {
    '/banners/': [banner],
    '/banners/1/': writable(banner),
    '/shops/1/': writable({ id: 1, name: 'Nord' }),
    'DELETE /banners/1/': empty(),
    'DELETE /shops/1/': empty(),
  })
  await click('checkbox', /Spring sale/)
  await click('button', /delete selected/i)
  await click('button', 'Delete', within(await screen.findByRole('dialog')))
  await waitFor(() => expect(targets()).toEqual(['DELETE /banners/1/']))
})

test('a save that is only accepted is not announced as saved', async () => {
  await open('/~form=edit/notes/1', {
    '/notes/1': writable({ id: 1, name: 'Old' }),
    'PUT /notes/1': empty(202),
  })
  await user.type(await screen.findByLabelText('Name'), 'er{Enter}')
  await screen.findAllByText(/^Accepted/)
  expect(screen.queryByText(/Saved/)).toBeNull()
})

test('a new record is announced with what the server left out of it', async () => {
  await open('/~form=create/notes', {
    '/notes': writable([{ id: 1, name: 'A', text: 'x' }], 'GET, POST'),
    'POST /notes': json({ id: 2, name: 'B', text: '' }, { status: 201 }),
  })
  await user.type(await screen.findByLabelText('Name'), 'B')
  await user.type(screen.getByLabelText('Text'), 'Lost{Enter}')
  expect(await screen.findAllByText(/Created B\. .*did not keep.*Text/)).not.toEqual([])
})

test("the rows of a relationship's own link cannot be selected for deletion", async () => {
  const tag = { type: 'tags', id: '4' }
  const included = [{ ...tag, attributes: { name: 'Verse' }, links: { self: '/tags/4' } }]
  await open('/posts/1/relationships/tags', {
    '/posts/1/relationships/tags': json(
      { data: [tag], included },
      { type: 'application/vnd.api+json' },
    ),
  })
  await screen.findByRole('link', { name: 'Verse' })
  expect(screen.queryByRole('checkbox', { name: /Verse/ })).toBeNull()
})
