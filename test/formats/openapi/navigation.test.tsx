// @vitest-environment jsdom
import { render, screen, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { HypermediaAdmin } from 'relkit/admin'
import { expect, test, vi } from 'vitest'
import { serve } from '../../support/serve.js'
import { answers, array, documentOf, parametersOf, query, ship, ships } from './reading-support.js'

vi.setConfig({ testTimeout: 90_000 })
const PATIENT = { timeout: 60_000 }

async function open(paths, routes) {
  const server = await serve(routes)
  history.replaceState(null, '', '#/')
  render(<HypermediaAdmin root={server.root} openapi={documentOf(paths)} />)
  return server
}

test('the sidebar has many collections under their tags', async () => {
  const paths = Array.from({ length: 14 }, (_, n) => [
    `/list${n}`,
    { get: answers(array(ship), [], { tags: [n < 2 ? 'navy' : 'port'] }) },
  ])
  await open(Object.fromEntries(paths), {})
  const heading = await screen.findByText('Navy', { selector: 'summary' }, PATIENT)
  const links = within(heading.closest('details')).getAllByRole('link')
  expect(links.map(({ textContent }) => textContent)).toEqual(['List0', 'List1'])
})

test('rows show titles from later pages, and load no operation that a value points at', async () => {
  const fleet = [...ships(19), { id: 20, name: 'Last of all' }]
  const calls = fleet.map(({ id }) => ({ id, ship_id: id, sink_url: '/fleet/scuttle' }))
  const { log } = await open(
    {
      '/calls': { get: answers(array({})) },
      '/ships': { get: answers(array(ship), [query('offset')]) },
      '/ships/{id}': { get: answers(ship) },
      '/fleet/scuttle': { get: answers(ship) },
    },
    {
      '/calls': calls,
      '/ships': (request) => fleet.slice(parametersOf(request).offset ?? 0).slice(0, 10),
    },
  )
  await userEvent.click((await screen.findAllByRole('link', { name: /^Calls/ }, PATIENT))[0])
  expect(await screen.findByRole('link', { name: 'Last of all' }, PATIENT)).toBeDefined()
  expect(log().filter((line) => /scuttle|\/ships\/\d/.test(line))).toEqual([])
})
