import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, serve } from '../../support/serve.js'
import { dl, embed, html, parse, SITE } from './pages.js'
import { snapshot } from './snapshot.js'
import { tagSoup } from './soup.js'

const SETTINGS = { seed: 1965, numRuns: 200 }
const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
const words = fc
  .array(fc.constantFrom('a', 'Zoë', '<b>', '&amp;', '"', '本', '😀', '0', '__proto__'), {
    minLength: 1,
    maxLength: 3,
  })
  .map((list) => list.join(' '))

const { record } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    words,
    fc.oneof(
      fc.integer(),
      fc.bigInt({ min: 2n ** 53n, max: 10n ** 30n }),
      fc.boolean(),
      fc.constant(null),
    ),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('record'),
  ),
  record: fc.dictionary(words, tie('value'), { maxKeys: 3, noNullPrototype: true }),
}))

const { resource } = fc.letrec((tie) => ({
  resource: fc.record({
    data: record,
    rels: fc.array(fc.constantFrom('up', 'help', 'https://rels.example/x'), { maxLength: 2 }),
    parts: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('resource'), { maxLength: 2 })),
  }),
}))

/** Writes a resource by the convention, with or without the end tags that HTML lets one omit. */
function write({ data, rels, parts }, isTerse) {
  const element = (tag, content, type = '') =>
    isTerse
      ? `<${tag.toUpperCase()} ${type}>${content}`
      : `\n<${tag} ${type}>\r\n ${content} </${tag}>`
  const holder = (tag, value) => {
    if (Array.isArray(value))
      return element(tag, `<ul>${value.map((one) => holder('li', one)).join('')}</ul>`)
    if (typeof value === 'string') return element(tag, escape(value))
    if (value && typeof value === 'object') return element(tag, list(value))
    const type = value === null ? 'null' : typeof value === 'boolean' ? 'boolean' : 'number'
    return element(tag, value, `data-type=${type}`)
  }
  const list = (map) =>
    `<dl>${Object.entries(map)
      .map(([name, value]) => element('dt', escape(name)) + holder('dd', value))
      .join('')}</dl>`
  return [
    ...parts.map((part, index) => embed('part', `/${index}`, write(part, isTerse))),
    ...rels.map((rel) => `<a rel="${rel}" href=/x>x</a>`),
    list(data),
  ].join('')
}

function expectSame(actual, { data, rels, parts }) {
  expect(actual.data).toEqual(data)
  expect(actual.links().map(({ rel }) => rel)).toEqual([...parts.map(() => 'part'), ...rels])
  expect(actual.embedded().map(({ url }) => url)).toEqual(
    parts.map((_, index) => `${SITE}/${index}`),
  )
  parts.forEach((part, index) => expectSame(actual.embedded()[index], part))
}

test('any resource written by the convention is read back as it was', () =>
  fc.assert(
    fc.asyncProperty(resource, fc.boolean(), async (model, isTerse) => {
      expectSame(await parse(write(model, isTerse)), model)
    }),
    SETTINGS,
  ))

test('any tag soup is read in full, with absolute links and one field for each name', () =>
  fc.assert(
    fc.asyncProperty(tagSoup, async (text) => {
      const { links, forms, data, properties } = snapshot(await parse(`<p></p>${text}`))
      expect(Object.keys(data).sort()).toEqual(properties.map(({ name }) => name).sort())
      for (const { href } of links) expect(href).toMatch(/^https:/)
      for (const { fields } of forms)
        expect(new Set(fields.map(({ name }) => name)).size).toBe(fields.length)
    }),
    SETTINGS,
  ))

test('changing one field sends every other control as the page has it', () => {
  const input = (type) => (value) => [`<input type=${type} value="${value}" name=NAME>`, [value]]
  const control = fc.oneof(
    fc.constantFrom('', '1.50', '007', '9007199254740993123').map(input('number')),
    fc.constantFrom('', '2024-02-29T23:59:58.5').map(input('datetime-local')),
    fc.constantFrom('', ' Zoë 本 ', 'null').map(input('text')),
    fc
      .array(words)
      .map((lines) => [
        `<textarea name=NAME>${escape(lines.join('\n'))}</textarea>`,
        [lines.join('\r\n')],
      ]),
    fc.constantFrom(
      ['<input type=checkbox name=NAME>', []],
      ['<input type=hidden name=NAME value=0><input type=checkbox name=NAME checked>', ['0', 'on']],
      ['<select name=NAME multiple><option>a<option selected>b</select>', ['b']],
    ),
  )
  return fc.assert(
    fc.asyncProperty(fc.array(control, { maxLength: 6 }), async (controls) => {
      const markup = controls.map(([text], index) => text.replaceAll('NAME', `p${index}`)).join('')
      const form = `<form name=edit method=post><input name=title value=old>${markup}</form>`
      const page = dl({ title: 'old', p0: 'shown', p1: 'shown' }) + form
      const api = await serve({ '/': html(page), 'POST /': empty() })
      const client = createClient({ root: api.root })
      await client.submit((await client.get()).form('edit'), { title: 'new' })
      expect([...new URLSearchParams(api.requests.at(-1).body)]).toEqual([
        ['title', 'new'],
        ...controls.flatMap(([, sent], index) => sent.map((value) => [`p${index}`, value])),
      ])
    }),
    { ...SETTINGS, numRuns: 40 },
  )
})
