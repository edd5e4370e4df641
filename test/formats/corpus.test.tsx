// @vitest-environment jsdom
import { waitFor } from '@testing-library/react'
import { ResourceView } from 'relkit'
import { expect, test } from 'vitest'
import { corpusFiles, describeCorpus, readCorpus } from '../support/corpus.js'
import { providerFor } from '../support/render.js'

const MEDIA_TYPES = {
  hal: 'application/hal+json',
  'hal-forms': 'application/prs.hal-forms+json',
  'json-api': 'application/vnd.api+json',
  siren: 'application/vnd.siren+json',
  'collection-json': 'application/vnd.collection+json',
  hydra: 'application/ld+json',
  'hyper-schema': 'application/schema+json',
  problem: 'application/problem+json',
}
const ROOT = 'https://api.test/doc'

function serving(path, status = 200) {
  const headers = { 'content-type': MEDIA_TYPES[path.split('/')[0]] }
  const fetch = async (url, { method }) =>
    url === ROOT && method === 'GET'
      ? new Response(readCorpus(path), { status, headers })
      : new Response(null, { status: 404 })
  return providerFor({ root: ROOT, fetch })
}

const list = (value) => [value ?? []].flat(2).filter((member) => member !== null)
const entries = (group) => Object.entries(group ?? {})

/** Compares a resource with its HAL node, all the way down. */
function expectHal(resource, node) {
  if (typeof node !== 'object') return expect(resource.data).toBe(node)
  const { _links, _embedded, _templates, ...state } = node
  expect(resource.properties.map(({ name }) => name)).toEqual(Object.keys(state))
  expect(resource.data).toEqual(
    JSON.parse(
      JSON.stringify(state, (key, value) => (/^_(links|embedded)$/.test(key) ? undefined : value)),
    ),
  )
  for (const [rel, links] of entries(_links).filter(([rel]) => rel !== 'curies')) {
    const hrefs = list(links).map(({ href }) =>
      href.includes('{') ? href : new URL(href, ROOT).href,
    )
    expect(resource.links(rel).map(({ href }) => href)).toEqual(hrefs)
  }
  for (const [rel, members] of entries(_embedded)) {
    expect(resource.embedded(rel)).toHaveLength(list(members).length)
    list(members).forEach((member, index) => expectHal(resource.embedded(rel)[index], member))
  }
  for (const [name, { method, properties }] of entries(_templates)) {
    expect(resource.form(name).method).toBe((method ?? 'get').toUpperCase())
    const fields = resource.form(name).fields.filter(({ inUrl }) => !inUrl)
    expect(fields.map((field) => [field.name, field.options?.length])).toEqual(
      list(properties).map((its) => [its.name, its.options?.inline?.length]),
    )
  }
}

describeCorpus('HAL and HAL-FORMS documents', () => {
  test.each([...corpusFiles('hal'), ...corpusFiles('hal-forms')])(
    '%s loses nothing',
    async (path) => {
      const resource = await serving(path).client.get()
      const document = JSON.parse(readCorpus(path))
      if (!Array.isArray(document)) return expectHal(resource, document)
      expect(resource.items).toHaveLength(document.length)
      document.forEach((node, index) => expectHal(resource.items[index], node))
    },
  )
})

describeCorpus('problem documents', () => {
  test.each(corpusFiles('problem'))('%s reaches the caller whole', async (path) => {
    const document = JSON.parse(readCorpus(path))
    const error = await serving(path, 400)
      .client.get()
      .catch((error) => error)
    expect([error.status, error.detail, error.resource.data]).toEqual([
      400,
      document.detail ?? document.title,
      document,
    ])
  })
})

describeCorpus('rendering', () => {
  test.each(Object.keys(MEDIA_TYPES).flatMap(corpusFiles))(
    '%s shows every property, item, link and form',
    async (path) => {
      const { client, render } = serving(path)
      const read = await client.get().catch((error) => error)
      if (read instanceof Error)
        return expect([path, read.name]).toEqual([
          expect.stringContaining('invalid/'),
          'FormatError',
        ])
      const resource = await client.describe(read)
      const view = render(<ResourceView resource={ROOT} />).container.firstChild
      const count = (selector) => view.querySelectorAll(`:scope > ${selector}`).length
      const counts = () => ({
        properties: count('dl > [data-name]'),
        items:
          resource.items &&
          view.querySelector(':scope > section table').querySelectorAll('tbody > [aria-rowindex]')
            .length,
        links: count('section > [data-relkit=rel-links] li'),
        forms: count('details > form'),
      })
      await waitFor(() =>
        expect(counts()).toEqual({
          properties: resource.properties.length,
          items: resource.items?.length,
          links: resource.links().length,
          forms: resource.forms().length,
        }),
      )
    },
  )
})
