import fc from 'fast-check'
import { expect, test } from 'vitest'
import { list, odata, optionsOf, shop } from './service.js'

const ROWS = [1, 2].map((Id) => ({ Id, Name: `Row ${Id}` }))

/** Finds nothing for what it supports, refuses what matches `refuses`, and ignores the rest. */
const serverThat = (supports, refuses = /^$/) =>
  shop({
    Products({ url }) {
      if (refuses.test(url)) return odata({ error: { message: 'No' } }, { status: 501 })
      const options = optionsOf(url)
      const has = (name) => supports.includes(name) && options[name]
      const rows = has('$orderby')?.endsWith?.('desc') ? [...ROWS].reverse() : ROWS
      return list('Products', has('$search') || has('$filter') ? [] : rows)
    },
  })
const ALL = ['$search', '$filter', '$orderby']
const listingOf = async (server, query = '') =>
  (await (await server).open(`Products${query}`)).listing

test('a question becomes query options, and is read back from them', async () => {
  const server = await serverThat(ALL)
  const state = {
    search: 'red OR "blue"',
    filters: { Name: "O'Neil & co", Launched: '2024-02-29', Finish: 'Matt', MakerId: [7, 8] },
    sort: { name: 'Price', direction: 'descending' },
  }
  const url = (await listingOf(server, '?$top=25&$skip=50')).urlFor(state)
  expect(url).not.toContain('+')
  expect(optionsOf(url)).toEqual({
    $search: '"red OR \\"blue\\""',
    $filter:
      "Name eq 'O''Neil & co' and Launched eq 2024-02-29 and Finish eq Shop.Model.Finish'Matt'" +
      ' and (MakerId eq 7 or MakerId eq 8)',
    $orderby: 'Price desc',
    $top: '25',
    $skip: '0',
  })
  expect((await listingOf(server, new URL(url).search)).state).toEqual(state)
})

test.each([
  [
    'ignored',
    /^$/,
    "(contains(tolower(Name),tolower('a''b')) or contains(tolower(Code),tolower('a''b')))",
  ],
  ['refused, as is tolower', /search|tolower/, "(contains(Name,'a''b') or contains(Code,'a''b'))"],
])('a search is a filter where $search is %s', async (_, refuses, $filter) => {
  const server = await serverThat(['$filter'], refuses)
  const url = (await listingOf(server)).urlFor({ search: "a'b" })
  expect(optionsOf(url)).toEqual({ $filter })
  expect((await listingOf(server, new URL(url).search)).state).toEqual({ search: "a'b" })
})

test('what a server ignores is not offered, and is tried only once', async () => {
  const server = await serverThat([])
  expect(await listingOf(server)).toMatchObject({ canSearch: false, filters: [], sortable: [] })
  await listingOf(server, '?$skip=1')
  expect(server.log().filter((line) => line.includes('$search'))).toHaveLength(1)
})

test('no input changes the meaning of a filter', async () => {
  const listing = await listingOf(serverThat(['$filter']))
  const pieces = fc.constantFrom(
    "'",
    "''",
    ' or ',
    ' and ',
    ')',
    '(',
    '&$top=1',
    '%27',
    '#',
    '1',
    '\ud800',
  )
  fc.assert(
    fc.property(fc.string({ unit: pieces, minLength: 1 }), (text) => {
      const url = listing.urlFor({ search: text, filters: { Name: text, Sold: text } })
      const { $filter, ...others } = optionsOf(url)
      expect(others).toEqual({})
      expect($filter.replace(/'([^']|'')*'|\d+$/g, 'X')).toBe(
        '(contains(tolower(Name),tolower(X)) or contains(tolower(Code),tolower(X))) and Name eq X and Sold eq X',
      )
    }),
  )
})

test.each([
  ["Price gt 5 and Name eq 'a'", "Price gt 5 and Code eq 'c'"],
  [
    "Price gt 5 or Sold eq 1 and Name eq 'a'",
    "(Price gt 5 or Sold eq 1 and Name eq 'a') and Code eq 'c'",
  ],
  ['Sold eq null', "Sold eq null and Code eq 'c'"],
])('the conditions of %s that have no control stay', async (given, $filter) => {
  const listing = await listingOf(serverThat(ALL), `?$filter=${encodeURIComponent(given)}`)
  expect(optionsOf(listing.urlFor({ filters: { Code: 'c' } }))).toEqual({ $filter })
})
