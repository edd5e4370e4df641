// @vitest-environment jsdom
import { screen, waitFor } from '@testing-library/react'
import { createClient } from 'relkit'
import { expect, test } from 'vitest'
import { describeCorpus, readCorpus } from '../../support/corpus.js'
import { errorOf, input, openForm } from '../../support/forms.js'
import { empty, json, serve } from '../../support/serve.js'

const NAMES = ['Austen', 'Borges', 'Čapek', 'Dumas', 'Eliot', 'Fontane', 'Gogol']
const HAL_FORMS = 'application/prs.hal-forms+json'
const option = (name) => screen.findByRole('option', { name })
const options = () => screen.queryAllByRole('option').map(({ textContent }) => textContent)

/** A Django-like API, which says of a relation only that it is a "field". Pages hold three. */
async function open(book, { rootRel = 'authors', isDescribed = true } = {}) {
  const api = await serve(async (request) => {
    const { origin, pathname, searchParams } = new URL(request.url)
    const people = NAMES.map((name, id) => ({ url: `${origin}/people/${id}/`, name }))
    const headers = { allow: 'GET, PATCH, OPTIONS' }
    const PUT = Object.fromEntries(Object.keys(book).map((name) => [name, { type: 'field' }]))
    if (request.method === 'PATCH') return empty()
    if (request.method === 'OPTIONS')
      return json(pathname === '/book' && isDescribed ? { actions: { PUT } } : {}, { headers })
    if (pathname === '/') return json({ [rootRel]: `${origin}/people/` })
    if (pathname === '/book') return json(JSON.stringify(book).replaceAll('~', origin), { headers })
    if (pathname !== '/people/') return json(people[Number(pathname.split('/')[2])])
    const from = Number(searchParams.get('from'))
    const next = from + 3 < people.length ? `${origin}/people/?from=${from + 3}` : null
    return json({
      count: people.length,
      next,
      previous: null,
      results: people.slice(from, from + 3),
    })
  })
  const view = await openForm(createClient({ root: api.root }))
  const sent = async () => {
    await view.submit()
    return JSON.parse(
      api.requests.find(({ method }) => method === 'PATCH').body.replaceAll(api.origin, '~'),
    )
  }
  return { ...view, sent }
}

test('shows the title of a value past the first page, and finds the list from that value', async () => {
  const { user, sent } = await open({ writer: '~/people/6/' })
  await waitFor(() => expect(input('Writer').value).toBe('Gogol'))
  await user.click(input('Writer'))
  await user.click(await option('Show more'))
  await user.click(await option('Eliot'))
  expect(input('Writer').value).toBe('Eliot')
  expect(await sent()).toEqual({ writer: '~/people/4/' })
})

test("finds the list among the root's links, and searches its pages by keyboard", async () => {
  const { user, sent } = await open({ author: null })
  await user.type(input('Author'), 'font')
  const found = await option('Fontane')
  expect(input('Author').getAttribute('aria-activedescendant')).toBe(found.id)
  await user.keyboard('{Enter}')
  expect(await sent()).toEqual({ author: '~/people/5/' })
})

test('ignores accents, and text that chooses nothing changes nothing', async () => {
  const { user, form } = await open({ author: '~/people/0/' })
  await waitFor(() => expect(input('Author').value).toBe('Austen'))
  await user.tripleClick(input('Author'))
  await user.keyboard('cap')
  await option('Čapek')
  await user.keyboard('{Escape}')
  expect([input('Author').value, form.hasAttribute('data-dirty')]).toEqual(['Austen', false])
})

test('a name typed in full is chosen on saving, and other text is an error', async () => {
  const { fill, submit, sent } = await open({ author: '~/people/0/' })
  await fill('Author', 'Nobody')
  await submit()
  expect(errorOf('Author')).toBe('Author must be one of the listed options')
  await fill('Author', 'dumas')
  await option('Dumas')
  expect(await sent()).toEqual({ author: '~/people/3/' })
})

test('writes a path where the server gave one', async () => {
  const { user, sent } = await open({ authorUrl: '/people/0/' }, { isDescribed: false })
  await waitFor(() => expect(input('Author URL').value).toBe('Austen'))
  await user.click(input('Author URL'))
  await user.click(await option('Borges'))
  expect(await sent()).toEqual({ authorUrl: '/people/1/' })
})

test('can be cleared', async () => {
  const { user, sent } = await open({ author: '~/people/0/' })
  await user.clear(input('Author'))
  expect(await sent()).toEqual({ author: null })
})

