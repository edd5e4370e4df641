// @vitest-environment jsdom
import { fireEvent, render as renderBare, screen, waitFor, within } from '@testing-library/react'
import { createRef } from 'react'
import { PropList, RelLinks, ResourceTable, ResourceView } from 'relkit'
import { describe, expect, test } from 'vitest'
import { serveLibrary } from '../support/library.js'
import { providerFor } from '../support/render.js'
import { serve } from '../support/serve.js'

async function show(
  Component,
  body,
  { props, presentation, contentType = 'application/json' } = {},
) {
  const { client, render } = providerFor(
    { root: 'https://api.test/', fetch: async () => new Response(null, { status: 404 }) },
    presentation,
  )
  const resource = await client.parse(typeof body === 'string' ? body : JSON.stringify(body), {
    contentType,
  })
  return render(<Component resource={resource} {...props} />).container.firstChild
}
const texts = (element, selector) =>
  [...element.querySelectorAll(selector)].map(({ textContent }) => textContent)

describe.each(
  [PropList, RelLinks, ResourceTable, ResourceView].map((Component) => [
    Component.render.name,
    Component,
  ]),
)('%s', (_name, Component) => {
  test('shows its state, and passes on props and ref', async () => {
    const { client, render } = providerFor({ root: 'https://api.test/' })
    const ref = createRef()
    const view = (props) => <Component ref={ref} className="mine" id="it" {...props} />
    const { rerender } = render(view({ resource: undefined }))
    expect([ref.current.dataset.state, ref.current.className, ref.current.id]).toEqual([
      'loading',
      'mine',
      'it',
    ])
    rerender(view({ error: new Error('Boom') }))
    expect([ref.current.dataset.state, screen.getByRole('alert').textContent]).toEqual([
      'error',
      expect.stringContaining('Boom'),
    ])
    rerender(view({ resource: await client.parse('{}') }))
    expect(ref.current.dataset.state).toBe('empty')
  })
})

describe('PropList', () => {
  const record =
    '{"pageCount":1234.5,"year":1965,"id":12345678901234567890,"rate":0.12345678901234567890123,"published":"1965-08-01","in_print":true,"tags":["a","b"],"note":null}'

  test('labels for people, and values for the locale with every digit', async () => {
    const list = await show(PropList, record, {
      presentation: { locale: 'de', messages: { yes: 'Ja' } },
    })
    expect(texts(list, 'dt')).toEqual([
      'Page count',
      'Year',
      'ID',
      'Rate',
      'Published',
      'In print',
      'Tags',
      'Note',
    ])
    expect(texts(list, 'dd').slice(0, 8)).toEqual([
      '1.234,5',
      '1965',
      '12345678901234567890',
      '0.12345678901234567890123',
      '01.08.1965',
      'Ja',
      'a',
      'b',
    ])
  })

  test('one kind of value, one property and the link can each be replaced', async () => {
    const components = {
      values: { boolean: ({ value }) => `is ${value.value}` },
      Link: ({ href }) => `to ${href}`,
    }
    const renderers = { year: ({ property }) => `AD ${property.values[0].value}` }
    const list = await show(
      PropList,
      { ok: true, year: 1965, site: 'https://x.test/' },
      { props: { renderers }, presentation: { components } },
    )
    expect(texts(list, 'dd')).toEqual(['is true', 'AD 1965', 'to https://x.test/'])
  })

  test('markup is sanitized', async () => {
    const markup =
      '<b style="position:fixed" onclick="x()">Hi</b><style>*{}</style><form><input></form><a href="more">m</a>'
    const list = await show(PropList, `<dl><dt>Note<dd data-type="text/html">${markup}</dl>`, {
      contentType: 'text/html',
    })
    await waitFor(() =>
      expect(list.querySelector('dd [data-relkit=html] > div').innerHTML).toBe(
        '<b>Hi</b><a href="https://api.test/more" target="_blank" rel="noopener noreferrer">m</a>',
      ),
    )
  })

  test('works with no provider', async () => {
    const resource = await providerFor({ root: 'https://api.test/' }).client.parse('{"name":"Ada"}')
    expect(renderBare(<PropList resource={resource} />).container.textContent).toBe('NameAda')
  })
})

