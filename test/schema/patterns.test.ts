import fc from 'fast-check'
import { createClient, FormatError, ValidationError } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { json } from '../support/serve.js'
import { clientOf, described, errorsOf } from './support.js'

const WRONG = [': The value is not in the expected format']

/** Recursive, so that each pattern is spared Ajv's compiler. */
async function testerOf(pattern) {
  const { schema } = await createClient().fromData(null, { pattern, items: { $ref: '#' } })
  return async (text) => (await schema.validate(text)).length === 0
}

function nativeOf(pattern) {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags)
    } catch {
      continue
    }
  }
}

const ATOMS = String.raw`a a b b . [ab] [^a] [] [^] [\]-] \d \w \W \s \b \B ^ $ 😀 \p{L} \u{1F600}
  \ud83d\ude00 \x61 \u0062 \_ \- \n \cJ \c \0 \141 \8 \1 \1 \2 \k<n> { } ]`.split(/\s+/)
const QUANTIFIERS = '* + ? *? +? ?? {2} {0,2} {1,2}? {2,} {0} {1,30}'.split(' ')
const OPENINGS = '( ( (?: (?<n> (?= (?! (?<= (?<!'.split(' ')

const { sequence: patterns } = fc.letrec((tie) => ({
  sequence: fc.array(tie('part'), { maxLength: 4 }).map((parts) => parts.join('')),
  part: fc
    .tuple(
      fc.oneof({ maxDepth: 3 }, fc.constantFrom(...ATOMS), tie('group')),
      fc.oneof(fc.constant(''), fc.constantFrom(...QUANTIFIERS)),
    )
    .map((parts) => parts.join('')),
  group: fc
    .tuple(fc.constantFrom(...OPENINGS), fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }))
    .map(([opening, options]) => `${opening}${options.join('|')})`),
}))
const texts = fc.string({ unit: fc.constantFrom(...'aaabb1 _-\n\\c😀'), maxLength: 6 })

test('a pattern matches what RegExp does', async () => {
  const property = fc.asyncProperty(
    fc.oneof(
      patterns,
      patterns.map((pattern) => `^(?:${pattern})$`),
    ),
    fc.array(texts, { minLength: 20, maxLength: 20 }),
    async (pattern: string, samples) => {
      const native = nativeOf(pattern)
      fc.pre(native !== undefined)
      const matches = await testerOf(pattern)
      for (const text of samples) {
        // V8 lets an empty match stand within a surrogate pair, and the standard does not.
        const match = native.exec(text)
        if (native.unicode && match && text[match.index] === '\ude00') continue
        expect(await matches(text), JSON.stringify(text)).toBe(match !== null)
      }
    },
  )
  await fc.assert(property, { seed: 14, numRuns: 300 })
})

test.each([
  ['^(?=.*\\d)(?=.*[A-Z])(?!.*\\s).{8,}$', 'Passw0rd', 'Pass w0rd'],
  ['^([\'"]).*\\1$', '"quoted"', '"quoted\''],
  ['^\\d{4}(?<by>[-/])\\d\\d\\k<by>\\d\\d$', '2020/01/02', '2020/01-02'],
  ['(?<![.-])$', 'name', 'name-'],
  ['^(?:(?!--).)*$', 'a-'.repeat(20_000), `${'a-'.repeat(20_000)}-`],
  ['^.{1,65535}$', 'é'.repeat(65_535), 'é'.repeat(65_536)],
  ['^(?:[A-Za-z0-9+/]{4})*$', 'Zm9v'.repeat(50_000), `${'Zm9v'.repeat(50_000)}=`],
])('%s tells a good value from a bad one', async (pattern, good, bad) => {
  expect(await errorsOf(good, { pattern })).toEqual([])
  expect(await errorsOf(bad, { pattern })).toEqual(WRONG)
})

test('a long list of words is looked for in a long text', async () => {
  const words = Array.from({ length: 200 }, (_, index) => `${'kqxz'[index % 4]}${index}`)
  const schema = { not: { pattern: words.join('|') } }
  const text = 'Nothing to see here. '.repeat(2000)
  expect(await errorsOf(text, schema)).toEqual([])
  expect(await errorsOf(`${text}z199`, schema)).toHaveLength(1)
})

// RegExp would not finish these in a lifetime, so the test's own time limit is the measure.
describe.each([
  '^(a+)+$',
  '^(a|a)*$',
  '^(\\w+\\s?)*$',
  'a*a*a*a*b',
  '^(?=(a+)+$)',
  '(?<=^(a*)*b)!',
])('%s', (pattern) => {
  const text = `${'a'.repeat(20_000)}!`

  test('refuses a value', async () => {
    expect(await errorsOf(text, { pattern })).toEqual(WRONG)
  })

  test("passes over a property's name", async () => {
    const { client, resource } = await described(
      { [text]: 1 },
      { patternProperties: { [pattern]: false } },
    )
    expect(await client.validate(resource)).toEqual({ valid: true, errors: [] })
    expect(resource.schema.at(`/${text}`)).toBeUndefined()
  })
})

test.each([{ pattern: '^(a+)+\\1$' }, { not: { pattern: '^(a+)+\\1$' } }])(
  'a value that %j cannot decide is called neither valid nor invalid',
  async (schema) => {
    const { client, resource } = await described(`${'a'.repeat(60)}!`, schema)
    const verdict = client.validate(resource)
    await expect(verdict).rejects.toThrow(FormatError)
    await expect(verdict).rejects.toThrow('takes too much work to check against its pattern')
  },
)

test("a form refuses what its field's pattern does, and leaves the undecided to the server", async () => {
  const properties = [
    { name: 'slow', regex: '(a+)+' },
    { name: 'undecided', regex: '(a+)+\\1' },
  ]
  const _templates = { default: { method: 'POST', target: '/things', properties } }
  const { client, log } = clientOf({
    '/': json({ _links: {}, _templates }, { type: 'application/prs.hal-forms+json' }),
    'POST /things': {},
  })
  const form = (await client.get()).form('default')
  const text = `${'a'.repeat(200)}!`
  await expect(client.submit(form, { slow: text })).rejects.toThrow(ValidationError)
  expect(log()).not.toContain('POST /things')
  await client.submit(form, { undecided: text })
  expect(log()).toContain('POST /things')
})

test.each(['url', 'uri', 'uri-reference', 'uri-template', 'email', 'hostname', 'json-pointer'])(
  'the format %s is not slow on a long value',
  async (format) => {
    const text = `http://${'a:'.repeat(50_000)} \\~`
    expect(await errorsOf(text, { format })).toHaveLength(1)
  },
)
