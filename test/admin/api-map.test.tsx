// @vitest-environment jsdom
import { render, screen, within } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { StrictMode } from 'react'
import { HypermediaAdmin } from 'relkit/admin'
import { expect, test } from 'vitest'
import { empty, json, routes } from '../support/serve.js'

const ROOT = 'http://api.test/'
// The first map waits for its code to be compiled.
const PATIENCE = { timeout: 25_000 }

function showMap(answers, props) {
  const requested = []
  const handler = typeof answers === 'function' ? answers : routes(answers)
  const fetch = (url, { method }) => {
    requested.push(url)
    return handler(new Request(url, { method }))
  }
  location.hash = '#/~view=map/'
  render(<HypermediaAdmin root={ROOT} fetch={fetch} {...props} />, { wrapper: StrictMode })
  return requested
}

/** Each node as a screen reader is told it: its name, its pattern, its relations. */
async function readNodes() {
  const list = await screen.findByRole('list', { name: /kinds of resource/i }, PATIENCE)
  return within(list)
    .getAllByRole('listitem')
    .map((node) => [...node.children].map(({ textContent }) => textContent))
}

const url = (path) => ROOT + path
const books = Array.from({ length: 50 }, (_, id) => ({
  url: url(`books/${id}`),
  title: `Book ${id}`,
  writtenBy: url('authors/le-guin'),
  sequel: url(`books/${(id + 1) % 50}`),
}))
const authors = ['le-guin', 'lem'].map((name) => ({
  url: url(`authors/${name}`),
  works: url(`authors/${name}/works`),
}))
const LIBRARY = {
  '/': {
    books: url('books'),
    authors: url('authors'),
    logout: url('bye'),
    partner: 'http://other.test/',
  },
  '/books': { next: url('books?page=2'), results: books },
  '/authors': authors,
  '/authors/le-guin/works': books.slice(0, 2),
  '/authors/lem/works': [],
  ...Object.fromEntries(
    [...books, ...authors].map((record) => [new URL(record.url).pathname, record]),
  ),
}

test('draws a node for each kind, whether its members go by number or by name', async () => {
  showMap(LIBRARY)
  expect(await readNodes()).toEqual([
    ['API root', '/', 'Books leads to Books. Authors leads to Authors'],
    ['Books', '/books/{id}', 'Written by leads to Authors. Sequel leads to Books'],
    ['Authors', '/authors/{id}', 'Works leads to Books'],
  ])
})

test('samples a few members, and reads no other page, other origin or risky link', async () => {
  const requested = showMap(LIBRARY)
  await readNodes()
  expect(requested.filter((it) => /books\/\d/.test(it))).toHaveLength(3)
  expect(requested.filter((it) => /page=|other\.test|bye/.test(it))).toEqual([])
})

test('reads nothing that only an unsampled member links to', async () => {
  const tools = [...'ghijklmn'].map((name) => ({
    url: url(`tools/${name}`),
    demo: url(`demos/${name}`),
  }))
  const requested = showMap({
    '/': { tools: url('tools') },
    '/tools': tools,
    ...Object.fromEntries(tools.map((tool) => [new URL(tool.url).pathname, tool])),
  })
  await readNodes()
  expect(requested.filter((it) => it.includes('demos'))).toHaveLength(3)
})

test('ends on an API that never does, and says that it left some out', async () => {
  showMap(({ url }) => json({ left: `${url}left/`, right: `${url}right/` }))
  expect((await readNodes()).length).toBeLessThanOrEqual(81)
  screen.getByText(/larger than the map shows/)
})

test('a link that fails costs only itself', async () => {
  showMap({ ...LIBRARY, '/authors': empty(500) })
  expect((await readNodes()).map(([name]) => name)).toContain('Books')
  screen.getByText(/1 link could not be followed/)
})

test('has a loading state and an empty one, in replaceable words', async () => {
  let answer
  const held = new Promise((resolve) => (answer = resolve))
  showMap({ '/': () => held }, { messages: { mapEmpty: 'Rien à dessiner' } })
  await screen.findByText(/Exploring the API/)
  answer({ name: 'Bare' })
  await screen.findByText('Rien à dessiner')
})

test('a root that fails can be tried again', async () => {
  const answers = { ...LIBRARY, '/': empty(500) }
  showMap(answers)
  const retry = await within(screen.getByRole('main')).findByRole('button', { name: 'Try again' })
  answers['/'] = LIBRARY['/']
  await userEvent.click(retry)
  expect(await readNodes()).toHaveLength(3)
})
