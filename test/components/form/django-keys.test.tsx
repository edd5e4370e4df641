// @vitest-environment jsdom
import { createClient } from 'relkit'
import { expect, test } from 'vitest'
import { openForm } from '../../support/forms.js'
import { json, serve } from '../../support/serve.js'

test('a lone key is sent as a list to a many-to-many whose name matches no list', async () => {
  const record = { id: 1, readers: [] }
  const headers = { allow: 'GET, PUT, PATCH, OPTIONS' }
  const readers = { type: 'field', required: false, read_only: false }
  const api = await serve({
    '/book': () => json(record, { headers }),
    'OPTIONS /book': () => json({ renders: [], actions: { PUT: { readers } } }, { headers }),
    async 'PATCH /book'(request) {
      const sent = await request.json()
      return Array.isArray(sent.readers)
        ? json(Object.assign(record, sent), { headers })
        : json({ readers: ['Expected a list of items but got type "int".'] }, { status: 400 })
    },
  })
  const { fill, submit } = await openForm(createClient({ root: api.root }))
  await fill('Readers', '3')
  expect([await submit(), record.readers]).toEqual(['success', [3]])
})
