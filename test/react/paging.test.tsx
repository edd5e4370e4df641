// @vitest-environment jsdom
import { act, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { useState } from 'react'
import { ResourceTable, useCollection } from 'relkit'
import { expect, test } from 'vitest'
import { providerFor } from '../support/render.js'
import { serve } from '../support/serve.js'

async function loadTwice(answer) {
  const api = await serve({ '/': ({ url }) => answer(new URL(url).searchParams) })
  const { result } = providerFor({ root: api.root }).renderHook(() => useCollection())
  await waitFor(() => expect(result.current.hasNext).toBe(true))
  await act(() => result.current.loadNext())
  return result
}

test('loadNext finds the parameter that turns the page', async () => {
  const result = await loadTwice((query) => {
    const page = Number(query.get('page[number]') ?? 1)
    return { data: [{ id: page }], page, pageCount: 2 }
  })
  await waitFor(() => expect(result.current.items.map(({ data }) => data.id)).toEqual([1, 2]))
  expect(result.current).toMatchObject({ hasNext: false, error: null })
})

test('loadNext says so if the rest is out of reach, and keeps the members', async () => {
  const result = await loadTwice(() => ({ data: [{ id: 1 }], has_more: true }))
  expect(result.current.error.message).toMatch(/no way to the rest/)
  expect(result.current.items).toHaveLength(1)
})

test('rows that share a url value are selected one by one', async () => {
  const { client, render } = providerFor({ root: (await serve({})).root })
  const rows = ['Top', 'Side'].map((name) => ({ name, url: '/offers' }))
  const list = await client.parse(JSON.stringify(rows))
  function Table() {
    const [selected, setSelected] = useState([])
    return <ResourceTable items={list.items} selected={selected} onSelectedChange={setSelected} />
  }
  render(<Table />)
  await userEvent.click(screen.getByRole('checkbox', { name: /Side/ }))
  expect(screen.getAllByRole('checkbox', { checked: true })).toEqual([
    screen.getByRole('checkbox', { name: /Side/ }),
  ])
})
