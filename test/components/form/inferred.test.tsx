// @vitest-environment jsdom
import { screen } from '@testing-library/react'
import { createClient } from 'relkit'
import { describe, expect, test } from 'vitest'
import { errorOf, input, openForm } from '../../support/forms.js'
import { json, serve } from '../../support/serve.js'

const DIALECTS = {
  'plain JSON': {
    type: 'application/json',
    wrap: (values) => values,
    unwrap: (body) => body,
    refuse: (message) => ({ errors: { extra: [message] } }),
  },
  'JSON:API': {
    type: 'application/vnd.api+json',
    wrap: (attributes) => ({
      data: { type: 'book', id: '1', attributes, links: { self: '/book' } },
    }),
    unwrap: (body) => body.data.attributes,
    refuse: (detail) => ({ errors: [{ detail, source: { pointer: '/data/attributes/extra' } }] }),
  },
}

describe.each(Object.entries(DIALECTS))('%s', (_, { type, wrap, unwrap, refuse }) => {
  async function open(extra, { wantsText = false } = {}) {
    const record = { extra }
    const current = () => json(wrap(record), { type, headers: { allow: 'GET, PATCH' } })
    const api = await serve({
      '/book': current,
      async 'PATCH /book'(request) {
        const sent = unwrap(await request.json())
        if (wantsText && typeof sent.extra !== 'string')
          return json(refuse('Must be a string'), { type, status: 422 })
        Object.assign(record, sent)
        return current()
      },
    })
    return { ...(await openForm(createClient({ root: api.root }))), record }
  }

  test.each([
    ['{"a": [1]}', { a: [1] }],
    ['12', 12],
    ['"12"', '12'],
    ['[draft] 007', '[draft] 007'],
  ])('a value that is null everywhere takes %s', async (typed, stored) => {
    const { fill, submit, record } = await open(null)
    await fill('Extra', typed)
    await submit()
    expect(record.extra).toEqual(stored)
  })

  test('a slip in JSON is not stored as text', async () => {
    const { fill, submit, record } = await open(null)
    await fill('Extra', '{"a": 1')
    await submit()
    expect([errorOf('Extra'), record.extra]).toEqual([
      expect.stringMatching(/not valid JSON/),
      null,
    ])
  })

  test('digits go as text to a server that asks for that', async () => {
    const { fill, submit, record } = await open(null, { wantsText: true })
    await fill('Extra', '12')
    expect([await submit(), record.extra]).toEqual(['success', '12'])
  })

  test('an object can be given another key', async () => {
    const { user, fill, submit, record } = await open({ size: 1 })
    await fill('Size', '2')
    await user.click(screen.getByRole('button', { name: 'Write as JSON' }))
    expect(JSON.parse(input('Extra').value)).toEqual({ size: 2 })
    await fill('Extra', '{"size": 2, "more": true}')
    await submit()
    expect(record.extra).toEqual({ size: 2, more: true })
  })
})
