import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { corpusFiles, describeCorpus, readCorpus } from '../../support/corpus.js'
import { json } from '../../support/serve.js'

const ROOT = 'https://corpus.example/document'
const absolute = (href) => (href ? new URL(href, ROOT).href : undefined)
const fieldsOf = ({ data }) =>
  data.map(({ name, prompt }) => ({ name, ...(prompt && { label: prompt }) }))

function expectLinks(resource, { links = [] }) {
  expect(resource.links().map(({ rel, href, title }) => [rel, href, title])).toEqual(
    links.map(({ rel, href, prompt }) => [rel, absolute(href), prompt]),
  )
}

/** Goes by the document as the specification lays it out, and finds each part in the resource. */
async function expectNothingLost(text, type) {
  const resource = await createClient({ root: ROOT, fetch: async () => json(text, { type }) }).get()
  const collection = JSON.parse(text).collection ?? JSON.parse(text)
  const { href, items = [], queries = [], template, error } = collection
  expectLinks(resource, collection)
  expect(resource.data).toEqual(error ?? {})
  expect(resource.items ?? []).toHaveLength(items.length)

  items.forEach((item, index) => {
    const actual = resource.items[index]
    expect(actual.url).toBe(absolute(item.href))
    expectLinks(actual, item)
    expect(Object.entries(actual.data)).toEqual(
      item.data.map(({ name = 'value', value }) => [name, value]),
    )
    expect(actual.properties).toMatchObject(
      item.data.map(({ prompt, value }) => ({
        values: [{ value }],
        ...(prompt && { label: prompt }),
      })),
    )
    if (template)
      expect(actual.form('edit')).toMatchObject({
        method: 'PUT',
        target: actual.url,
        fields: fieldsOf(template),
      })
  })

  expect(resource.forms()).toMatchObject([
    ...queries.map((query) => ({
      name: query.rel,
      method: 'GET',
      target: query.href,
      fields: fieldsOf(query),
    })),
    ...(template ? [{ method: 'POST', target: href, fields: fieldsOf(template) }] : []),
  ])
}

describeCorpus('the Collection+JSON corpus', () => {
  const paths = corpusFiles('collection-json')
  test.each(paths)('%s loses nothing', (path) =>
    expectNothingLost(readCorpus(path), 'application/vnd.collection+json'),
  )

  test.each(paths.filter((path) => JSON.parse(readCorpus(path)).collection))(
    '%s is recognised by its shape',
    (path) => expectNothingLost(readCorpus(path), 'application/json'),
  )
})
