import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { corpusFiles, describeCorpus, readCorpus } from '../../support/corpus.js'
import { json } from '../../support/serve.js'

const ROOT = 'https://corpus.example/document'
const KEYS = ['class', 'rel', 'title', 'properties', 'entities', 'links', 'actions']
const absolute = (href) => new URL(href, ROOT).href

/** Goes by the document as the specification lays it out, and finds each part in the resource. */
function expectNothingLost(resource, entity) {
  const { properties, entities = [], links = [], actions = [] } = entity
  expect(resource.types).toEqual(entity.class ?? [])
  if (entity.title) expect(resource.title).toBe(entity.title)
  if (properties) expect(resource.data).toEqual(properties)
  const named =
    typeof properties === 'object' ? Object.keys(properties) : properties ? ['value'] : []
  expect(resource.properties.map(({ name }) => name)).toEqual([
    ...named,
    ...Object.keys(entity).filter((key) => !KEYS.includes(key)),
  ])

  const linked = [...links, ...entities.filter(({ href }) => href)]
  expect(resource.links().map(({ rel, href, title }) => [rel, href, title])).toEqual(
    linked.flatMap(({ rel, href, title }) => rel.map((one) => [one, absolute(href), title])),
  )

  const embedded = entities.filter(({ href }) => !href).map((sub) => ({ rel: ['item'], ...sub }))
  expect(resource.embedded()).toHaveLength(embedded.length)
  for (const rel of new Set(embedded.flatMap((sub) => sub.rel))) {
    const related = embedded.filter((sub) => sub.rel.includes(rel))
    related.forEach((sub, index) => expectNothingLost(resource.embedded(rel)[index], sub))
  }
  if (['collection', 'paged'].includes(entity.class?.[0]))
    expect(resource.items).toHaveLength(entities.length)

  expect(resource.forms()).toMatchObject(
    actions.map(({ name, method, href, type, fields = [] }) => ({
      name,
      method,
      target: absolute(href),
      ...(type && { contentType: type }),
      fields: fields.map((field) => ({
        name: field.name,
        ...(field.value && { value: field.value }),
      })),
    })),
  )
}

describeCorpus('the Siren corpus', () => {
  test.each(corpusFiles('siren'))('%s loses nothing', async (path) => {
    const text = readCorpus(path)
    const fetch = async () => json(text, { type: 'application/vnd.siren+json' })
    expectNothingLost(await createClient({ root: ROOT, fetch }).get(), JSON.parse(text))
  })

  // A class and nothing else could be anyone's data.
  const telling = corpusFiles('siren').filter(
    (path) => Object.keys(JSON.parse(readCorpus(path))).length > 1,
  )
  test.each(telling)('%s is recognised by its shape', async (path) => {
    const text = readCorpus(path)
    const fetch = async () => json(text)
    expectNothingLost(await createClient({ root: ROOT, fetch }).get(), JSON.parse(text))
  })
})
