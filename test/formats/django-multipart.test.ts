import { expect, test } from 'vitest'
import { json } from '../support/serve.js'
import { connect } from '../support/writes.js'

const field = (type, more = {}) => ({ type, required: false, ...more })
const line = field('nested object', { children: { count: field('integer') } })
const POST = {
  scan: field('file upload', { required: true }),
  open: field('boolean'),
  extra: field('field'),
  first: line,
  lines: field('field', { child: line }),
}

test('a new record with a required file goes as the multipart that Django reads', async () => {
  let entries
  const { client, open } = await connect({
    '/docs/': { count: 1, next: null, previous: null, results: [{ id: 1, extra: { a: 1 } }] },
    'OPTIONS /docs/': json({ actions: { POST } }, { headers: { allow: 'GET, POST' } }),
    'POST /docs/': async (request) => ((entries = await request.formData()), { id: 2 }),
  })
  await client.submit((await open('/docs/')).form('create'), {
    scan: new File(['x'], 'a.txt'),
    extra: { a: [2] },
    first: { count: 1 },
    lines: [{ count: 2 }],
  })
  expect(Object.fromEntries(entries)).toEqual({
    open: '',
    scan: expect.any(File),
    extra: '{"a":[2]}',
    'first.count': '1',
    'lines[0]count': '2',
  })
})

test.each([
  [{ en: 'a' }, 'prefs.en'],
  [{ depth: 2 }, undefined],
])('a DictField of %j is sent beside a file only if that loses nothing', async (prefs, key) => {
  const PUT = {
    scan: field('file upload'),
    prefs: field('nested object', { child: field('field') }),
  }
  const headers = { allow: 'GET, PUT' }
  const { client, open, writes } = await connect({
    '/docs/1/': json({ id: 1, scan: null, prefs }, { headers }),
    'OPTIONS /docs/1/': json({ actions: { PUT } }, { headers }),
    'PUT /docs/1/': { id: 1 },
  })
  const saving = client.submit((await open('/docs/1/')).form('edit'), {
    scan: new File(['x'], 'a'),
  })
  if (key) await saving
  else await expect(saving).rejects.toMatchObject({ fieldErrors: [{ pointer: '/prefs' }] })
  expect(writes().map(({ body }) => body.includes(`name="${key}"`))).toEqual(key ? [true] : [])
})

test('a list whose members cannot be patched gets a new one in one request', async () => {
  const fields = { scan: field('file upload'), open: field('boolean') }
  const { client, open, targets } = await connect({
    '/docs/': { count: 1, next: null, previous: null, results: [{ id: 1 }] },
    'OPTIONS /docs/': json({ actions: { POST: fields } }, { headers: { allow: 'GET, POST' } }),
    'POST /docs/': { id: 2 },
  })
  await client.submit((await open('/docs/')).form('create'), { scan: new File(['x'], 'a') })
  expect(targets()).toEqual(['POST /docs/'])
})
