import { expect, test } from 'vitest'
import { toPointer } from '../../../src/model/pointer.js'
import { clientOf, profiled } from '../../schema/support.js'
import { corpusFiles, describeCorpus, hasCorpus, readCorpus } from '../../support/corpus.js'
import { empty, json } from '../../support/serve.js'

const FILES = hasCorpus ? corpusFiles('hyper-schema') : []
const DATA = {
  id: 'i1',
  name: 'n1',
  $id: 'https://a.test/s',
  $ref: 'https://a.test/r',
  $schema: 'https://a.test/m',
  email: 'a@a.test',
}

/** Each schema in a file that has links, found without the code under test. */
function* withLinks(value, keys = []) {
  if (typeof value !== 'object' || value === null) return
  if (Array.isArray(value.links)) yield { pointer: toPointer(keys), links: value.links }
  for (const [key, member] of Object.entries(value)) yield* withLinks(member, [...keys, key])
}

/** Serves a file under any host, by the longest ending that its path shares with the URL's. */
function fromCorpus(pathname) {
  const segments = pathname
    .replace(/(\.json)?$/, '.json')
    .split('/')
    .slice(1)
  const endings = segments.map((_, start) => `/${segments.slice(start).join('/')}`)
  const file = endings
    .map((ending) => FILES.find((its) => `/${its}`.endsWith(ending)))
    .find(Boolean)
  // One file is a list of examples. As an object, it has them at the same pointers.
  return file ? json({ ...JSON.parse(readCorpus(file)) }) : empty(404)
}

async function describeAs(profile) {
  const { client } = clientOf(({ url, method }) => {
    const { pathname } = new URL(url)
    return method !== 'GET'
      ? empty(405)
      : pathname === '/'
        ? profiled(DATA, profile)
        : fromCorpus(pathname)
  })
  return client.describe(await client.get())
}

describeCorpus('hyper-schemas', () => {
  test('the corpus has links to lose', () => {
    const all = FILES.flatMap((file) => [...withLinks(JSON.parse(readCorpus(file)))])
    expect(all.flatMap(({ links }) => links).length).toBeGreaterThan(60)
  })

  test.each(FILES)('%s', async (file) => {
    const document = JSON.parse(readCorpus(file))
    const schemas = [...withLinks(document)]
    for (const { pointer, links } of schemas.length > 0 ? schemas : [{ pointer: '', links: [] }]) {
      const resource = await describeAs(`/${file}#${pointer}`)
      expect(resource.describeError).toBeUndefined()
      expect(resource.schema).toBeDefined()
      const unclaimed = { links: resource.links(), forms: resource.forms() }
      const claim = (kind, isIt) => {
        const index = unclaimed[kind].findIndex(isIt)
        expect(index, `${pointer} has lost one of its ${kind}`).not.toBe(-1)
        return unclaimed[kind].splice(index, 1)[0]
      }
      for (const { rel, schema, hrefSchema, submissionSchema, method = 'GET' } of links) {
        if (method === 'GET') claim('links', (link) => link.rel === rel)
        if (submissionSchema) claim('forms', (form) => form.rel === rel && form.method === 'POST')
        if (method === 'GET' && !schema && !hrefSchema) continue
        const form = claim('forms', (its) => its.rel === rel && its.method === method)
        const names = Object.keys((schema ?? hrefSchema)?.properties ?? {}).filter(
          (name) => hrefSchema?.properties[name] !== false,
        )
        expect(form.fields.map(({ name }) => name)).toEqual(expect.arrayContaining(names))
        expect(form.target).not.toMatch(/[()]|%23/)
      }
      expect(new Set(resource.forms().map(({ name }) => name)).size).toBe(resource.forms().length)
    }
  })

  test.each([
    ['paas.json#/definitions/app', '/apps/n1'],
    ['json_schema/schema.json#/definitions/app', '/apps/i1'],
    ['rake_doc.json#/definitions/post', '/posts/i1'],
    ['user.json', '/users/i1'],
    ['solarsystem/planet.json', '/planets/items/i1'],
  ])('%s puts an instance at %s, where it is edited and deleted', async (profile, path) => {
    const resource = await describeAs(`/${profile}`)
    const url = `https://api.test${path}`
    expect([resource.url, resource.form('edit').target, resource.form('delete').target]).toEqual([
      url,
      url,
      url,
    ])
  })
})
