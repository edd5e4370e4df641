import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { corpusFiles, describeCorpus, readCorpus } from '../../support/corpus.js'
import { json } from '../../support/serve.js'
import { MEDIA_TYPE } from './support.js'

const ROOT = 'http://example.com/'
const list = (value) => [value ?? []].flat()
const hrefs = (links) =>
  Object.values<{ href?: unknown }>(links ?? {})
    .map((link) => link?.href ?? link)
    .filter((href) => typeof href === 'string')

function everythingIn(document) {
  const found = new Map()
  for (const queue = [document]; queue.length > 0;) {
    const resource = queue.shift()
    const key = `${resource.types[0]} ${resource.data?.id}`
    if (found.has(key)) continue
    found.set(key, resource)
    queue.push(...(resource.items ?? []), ...resource.embedded())
  }
  return found
}

describeCorpus('the JSON:API corpus', () => {
  test.each(corpusFiles('json-api'))('%s loses nothing', async (file) => {
    const text = readCorpus(file)
    const source = JSON.parse(text)
    const client = createClient({ root: ROOT, fetch: async () => json(text, { type: MEDIA_TYPE }) })
    const document = await client.get()
    const found = everythingIn(document)
    const linksOf = (resource) => resource.links().map(({ href }) => href)
    const namesIn = (resource) => resource.properties.map(({ name }) => name)

    expect(document.items?.length).toBe(Array.isArray(source.data) ? source.data.length : undefined)
    const own = [source.links, ...list(source.errors).map(({ links }) => links)].flatMap(hrefs)
    expect(linksOf(document)).toEqual(expect.arrayContaining(own))
    const shown = JSON.stringify([document.data, document.properties])
    for (const key of Object.keys(source.meta ?? {})) expect(shown).toContain(key)
    for (const { title } of list(source.errors)) expect(shown).toContain(title)

    for (const node of [...list(source.data), ...list(source.included)]) {
      const resource = found.get(`${node.type} ${node.id}`)
      expect(resource.data).toMatchObject(node.attributes ?? {})
      expect(namesIn(resource)).toEqual(expect.arrayContaining(Object.keys(node.attributes ?? {})))
      expect(linksOf(resource)).toEqual(expect.arrayContaining(hrefs(node.links)))
      for (const [name, { data, links }] of Object.entries<{ data; links }>(
        node.relationships ?? {},
      )) {
        expect(linksOf(resource)).toEqual(expect.arrayContaining(hrefs(links)))
        expect(list(resource.data[name])).toEqual(list(data).map(({ id }) => id))
        if (data !== undefined) expect(namesIn(resource)).toContain(name)
      }
    }
  })
})
