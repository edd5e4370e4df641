import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { corpusFiles, describeCorpus, readCorpus } from '../../support/corpus.js'
import { empty, json } from '../../support/serve.js'

const ORIGIN = 'https://demo.api-platform.com'
const CLIENT = 'hydra/api-platform-create-client'
const HERACLES = 'hydra/HydraCG-Heracles.ts'
const STRUCTURE =
  /^@|^(hydra:)?(member|totalItems|view|search|operation|collection|manages|entrypoint)$/

function connect(files, documentation?) {
  const link = `<${documentation}>; rel="http://www.w3.org/ns/hydra/core#apiDocumentation"`
  const fetch = async (url) => {
    const file = files[new URL(url).pathname]
    const headers = documentation ? { link } : {}
    const body = typeof file === 'string' ? readCorpus(file) : file
    return body ? json(body, { type: 'application/ld+json', headers }) : empty(404)
  }
  return createClient({ root: `${ORIGIN}/`, fetch })
}

/** What a document says, found by walking its JSON with no help from the reader. */
function factsOf(
  value,
  key = '',
  facts = { texts: [], members: [], paging: [], templates: [], writes: [] },
) {
  if (key === '@context') return facts
  const name = key.replace('hydra:', '')
  for (const member of [value].flat()) {
    if (name === 'member') facts.members.push(member['@id'] ?? member)
    if (typeof member !== 'object') {
      if (['first', 'last', 'next', 'previous'].includes(name)) facts.paging.push(member)
      else if (!STRUCTURE.test(key)) facts.texts.push([key, member])
      continue
    }
    const template = member.template ?? member['hydra:template']
    if (typeof template === 'string') facts.templates.push(template)
    else if (name === 'operation') facts.writes.push(member.method)
    else if (name !== 'manages' && !/Link$/.test(key === '@graph' ? member['@type'] : ''))
      for (const [inner, part] of Object.entries(member)) factsOf(part, inner, facts)
  }
  return facts
}

function everythingIn(document) {
  const found = new Set<typeof document>([document])
  for (const resource of found) {
    const isNew = ({ url, data }) => ![...found].some((its) => its.url === url && its.data === data)
    const parts = [...(resource.items ?? []), ...resource.embedded()]
    for (const part of parts.filter(isNew)) found.add(part)
  }
  return [...found]
}

describeCorpus('the Hydra corpus', () => {
  test.each(corpusFiles('hydra'))('%s loses nothing', async (file) => {
    const source = JSON.parse(readCorpus(file))
    const path = source['@id']?.startsWith('/') ? source['@id'] : '/document'
    const client = connect({
      [path]: file,
      '/api/context.jsonld': `${HERACLES}/api/context.jsonld`,
    })
    const first = await client.get(path)
    const facts = factsOf(source)
    const absolute = (reference) => new URL(reference, ORIGIN).href

    for (const document of [first, await client.describe(first)]) {
      const all = everythingIn(document)
      const data = JSON.stringify(all.map((resource) => resource.data))
      const hrefs = all.flatMap((resource) =>
        resource.links().map(({ href }) => href.replaceAll('[]*', '[]')),
      )
      const urls = all.flatMap(({ items = [] }) => items.map(({ url }) => url))
      const methods = all.flatMap((resource) => resource.forms().map(({ method }) => method))

      const lost = facts.texts.filter(
        ([key, text]) => !data.includes(`"${key}":`) || !data.includes(JSON.stringify(text)),
      )
      expect(lost).toEqual([])
      expect(urls).toEqual(expect.arrayContaining(facts.members.map(absolute)))
      expect(hrefs).toEqual(
        expect.arrayContaining([...facts.paging.map(absolute), ...facts.templates]),
      )
      expect(methods).toEqual(expect.arrayContaining(facts.writes))
      expect(methods).toHaveLength(facts.templates.length + facts.writes.length)
      for (const { data, properties } of all.filter(({ data }) => !Array.isArray(data)))
        expect(properties.map(({ name }) => name)).toEqual(Object.keys(data))
    }
  })

  test("the demo's documentation gives its reviews their forms", async () => {
    const client = connect(
      {
        '/': {
          '@context': '/contexts/Entrypoint',
          '@id': '/',
          book: '/admin/books',
          review: '/admin/reviews',
          user: '/admin/users',
        },
        '/docs.jsonld': `${CLIENT}/hydra.jsonld`,
        '/admin/reviews': `${CLIENT}/templates/common/mocks/fixtures/get-reviews.json`,
      },
      '/docs.jsonld',
    )
    const reviews = await client.describe(await client.get('/admin/reviews'))
    const book = {
      name: 'book',
      kind: 'relation',
      optionsSource: { href: `${ORIGIN}/admin/books` },
    }
    expect(reviews.form('create').fields).toMatchObject([
      { ...book, required: true, multiple: false },
      { name: 'body', kind: 'textarea', required: true },
      { name: 'rating', kind: 'integer', required: true },
      { name: 'letter', kind: 'text', required: false },
    ])
    expect(reviews.form('search').fields).toContainEqual(expect.objectContaining(book))
    const review = await client.describe(reviews.items[0])
    expect(review.forms().map(({ method }) => method)).toEqual(['PATCH', 'PUT', 'DELETE'])
  })

  test("Heracles's documentation gives its events their forms", async () => {
    const names = ['context.jsonld', 'documentation.jsonld', 'events.jsonld', 'people.jsonld']
    const files = names.flatMap((name) =>
      [name, name.replace('.jsonld', '')].map((path) => [
        `/api/${path}`,
        `${HERACLES}/api/${name}`,
      ]),
    )
    const client = connect(Object.fromEntries(files), '/api/documentation')
    const events = await client.describe(await client.get('/api/events'))
    expect(events.form('create').fields.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
      'eventName text',
      'eventDescription text',
      'startDate datetime',
      'endDate datetime',
    ])
    expect((await client.describe(events.items[0])).forms().map(({ role }) => role)).toEqual([
      'delete',
    ])
    const people = await client.describe(await client.get('/api/people'))
    expect(people.form('examplevocab:addPerson')).toMatchObject({
      method: 'PUT',
      target: '/api/people/{name}',
    })
  })
})
