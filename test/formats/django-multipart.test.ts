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
