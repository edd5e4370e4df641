// @vitest-environment jsdom
import { render, screen, waitFor, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { StrictMode } from 'react'
import { createMemoryRouter, RouterProvider, useLocation, useNavigate } from 'react-router'
import { bearerAuth } from 'relkit'
import { HypermediaAdmin } from 'relkit/admin'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { gate } from '../support/gate.js'
import { serveLibrary } from '../support/library.js'
import { empty, hal, json, serve } from '../support/serve.js'

vi.setConfig({ testTimeout: 90_000 })
afterEach(() => {
  vi.restoreAllMocks()
  localStorage.clear()
  sessionStorage.clear()
})

function open(root, location = '/', props = {}) {
  history.replaceState(null, '', `#${location}`)
  return render(
    <StrictMode>
      <HypermediaAdmin root={root} {...props} />
    </StrictMode>,
  )
}
const user = userEvent.setup({ delay: null })
const click = async (role, name, scope = screen) =>
  user.click((await scope.findAllByRole(role, { name }))[0])
const heading = (name) => screen.findByRole('heading', { level: 1, name })
const rowTitles = () =>
  [...document.querySelectorAll('[data-column=title]')].map(({ textContent }) => textContent)
const expectRows = (titles) => waitFor(() => expect(rowTitles()).toEqual(titles))

test('nothing loads a link of the root until the user chooses it', async () => {
  const api = await serveLibrary()
  open(api.root)
  await click('link', 'Books')
  await expectRows(['Dune', 'Emma'])
  expect(screen.getByRole('link', { name: 'Logout' })).toBeDefined()
  expect(api.log().join()).not.toContain('logout')
})

test('moving between screens does not load the root again', async () => {
  const api = await serveLibrary(async (_request, answer) => {
    const response = await answer()
    response.headers.set('cache-control', 'no-cache')
    return response
  })
  open(api.root, '/books')
  await screen.findByRole('link', { name: 'Logout' })
  await expectRows(['Dune', 'Emma'])
  const loads = () => api.log().filter((line) => line === 'GET /').length
  const before = loads()
  await click('link', 'Dune')
  await click('link', 'Edit')
  await screen.findByLabelText('Notes')
  expect(loads()).toBe(before)
})

test('a link back to the root is not listed as related', async () => {
  const _links = { 'https://api.example/': { href: '/' }, help: { href: '/help' } }
  open(
    (await serve({ '/': () => hal({ _links: {} }), '/note': () => hal({ _links, text: 'Hi' }) }))
      .root,
    '/note',
  )
  const related = (await screen.findByRole('heading', { name: 'Related' })).parentElement
  expect(
    within(related)
      .getAllByRole('link')
      .map(({ textContent }) => textContent),
  ).toEqual(['Help'])
})

test('the breadcrumbs of a list below a record lead back to that record', async () => {
  const api = await serveLibrary((request, answer) =>
    request.url.endsWith('/reviews') ? json([{ title: 'Good' }]) : answer(),
  )
  open(api.root, '/books/1')
  await heading('Dune')
  location.hash = '#/books/1/reviews'
  await heading('Reviews')
  const crumbs = within(screen.getByRole('navigation', { name: 'Breadcrumbs' })).getAllByRole(
    'link',
  )
  expect(crumbs.map(({ textContent }) => textContent)).toEqual(['Home', 'Books', 'Dune'])
})

test('a location that names another origin leads home', async () => {
  const [api, other] = [await serveLibrary(), await serve({})]
  open(api.root, `/~origin=${encodeURIComponent(other.origin)}/books`)
  await heading('Home')
  expect(other.requests).toEqual([])
})

describe('a list', () => {
  test('searches by the template that the root advertises, in the URL', async () => {
    open((await serveLibrary()).root, '/books')
    await user.type(await screen.findByRole('searchbox', { name: 'Search' }), 'W{Enter}')
    await expectRows(['Walden'])
    expect(location.hash).toBe('#/books?q=W')
  })

  test('keeps its search, and what is typed there, while a new page is being described', async () => {
    const held = gate()
    const schema = { links: [{ rel: 'search', href: '/notes{?q}' }] }
    const api = await serve(({ url }) => {
      const { pathname, search } = new URL(url)
      if (pathname === '/') return hal({ _links: { notes: { href: '/notes' } } })
      if (pathname === '/schema')
        return search ? held.opened.then(() => json(schema)) : json(schema)
      const headers = { link: `</schema${search}>; rel="describedby"` }
      return json([{ title: search ? 'Found' : 'Any' }], { headers })
    })
    open(api.root, '/notes')
    await user.type(await screen.findByRole('searchbox', { name: 'Search' }), 'sa{Enter}')
    await expectRows(['Found'])
    await user.keyboard('lt')
    expect(screen.getByRole('searchbox', { name: 'Search' }).value).toBe('salt')
    held.open()
  })

  test('keeps what is typed while a slow router catches up', async () => {
    const api = await serveLibrary()
    const navigate = vi.fn()
    const at = (location) => (
      <HypermediaAdmin root={api.root} routing={{ location, navigate, href: String }} />
    )
    const { rerender } = render(at('/books'))
    const box = await screen.findByRole('searchbox', { name: 'Search' })
    await user.type(box, 'W{Enter}al')
    rerender(at('/books?q=W'))
    expect(box.value).toBe('Wal')
    rerender(at('/books?q=Kim'))
    expect(box.value).toBe('Kim')
  })

  test('says what a link has narrowed it by, and leads to the whole', async () => {
    const api = await serveLibrary()
    open(api.root, '/books?shelf=4&q=Kim&page=1')
    expect((await screen.findByText(/Shelf/)).textContent).toBe('Shelf: 4 · Clear filters')
    await click('link', 'Clear filters')
    await expectRows(['Dune', 'Emma'])
    expect(screen.queryByText(/Shelf/)).toBeNull()
  })

  test('says so when it sorts only the loaded rows', async () => {
    open((await serveLibrary()).root, '/books')
    await click('button', 'Title')
    await click('button', 'Title')
    await expectRows(['Emma', 'Dune'])
    expect(screen.getByText(/Sorted on this page only/)).toBeDefined()
    expect(location.hash).toBe('#/~sort=-title/books')
  })

  test.each([
    [[{ name: 'sort', options: { inline: ['name', '-name'], maxItems: 1 } }], '?sort=-name'],
    [[{ name: 'sort', options: { inline: ['name,asc', 'name,desc'] } }], '?sort=name%2Cdesc'],
    [[{ name: 'order[name]' }], '?order%5Bname%5D=desc'],
    [
      [
        { name: 'orderby', options: { inline: ['name'], maxItems: 1 } },
        { name: 'order', options: { inline: ['asc', 'desc'], maxItems: 1 } },
      ],
      '?orderby=name&order=desc',
    ],
  ])('sorts on the server by %j', async (properties, query) => {
    const page = hal({
      _embedded: { item: [{ name: 'A' }] },
      _templates: { search: { target: '/list', properties } },
    })
    open((await serve({ '/': {}, '/list': page })).root, '/list')
    await click('button', 'Name')
    await screen.findByRole('columnheader', { name: 'Name' })
    await click('button', 'Name')
    await waitFor(() => expect(location.hash).toBe(`#/list${query}`))
    expect(screen.getByRole('columnheader', { name: 'Name' }).getAttribute('aria-sort')).toBe(
      'descending',
    )
  })

  test('remembers the chosen columns', async () => {
    const { root } = await serveLibrary()
    const { unmount } = open(root, '/books')
    await click('button', 'Columns')
    await click('checkbox', 'Author')
    unmount()
    open(root, '/books')
    await expectRows(['Dune', 'Emma'])
    expect(screen.getAllByRole('columnheader').map(({ textContent }) => textContent)).toEqual([
      'Title',
    ])
  })

  test('opens members that have only an id, if the server has them there', async () => {
    open(
      (
        await serve({
          '/books': [{ id: 1, title: 'Dune' }],
          '/books/1': { id: 1, title: 'Dune', year: 1965 },
        })
      ).root + 'books',
    )
    await click('link', 'Dune')
    await screen.findByText('1965')
  })
})

describe('deleting many', () => {
  async function start(api, props, location = '/books') {
    open(api.root, location, props)
    await click('checkbox', 'Select all on this page')
    await click('button', 'Delete selected')
    const dialog = within(await screen.findByRole('dialog'))
    await click('button', 'Delete', dialog)
    return dialog
  }

  test('goes on past a failure, and reports it', async () => {
    const isRefused = ({ method, url }) => method === 'DELETE' && url.endsWith('/1')
    const api = await serveLibrary((request, answer) =>
      isRefused(request) ? json({ detail: 'On loan' }, { status: 409 }) : answer(),
    )
    expect((await (await start(api)).findByRole('alert')).textContent).toMatch(
      /1 failed:Dune: .*On loan/,
    )
    expect([...api.books.keys()]).toEqual([1, 3, 4, 5])
    await expectRows(['Dune', 'Kim'])
  })

  test('steps back from a last page that is gone, and keeps the focus in the screen', async () => {
    const api = await serveLibrary((request, answer) =>
      request.url.endsWith('page=3') && !api.books.has(5) ? empty(404) : answer(),
    )
    await start(api, {}, '/books?page=3')
    await expectRows(['Kim', 'Ulysses'])
    expect(location.hash).toBe('#/books?page=2')
    await waitFor(() => expect(document.activeElement).toBe(screen.getByRole('main')))
  })

  test('can be cancelled', async () => {
    const held = gate()
    const api = await serveLibrary((request, answer) =>
      request.method === 'DELETE' ? held.opened.then(answer) : answer(),
    )
    const dialog = await start(api, { limits: { concurrency: 1 } })
    await waitFor(() => expect(api.log()).toContain('DELETE /books/1'))
    await click('button', 'Cancel', dialog)
    held.open()
    await dialog.findByText('Cancelled after 1.')
    expect([...api.books.keys()]).toEqual([2, 3, 4, 5])
  })
})

test('leaving a form with unsaved input asks first', async () => {
  const confirm = vi.spyOn(window, 'confirm').mockReturnValue(false)
  open((await serveLibrary()).root, '/~form=edit/books/1')
  await user.type(await screen.findByLabelText('Title'), '!')
  await click('link', 'Home')
  location.hash = '#/books'
  await waitFor(() => expect(confirm).toHaveBeenCalledTimes(2))
  expect([location.hash, screen.getByLabelText('Title').value]).toEqual([
    '#/~form=edit/books/1',
    'Dune!',
  ])
  confirm.mockReturnValue(true)
  await click('link', 'Home')
  await heading('Home')
})

test('a failed screen recovers', async () => {
  let isDown = true
  open(
    (
      await serveLibrary((request, answer) =>
        isDown && request.url.endsWith('/1') ? empty(500) : answer(),
      )
    ).root,
    '/books/1',
  )
  await screen.findByText('The server had a problem')
  isDown = false
  await click('button', 'Try again')
  await heading('Dune')
})

test('trying again brings back the navigation too', async () => {
  let isDown = true
  open(
    (await serveLibrary((_request, answer) => (isDown ? empty(500) : answer()))).root,
    '/books/1',
  )
  await screen.findByText('The server had a problem')
  await screen.findByText(/^127\.0\.0\.1:\d+$/)
  isDown = false
  await click('button', 'Try again')
  await screen.findByRole('link', { name: 'Logout' })
})

describe('signing in', () => {
  const guard =
    (header, isGuarded = () => true) =>
    (request, answer) =>
      isGuarded(request) && request.headers.get('authorization') !== header
        ? empty(401, { 'www-authenticate': header.split(' ')[0] })
        : answer()

  test('a 401 asks, the user is then where they were, and signing out forgets all', async () => {
    open((await serveLibrary(guard(`Basic ${btoa('ada:right')}`))).root, '/books/2')
    await user.type(await screen.findByLabelText('User name'), 'ada')
    await user.type(screen.getByLabelText('Password'), 'wrong{Enter}')
    await screen.findByText(/refused these credentials/)
    await user.clear(screen.getByLabelText('Password'))
    await user.type(screen.getByLabelText('Password'), 'right{Enter}')
    await heading('Emma')
    await screen.findByRole('link', { name: 'Edit' })
    expect([location.hash, sessionStorage.length, localStorage.length]).toEqual(['#/books/2', 0, 0])

    await click('button', 'Sign out')
    await screen.findByLabelText('User name')
    expect(document.body.textContent).not.toContain('Emma')
  })

  test('signing out of a form with unsaved input asks first', async () => {
    const confirm = vi.spyOn(window, 'confirm').mockReturnValue(false)
    const onSignOut = vi.fn()
    open((await serveLibrary()).root, '/~form=edit/books/1', { auth: bearerAuth('a'), onSignOut })
    await user.type(await screen.findByLabelText('Title'), '!')
    await click('button', 'Sign out')
    expect(confirm).toHaveBeenCalledOnce()
    expect(onSignOut).not.toHaveBeenCalled()
    expect(screen.getByLabelText('Title').value).toBe('Dune!')
  })

  test('a 401 on saving asks, and keeps what was typed', async () => {
    const api = await serveLibrary(guard('Bearer t0k', ({ method }) => method === 'PUT'))
    open(api.root, '/~form=edit/books/1')
    await user.type(await screen.findByLabelText('Title'), '!{Enter}')
    await user.type(await screen.findByLabelText('Token'), 't0k{Enter}')
    await screen.findByText('Signed in')
    await click('button', 'Save')
    await heading('Dune!')
  })

  test("the server's own form is used if it sends one", async () => {
    const login = {
      method: 'POST',
      target: '/login',
      properties: [{ name: 'pin', type: 'password' }],
    }
    const api = await serveLibrary(async (request, answer) => {
      if (request.url.endsWith('/login')) return json({ token: (await request.json()).pin })
      return request.headers.get('authorization') === 'Bearer 42'
        ? answer()
        : hal({ _templates: { login } }, { status: 401 })
    })
    open(api.root, '/books/2')
    await user.type(await screen.findByLabelText('Pin'), '42{Enter}')
    await heading('Emma')
  })
})

test('the inspector shows the response, and code that reaches it without secrets', async () => {
  const api = await serveLibrary()
  open(api.root, '/books/2', { auth: bearerAuth('s3cret'), headers: { 'x-key': 's3cret' } })
  await click('button', 'Inspect')
  await click('button', 'Copy as curl')
  expect(await navigator.clipboard.readText()).toMatch(
    /books\/2'.*x-key: \*\*\*.*authorization: \*\*\*/s,
  )
  const inspector = screen.getByRole('region', { name: 'Inspector' })
  await waitFor(() => expect(inspector.textContent).toContain("useRel(['books', 'book'])"))
  expect(inspector.textContent).toMatch(/200.*etag: "2-0".*"title": "Emma"/s)
  expect(document.body.innerHTML).not.toContain('s3cret')
})

test('one collection, one field and one message can be changed, and the rest stays generated', async () => {
  const books = {
    label: 'Shelf',
    columns: ['title'],
    renderers: { pages: ({ resource }) => `${resource.data.pages} pp.` },
    RecordPage: ({ resource, children }) => (
      <>
        {children}
        <p>About {resource.title}</p>
      </>
    ),
  }
  open((await serveLibrary()).root, '/', {
    collections: { books, logout: { hidden: true } },
    messages: { editRecord: 'Ändern' },
  })
  await click('link', 'Shelf')
  await click('link', 'Dune')
  await Promise.all(
    ['100 pp.', 'About Dune', 'Ändern', 'On Dune'].map((text) => screen.findByText(text)),
  )
  expect(screen.queryByText('Logout')).toBeNull()
})

test('it runs inside React Router', async () => {
  const { root } = await serveLibrary()
  function Admin() {
    const { pathname, search } = useLocation()
    const navigate = useNavigate()
    const routing = {
      location: (pathname.slice('/admin'.length) || '/') + search,
      href: (location) => `/admin${location}`,
      navigate: (location, options) => void navigate(`/admin${location}`, options),
    }
    return <HypermediaAdmin root={root} routing={routing} />
  }
  const router = createMemoryRouter([{ path: '/admin/*', Component: Admin }], {
    initialEntries: ['/admin/books?page=2'],
  })
  render(<RouterProvider router={router} />)
  expect((await screen.findByRole('link', { name: 'Kim' })).getAttribute('href')).toBe(
    '/admin/books/3',
  )
  await click('link', 'Kim')
  await heading('Kim')
  expect(router.state.location.pathname).toBe('/admin/books/3')
  await router.navigate(-1)
  await expectRows(['Kim', 'Ulysses'])
})

describe('a list without a plain next link', () => {
  const NAMES = ['Ash', 'Beech', 'Cedar']
  const treeAt = (page) => [{ id: page, name: NAMES[page - 1] }]
  const serveTrees = (answer) =>
    serve({
      '/': {},
      '/trees': ({ url }) => answer(Number(new URL(url).searchParams.get('page') ?? 1), url),
    })

  test('is paged as its pages show, and exported whole from any of them', async () => {
    const api = await serveTrees((page) => ({ data: treeAt(page), meta: { page, pageCount: 3 } }))
    URL.createObjectURL = () => 'blob:export'
    URL.revokeObjectURL = () => {}
    vi.spyOn(HTMLAnchorElement.prototype, 'click').mockImplementation(() => {})
    open(api.root, '/trees')
    for (const [button, name] of [
      ['Next', 'Beech'],
      ['Next', 'Cedar'],
      ['Previous', 'Beech'],
    ]) {
      await click('button', button)
      await expectRows([name])
    }
    await click('button', 'Export')
    await click('button', 'Export as JSON')
    await screen.findByText('Exported 3 records')
  })

  test('is exported whole from a page whose URL does not look like one', async () => {
    const page = (title, links) => hal({ _links: links, _embedded: { trees: [{ title }] } })
    const api = await serve({
      '/': {},
      '/trees': page('Alder', { next: { href: '/more-trees' } }),
      '/more-trees': page('Beech', { prev: { href: '/trees' } }),
    })
    URL.createObjectURL = () => 'blob:export'
    URL.revokeObjectURL = () => {}
    vi.spyOn(HTMLAnchorElement.prototype, 'click').mockImplementation(() => {})
    open(api.root, '/more-trees')
    await click('button', 'Export')
    await click('button', 'Export as JSON')
    await screen.findByText('Exported 2 records')
  })

  test('says that it is only a part, and that a sort covers no more', async () => {
    const api = await serveTrees((page) => ({ data: treeAt(page), has_more: true }))
    open(api.root, '/~sort=name/trees')
    await screen.findByText(/only a part of the list/)
    await screen.findByText(/Sorted on this page only/)
  })

  test('follows a link to its own path under another host name', async () => {
    const next = 'http://backend.invalid/trees?page=2'
    const api = await serveTrees((page) => ({
      results: treeAt(page),
      next: page === 1 ? next : null,
    }))
    open(api.root, '/trees')
    await click('button', 'Next')
    await expectRows(['Beech'])
  })

  test('pages on to a trusted origin, and back', async () => {
    const other = await serve(() =>
      json({ results: treeAt(2), next: null, previous: `${api.origin}/trees` }),
    )
    const api = await serveTrees(() => ({ results: treeAt(1), next: `${other.origin}/more` }))
    open(api.root, '/trees', { trustedOrigins: [other.origin] })
    await click('button', 'Next')
    await expectRows(['Beech'])
    await click('button', 'Previous')
    await waitFor(() => expect(location.hash).toBe('#/trees'))
  })

  test('names a next page that is elsewhere', async () => {
    const api = await serveTrees((page) => ({
      results: treeAt(page),
      next: 'http://backend.invalid/more',
    }))
    open(api.root, '/trees')
    await screen.findByText(/goes on at http:..backend.invalid.more/)
  })
})
