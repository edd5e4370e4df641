import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'

// Not `URL.canParse`, which in Node 20 misjudges some hosts once it is optimised.
function standard(href, base) {
  try {
    return new URL(href, base).href
  } catch {
    return undefined
  }
}

test('every reference resolves as the URL standard says', async () => {
  const client = createClient()
  const base = fc.constantFrom(
    'https://api.test/a/b?c',
    'http://API.test:80/',
    'https://api.test:8443/a/',
  )
  const part = fc.constantFrom(
    'https://api.test',
    'http://api.test',
    ':8443',
    '.evil',
    ...'/?&=.-_a1%#é \\@',
  )
  const property = fc.asyncProperty(base, fc.array(part), async (url, parts) => {
    const href = parts.join('')
    const resource = await client.parse(JSON.stringify({ _links: { a: { href } } }), { url })
    expect(resource.link('a')?.href).toBe(standard(href, url))
  })
  await fc.assert(property, { seed: 3986, numRuns: 2000 })
})