test('holds many', async () => {
  const { user, sent } = await open({ authors: ['~/people/0/', '~/people/6/'] })
  await screen.findByText('Gogol')
  await user.click(await screen.findByRole('button', { name: 'Remove Austen' }))
  await user.keyboard('{ArrowDown}{ArrowDown}{Enter}')
  expect(await sent()).toEqual({ authors: ['~/people/6/', '~/people/1/'] })
})

test('falls back to a URL input', async () => {
  const { fill, sent } = await open({ author: null }, { rootRel: 'staff' })
  await waitFor(() => expect(input('Author').type).toBe('url'))
  await fill('Author', 'https://example.com/a')
  expect(await sent()).toEqual({ author: 'https://example.com/a' })
})

test('looks through the pages if a search by one property finds nothing', async () => {
  const page = (item, _links) => json({ _embedded: { item }, _links }, { type: HAL_FORMS })
  const properties = [{ name: 'author', options: { link: { href: '/people' }, maxItems: 1 } }]
  const api = await serve({
    '/': json({ _templates: { default: { method: 'POST', properties } } }, { type: HAL_FORMS }),
    '/people': page([{ prompt: 'Jane Austen', value: 1 }], {
      next: { href: '/people?page=1' },
      search: { href: '/people/by-surname{?name}', templated: true },
    }),
    '/people?page=1': page([{ prompt: 'George Eliot', value: 2 }]),
    '/people/by-surname': page([]),
  })
  const { user } = await openForm(createClient({ root: api.root }), { path: '/', name: 'default' })
  await user.type(input('Author'), 'George')
  await option('George Eliot')
  expect(api.requests.map(({ path }) => path)).toContain('/people/by-surname?name=George')
})

test.each([
  ['its own template', '/people{?q}'],
  ["the collection's search link", '/people'],
])('searches on the server by %s', async (_, href) => {
  const api = await serve((request) => {
    const { pathname, searchParams } = new URL(request.url)
    const link = { href, templated: true }
    const properties = [{ name: 'author', options: { link, maxItems: 1 } }]
    if (pathname === '/')
      return json({ _templates: { default: { method: 'POST', properties } } }, { type: HAL_FORMS })
    const item = [
      searchParams.get('q')
        ? { prompt: 'Mary Ann Evans', value: 5 }
        : { prompt: 'Austen', value: 1 },
    ]
    return json({
      _links: { search: { href: '/people{?q}', templated: true } },
      _embedded: { item },
    })
  })
  const { user, submit } = await openForm(createClient({ root: api.root }), {
    path: '/',
    name: 'default',
  })
  await user.type(input('Author'), 'eliot')
  await user.click(await option('Mary Ann Evans'))
  expect(input('Author').value).toBe('Mary Ann Evans')
  await submit()
  expect(api.log()).toContain('GET /people?q=eliot')
  expect(api.requests.find(({ method }) => method === 'POST').body).toBe('{"author":5}')
})

describeCorpus('HAL-FORMS option links', () => {
  async function openCorpus(file) {
    const bodies = []
    const fetch = async (url, { method, body }) => {
      if (method === 'POST') return bodies.push(JSON.parse(body)) && empty()
      const name = new URL(url).pathname
      for (const folder of [
        'hal-forms/toedter-hal-explorer',
        'hal-forms/invalid/toedter-hal-explorer',
      ]) {
        try {
          return json(readCorpus(folder + name), {
            type: name.includes('hal-forms') ? HAL_FORMS : undefined,
          })
        } catch {
          continue
        }
      }
      return empty(404)
    }
    const client = createClient({ root: 'http://localhost:3000/', fetch })
    return {
      bodies,
      ...(await openForm(client, { path: `/${file}.hal-forms.json`, name: 'default' })),
    }
  }

  test('a list of options is offered by its prompts', async () => {
    const { user } = await openCorpus('options-link')
    await user.click(input('Select Shipping Method'))
    const listed = JSON.parse(readCorpus('hal-forms/toedter-hal-explorer/shipping.json'))
    await waitFor(() => expect(options()).toEqual(listed.map((one) => one.prompt ?? one)))
  })

  test('a link that fails costs only its field', async () => {
    const { user, submit, bodies } = await openCorpus('options-invalid-link')
    await screen.findByText(/options could not be loaded/)
    await user.type(input('Select Shipping Method'), 'UPS{Enter}')
    await submit()
    expect(bodies).toEqual([{ shipping: ['FedEx', 'UPS'] }])
  })

  test('so does one that leads to something else', async () => {
    const { submit, bodies } = await openCorpus('options-link-invalid-format')
    await submit()
    expect(bodies).toEqual([{ shipping: 'FedEx' }])
  })
})
