// @vitest-environment jsdom
import { screen } from '@testing-library/react'
import { createClient } from 'relkit'
import { expect, test } from 'vitest'
import { errorOf, input, openForm } from '../../support/forms.js'
import { json, serve } from '../../support/serve.js'

/** A Django record with one field, `tags`. `check` gives the message that refuses a value. */
async function open(tags, check, field: object = { type: 'field' }) {
  const record = { id: 1, tags }
  const headers = { allow: 'GET, PUT, PATCH' }
  const sent = []
  const api = await serve({
    '/': ({ url }) => ({ tags: `${url}tags/` }),
    '/tags/': [{ id: 5, name: 'Old' }],
    '/book': () => json(record, { headers }),
    'OPTIONS /book': json({ actions: { PUT: { tags: field } } }, { headers }),
    async 'PATCH /book'(request) {
      const body = await request.json()
      sent.push(body.tags)
      const message = check(body.tags)
      return message ? json({ tags: [message] }, { status: 400 }) : Object.assign(record, body)
    },
  })
  return { ...(await openForm(createClient({ root: api.root }))), sent }
}

test('a relation with a plural name that takes one record learns that, in any language', async () => {
  const refusal = 'Falscher Typ. Erwarte pk Wert, erhielt list.'
  const { user, submit, sent } = await open(null, (value) => Array.isArray(value) && refusal)
  await user.click(input('Tags'))
  await user.click(await screen.findByRole('option', { name: 'Old' }))
  expect([await submit(), sent]).toEqual(['success', [[5], 5]])
})

test('a refusal of an empty list is only shown', async () => {
  const { user, submit, sent } = await open([5], () => 'This list may not be empty.')
  await user.click(await screen.findByRole('button', { name: 'Remove Old' }))
  await submit()
  expect([errorOf('Tags'), sent]).toEqual(['This list may not be empty.', [[]]])
})

test('no value is sent twice to a server that refuses them all', async () => {
  const field = { type: 'choice', choices: [{ value: 'a' }] }
  const { user, submit, sent } = await open('a', () => 'No.', field)
  await user.selectOptions(input('Tags'), '')
  await submit()
  expect([errorOf('Tags'), sent]).toEqual(['No.', [null, '']])
})
