import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { json, serve } from '../support/serve.js'

test.each([
  [
    'RFC 9457',
    { title: 'Invalid', errors: [{ detail: 'bad', pointer: '#/profile/colo%C3%BCr' }] },
    '/profile/coloür',
  ],
  ['RFC 7807', { title: 'Invalid', 'invalid-params': [{ name: 'age', reason: 'bad' }] }, '/age'],
  ['Django', { isbn: ['bad'] }, '/isbn'],
  ['Django, nested', { lines: [{}, { price: ['bad'] }] }, '/lines/1/price'],
  ['Django, with a field called title', { title: ['bad'] }, '/title'],
  [
    'Rails and Laravel',
    { message: 'Invalid', errors: { 'lines.0.price': ['bad'] } },
    '/lines/0/price',
  ],
  ['Spring', { errors: [{ entity: 'Book', property: 'title', message: 'bad' }] }, '/title'],
  [
    'Spring Boot',
    { status: 400, error: 'Bad Request', errors: [{ field: 'a[2].b', defaultMessage: 'bad' }] },
    '/a/2/b',
  ],
  ['violations', { violations: [{ propertyPath: 'title', message: 'bad' }] }, '/title'],
  ['FastAPI', { detail: [{ loc: ['body', 'tags', 0], msg: 'bad' }] }, '/tags/0'],
  ['a bare list', [{ field: 'a/b', message: 'bad' }], '/a~1b'],
])('%s', async (_name, body, pointer) => {
  const api = await serve({ '/': json(body, { status: 422 }) })
  const error = await createClient({ root: api.root })
    .get()
    .catch((error) => error)
  expect(error.fieldErrors).toEqual([{ pointer, message: 'bad' }])
  expect(error.resource.data).toEqual(body)
  expect(error.message).toContain('bad')
})

test.each([
  { detail: 'Closed' },
  { error: 'Closed' },
  { error: { message: 'Closed' } },
  { non_field_errors: ['Closed'] },
  ['Closed'],
  { errors: ['Closed'] },
])("%j gives the server's own words", async (body) => {
  const api = await serve({ '/': json(body, { status: 400 }) })
  await expect(createClient({ root: api.root }).get()).rejects.toMatchObject({
    detail: 'Closed',
    fieldErrors: [],
  })
})
