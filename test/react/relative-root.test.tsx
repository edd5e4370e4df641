import { renderToString } from 'react-dom/server'
import { HypermediaProvider, useResource } from 'relkit'
import { HypermediaAdmin } from 'relkit/admin'
import { expect, test } from 'vitest'

test('with no DOM and a relative root, a server renders the loading state', () => {
  const Status = () => useResource().status
  expect(
    renderToString(
      <HypermediaProvider root="/api">
        <Status />
      </HypermediaProvider>,
    ),
  ).toBe('pending')
  const admin = renderToString(<HypermediaAdmin root="/api" />)
  expect(admin).toContain('Loading…')
  expect(admin).not.toContain('.invalid')
})
