import fc from 'fast-check'
import { expandLink } from 'relkit/core'
import { expect, test } from 'vitest'
import { expandTemplate } from '../../src/model/template.js'
import { clientOf, profiled, ROOT } from '../schema/support.js'
import { corpusFiles, describeCorpus, readCorpus } from '../support/corpus.js'
import { hal } from '../support/serve.js'

const SEEDED = { seed: 6570, numRuns: 300 }
const PREFIX = `${ROOT}to/`

const ROUTES = {
  'the expansion itself': async (template, variables) => expandTemplate(template, variables),
  'a HAL link, followed with params': (template, variables) => {
    // Params that a template does not use would join the query.
    const names = template.split(/[{},]/).map((its) => its.replace(/^[+#./;?&]|[*:]\d*$/g, ''))
    const params = Object.fromEntries(
      Object.entries(variables).filter(([name]) => names.includes(name)),
    )
    return requested(
      { '/': hal({ _links: { go: { href: PREFIX + template, templated: true } } }) },
      params,
    )
  },
  'a hyper-schema link, followed with the data': (template, variables) =>
    requested({
      '/': profiled(variables),
      '/schema': { links: [{ rel: 'go', href: PREFIX + template }] },
    }),
}

async function requested(table, params) {
  const { client, requests } = clientOf(table)
  await client.follow(undefined, 'go', params).catch(() => {})
  return requests.at(-1).url
}

describeCorpus('URI template test suite', () => {
  test.each(Object.keys(ROUTES))('%s', { timeout: 120_000 }, async (route) => {
    const asSent = (text) =>
      route.includes('link') ? new URL(PREFIX + text).href.replace(/#.*/, '') : text
    const failures = []
    let total = 0
    for (const file of corpusFiles('suites/uri-template')) {
      for (const { variables, testcases } of Object.values(JSON.parse(readCorpus(file)))) {
        for (const [template, expected] of testcases) {
          total++
          const actual = await ROUTES[route](template, variables)
          if (![expected].flat().map(asSent).includes(actual))
            failures.push(`${template} gave ${actual}`)
        }
      }
    }
    expect({ total, failures }).toEqual({ total: 234, failures: [] })
  })
})

test('any value is encoded once, under any name, and comes back as it was', () => {
  const text = fc.string({ unit: 'binary', minLength: 1 })
  const name = fc.oneof(
    text,
    fc.constantFrom('__proto__', 'a,b', 'a:1', 'order[title]', '+a', 'a%20'),
  )
  fc.assert(
    fc.property(name, text, (key, value) => {
      const variable = encodeURIComponent(key).replace(
        /[*.]/g,
        (sign) => `%${sign.charCodeAt(0).toString(16)}`,
      )
      const link = { href: `/a/x{${variable}}{?${variable}}`, templated: true, base: ROOT }
      const url = new URL(expandLink(link, Object.fromEntries([[variable, value]])))
      expect(decodeURIComponent(url.pathname)).toBe(`/a/x${value}`)
      expect([...url.searchParams]).toEqual([[key, value]])
    }),
    SEEDED,
  )
})

test('no template and no value makes expansion throw', () => {
  const piece = fc.constantFrom(...'{}{}+#./;?&,*:%ab1 é', '\ud800', '%zz', 'constructor')
  const template = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''))
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant('\udc00'), fc.bigInt())
  fc.assert(
    fc.property(
      template,
      value,
      (text, a) => typeof expandTemplate(`{a}${text}{?a*}`, { a }) === 'string',
    ),
    SEEDED,
  )
})
