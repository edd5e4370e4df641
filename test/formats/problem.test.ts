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
  ['Django, with a field called details', { details: ['bad'] }, '/details'],
  ['Django, with a field called message', { message: ['bad'] }, '/message'],
  [
    'one error with its parameter',
    { error: { message: 'bad', param: 'card[number]' } },
    '/card/number',
  ],
  ['OData', { error: { message: 'No', details: [{ target: 'a', message: 'bad' }] } }, '/a'],
  [
    'Google',
    {
      error: {
        message: 'No',
        details: [
          { '@type': 'ErrorInfo', domain: 'x' },
          { '@type': 'BadRequest', fieldViolations: [{ field: 'a', description: 'bad' }] },
        ],
      },
    },
    '/a',
  ],
  [
    'Strapi',
    { error: { message: 'No', details: { errors: [{ path: ['a'], message: 'bad' }] } } },
    '/a',
  ],
  ['Zod', { error: { name: 'ZodError', issues: [{ path: ['body'], message: 'bad' }] } }, '/body'],
  ['GitLab', { message: { a: ['bad'] } }, '/a'],
  ['a nested map of texts', { errors: { book: { title: 'bad' } } }, '/book/title'],
  ['a second list', { errors: [], fieldErrors: [{ field: 'a', message: 'bad' }] }, '/a'],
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
  { errors: 'Closed' },
  { errors: [{ name: 'ClosedError', message: 'Closed' }] },
  { errorMessages: ['Closed'], errors: {} },
  { errorCode: 'E1', errorMessage: 'Closed' },
  { statusCode: 400, message: ['Closed'] },
])("%j gives the server's own words", async (body) => {
  const api = await serve({ '/': json(body, { status: 400 }) })
  await expect(createClient({ root: api.root }).get()).rejects.toMatchObject({
    detail: 'Closed',
    fieldErrors: [],
  })
})

test.each([
  [{ type: 'https://api.test/closed', instance: '/incidents/1' }, []],
  [{ code: 'E1', requestId: 'abc' }, []],
  [{ email: 'taken', name: ['short'] }, ['/email', '/name']],
  [{ errors: ['Closed'], name: ['short'] }, ['/name']],
])('%j concerns the fields %j', async (body, pointers) => {
  const api = await serve({ '/': json(body, { status: 400 }) })
  const error = await createClient({ root: api.root })
    .get()
    .catch((error) => error)
  expect(error.fieldErrors.map(({ pointer }) => pointer)).toEqual(pointers)
})
