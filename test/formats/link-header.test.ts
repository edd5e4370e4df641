import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'

const client = createClient({ root: 'https://api.test/a/' })
const linksOf = async (link) => (await client.parse('{}', { headers: { link } })).links()

test.each([
  [
    '</b>; rel=next, <c>; REL="prev"',
    [
      ['next', '/b'],
      ['prev', '/a/c'],
    ],
  ],
  [
    '</b?x=1,2;3>; title="a, b; rel=no"; rel="up  index"',
    [
      ['up', '/b?x=1,2;3'],
      ['index', '/b?x=1,2;3'],
    ],
  ],
  ['</b>;rel=next;rel=prev', [['next', '/b']]],
  ['</b> ; crossorigin ; rel = "next"', [['next', '/b']]],
  ['nonsense, </no-rel>, , </b>; rel=next', [['next', '/b']]],
  ['</b>; rel=next; anchor="/elsewhere", </c>; rel=up; anchor="/a/"', [['up', '/c']]],
])('%s', async (header, expected) => {
  expect(
    (await linksOf(header)).map(({ rel, href }) => [rel, href.replace('https://api.test', '')]),
  ).toEqual(expected)
})

test('an encoded title wins over a plain one', async () => {
  expect((await linksOf(`</b>; rel=next; title=x; title*=UTF-8'de'n%c3%a4chstes`))[0].title).toBe(
    'nächstes',
  )
})

test('any title survives quoting, and any header is read without a fault', async () => {
  const titles = fc.array(fc.string({ unit: fc.constantFrom(...'a ,;="\\<>') }), { minLength: 1 })
  const quote = (title) => `"${title.replace(/["\\]/g, '\\$&')}"`
  const property = fc.asyncProperty(titles, async (list) => {
    const links = await linksOf(
      list.map((title, index) => `</${index}>; title=${quote(title)}; rel=x`).join(),
    )
    expect(links.map(({ title }) => title)).toEqual(list)
    expect(await linksOf(`</0>; rel=x,${list.join('')}`)).toContainEqual(
      expect.objectContaining({ rel: 'x' }),
    )
  })
  await fc.assert(property, { seed: 8288, numRuns: 200 })
})
