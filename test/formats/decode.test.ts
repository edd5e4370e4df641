import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { serve } from '../support/serve.js'

async function get(bytes, type) {
  const api = await serve(
    () => new Response(bytes, { headers: type ? { 'content-type': type } : {} }),
  )
  return createClient({ root: api.root }).get('/file.bin')
}

const text = '{\r\n"name": "Café €"\r\n}'
const utf16 = (string) => Buffer.from(string, 'utf16le')
const legacy = (string) => Buffer.from(string.replace('€', '\x80'), 'latin1')

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${text}`), 'application/json'],
  ['UTF-16LE with a mark', utf16(`\uFEFF${text}`), 'application/json; charset=utf-8'],
  ['UTF-16BE with a mark', utf16(`\uFEFF${text}`).swap16(), 'application/json'],
  ['UTF-16 with no mark', utf16(text), 'application/json'],
  ['a legacy charset', legacy(text), 'APPLICATION/JSON; Charset="Windows-1252"'],
  [
    'a legacy charset in <meta>',
    legacy('<META CHARSET=windows-1252><DL><DT>name<DD>Café €</DL>'),
    'text/html',
  ],
  ['no media type', Buffer.from(text), undefined],
  ['text/plain', Buffer.from(text), 'text/plain'],
  ['text/html', Buffer.from(text), 'text/html'],
  ['application/octet-stream', Buffer.from(text), 'application/octet-stream'],
  ['an unknown type', Buffer.from(text), 'application/x-thing'],
])('%s', async (_name, bytes, type) => {
  expect((await get(bytes, type)).data).toEqual({ name: 'Café €' })
})

test.each([
  ['application/json', /not UTF-8 and names no charset/],
  ['application/json; charset=klingon', /cannot be decoded as klingon/],
])('bytes that %s does not explain are refused with the cause', async (type, message) => {
  await expect(get(legacy(text), type)).rejects.toMatchObject({
    name: 'FormatError',
    message: expect.stringMatching(message),
  })
})

test('text is text, and other bytes stay intact', async () => {
  expect((await get('[a],b\n', 'text/csv')).properties[0].values).toEqual([
    { kind: 'text', value: '[a],b\n' },
  ])
  const bytes = Buffer.from(Array.from({ length: 70_000 }, (_, index) => index % 256))
  const [file] = (await get(bytes, 'application/pdf')).properties[0].values
  expect(file).toMatchObject({ kind: 'file', mediaType: 'application/pdf', name: 'file.bin' })
  expect(Buffer.from(file.value, 'base64').equals(bytes)).toBe(true)
})

test('URLs and relations in any script', async () => {
  const api = await serve({ '/': { _links: { Bücher: { href: '/本' } } }, '/%E6%9C%AC': { n: 1 } })
  expect((await createClient({ root: api.root }).follow(undefined, 'BÜCHER')).data).toEqual({
    n: 1,
  })
})
