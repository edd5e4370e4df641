// @vitest-environment jsdom
import { act, renderHook, waitFor } from '@testing-library/react'
import { HypermediaProvider, useForm, useOptions, useResource } from 'relkit'
import { expect, test } from 'vitest'
import { json, serve } from '../../support/serve.js'

const NAMES = ['Austen', 'Borges', 'Čapek', 'Dumas', 'Eliot']

/** A book whose author is one of a list with pages of two. */
async function open(name, { search = undefined, href = '/people' } = {}) {
  const person = (id) => ({ name: NAMES[id], _links: { self: { href: `/people/${id}` } } })
  const properties = [
    { name: 'author', options: { link: { href }, maxItems: 1 } },
    { name: 'genre', options: { inline: ['Novel', 'Poem', 'Novella'], maxItems: 1 } },
    { name: 'title' },
  ]
  const api = await serve((request) => {
    const { pathname, searchParams } = new URL(request.url)
    const _templates = { default: { method: 'PUT', properties } }
    const book = { author: '/people/4', _links: { self: { href: '/' } }, _templates }
    if (pathname === '/') return json(book, { type: 'application/prs.hal-forms+json' })
    if (pathname.startsWith('/people/')) return json(person(Number(pathname.split('/')[2])))
    if (pathname !== '/people') return json({}, { status: 404 })
    const text = searchParams.get('name') ?? ''
    const all = NAMES.map((_, id) => person(id)).filter((its) => its.name.includes(text))
    const page = Number(searchParams.get('page'))
    const _links = {
      ...(page * 2 + 2 < all.length && { next: { href: `/people?page=${page + 1}` } }),
      ...(search && { [search]: { href: '/people{?country,name}', templated: true } }),
    }
    return json({ _embedded: { item: all.slice(page * 2, page * 2 + 2) }, _links })
  })
  const { result } = renderHook(
    () => {
      const { fields } = useForm(useResource().resource?.form('edit'))
      const field = fields.find((its) => its.name === name)
      return { field, ...useOptions(field) }
    },
    { wrapper: (props) => <HypermediaProvider root={api.root} {...props} /> },
  )
  expect(result.current.status).toBe('pending')
  await waitFor(() => expect(result.current.status).not.toBe('pending'))
  return { api, result, labels: () => result.current.options.map(({ label }) => label) }
}

test('pages through a collection, and knows the label of a value on no loaded page', async () => {
  const { result, labels } = await open('author')
  expect(result.current.options[0]).toEqual({ value: '/people/0', label: 'Austen' })
  await waitFor(() =>
    expect(result.current.selected).toEqual([{ value: '/people/4', label: 'Eliot' }]),
  )
  await act(() => result.current.loadNext())
  await act(() => result.current.loadNext())
  expect([labels(), result.current.hasNext]).toEqual([NAMES, false])
})

test.each(['search', 'find'])('searches on the server by a %s link', async (search) => {
  const { api, result, labels } = await open('author', { search })
  act(() => result.current.setSearch('D'))
  act(() => result.current.setSearch('Dum'))
  await waitFor(() => expect(labels()).toEqual(['Dumas']))
  act(() => result.current.field.setValue(result.current.options[0].value))
  act(() => result.current.setSearch(''))
  expect(result.current.selected).toEqual([{ value: '/people/3', label: 'Dumas' }])
  expect(api.log().filter((line) => line.includes('?'))).toEqual(['GET /people?name=Dum'])
})

test('looks through the pages of a server that does not search', async () => {
  const { result, labels } = await open('author')
  act(() => result.current.setSearch('eli'))
  await waitFor(() => expect(labels()).toEqual(['Eliot']))
})

test('searches inline options, and asks the server for nothing', async () => {
  const { api, result, labels } = await open('genre')
  act(() => result.current.setSearch('nov'))
  expect([labels(), result.current.hasNext]).toEqual([['Novel', 'Novella'], false])
  expect(api.log()).toEqual(['GET /'])
})

test('a field with no options has none', async () => {
  const { result } = await open('title')
  expect(result.current).toMatchObject({ options: [], status: 'success', hasNext: false })
})

test('a list that cannot be loaded is an error', async () => {
  const { result } = await open('author', { href: '/nowhere' })
  expect(result.current).toMatchObject({ status: 'error', error: { status: 404 } })
})