describe('RelLinks', () => {
  test('a link that could run a script is only text', async () => {
    const links = await show(RelLinks, {
      _links: {
        'https://rels.test/authors': { href: '/a' },
        evil: { href: ' JavaScript:alert(1)' },
        worse: { href: 'data:text/html,x' },
      },
    })
    expect(texts(links, 'a')).toEqual(['Authors'])
    expect(links.textContent).toContain('Evil')
  })

  test('a template asks for its variables', async () => {
    const links = await show(RelLinks, {
      _links: { find: { href: '/books/{isbn}{?lang}', templated: true } },
    })
    expect(links.querySelector('a')).toBeNull()
    fireEvent.change(screen.getByLabelText('ISBN'), { target: { value: '1/2' } })
    expect(links.querySelector('a').href).toBe('https://api.test/books/1%2F2')
  })
})

describe('ResourceTable', () => {
  test('leads with the title, and leaves out what is long or nested', async () => {
    const rows = [1, 2, 3].map((n) => ({
      url: `/b/${n}`,
      price: n,
      blurb: 'x'.repeat(200),
      size: { w: 1 },
      title: `Book ${n}`,
    }))
    const table = await show(ResourceTable, rows)
    expect(texts(table, 'th')).toEqual(['Title', 'Price'])
    expect(within(table).getByRole('link', { name: 'Book 2' }).href).toBe('https://api.test/b/2')
  })

  test('a member with no URL opens in place', async () => {
    const table = await show(ResourceTable, [{ name: 'A', a: 1, b: 2, size: { width: 77 } }])
    fireEvent.click(within(table).getByRole('button', { name: 'A' }))
    expect(table.textContent).toContain('Width77')
  })

  test('renders only a window of 10,000 rows', async () => {
    const table = await show(
      ResourceTable,
      Array.from({ length: 10_000 }, (_, n) => ({ n })),
    )
    expect([
      table.getAttribute('aria-rowcount'),
      table.querySelectorAll('tbody [aria-rowindex]').length,
    ]).toEqual(['10001', 100])
  })

  test('shows relations by title, from one request for their list', async () => {
    const ids = Array.from({ length: 20 }, (_, id) => id)
    const api = await serve({
      '/': () => ({ authors: `${api.origin}/authors/`, logout: `${api.origin}/logout/` }),
      '/authors/': ids.map((id) => ({ url: `/authors/${id}/`, name: `Writer ${id}` })),
      '/books/': () =>
        ids.map((id) => ({
          title: `Book ${id}`,
          author: `${api.origin}/authors/${id}/`,
          exit: `${api.origin}/logout/`,
        })),
    })
    const { client, render } = providerFor({ root: api.root })
    await client.get()
    render(<ResourceTable resource={await client.get('/books/')} />)
    await screen.findByText('Writer 19')
    expect(api.log()).toEqual(['GET /', 'GET /books/', 'GET /authors/'])
  })
})

test('ResourceView loads more, and follows its own form', async () => {
  const { render } = providerFor({ root: (await serveLibrary()).root })
  render(<ResourceView resource="/search?q=" />)
  fireEvent.click(await screen.findByRole('button', { name: 'Load more' }))
  await screen.findByText('Kim')

  render(<ResourceView resource="/books/1" />)
  const edit = (await screen.findByText('Edit')).parentElement
  fireEvent.change(within(edit).getByLabelText('Title'), { target: { value: 'Dust' } })
  fireEvent.submit(edit.querySelector('form'))
  await screen.findByRole('heading', { name: 'Dust' })
  await screen.findByRole('link', { name: 'Dust' })
})
