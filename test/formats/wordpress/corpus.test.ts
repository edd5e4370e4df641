import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { corpusFiles, describeCorpus, readCorpus } from '../../support/corpus.js'
import { json } from '../../support/serve.js'

function expectSame(resource, { _links, _embedded, ...state }) {
  expect(resource.data).toEqual(state)
  expect(resource.properties.map(({ name }) => name).sort()).toEqual(Object.keys(state).sort())
  const { curies, ...links } = _links ?? {}
  for (const [rel, targets] of Object.entries<{ href: string }[]>(links)) {
    const hrefs = targets.map(({ href }) => new URL(href).href)
    expect(resource.links(rel).map(({ href }) => href)).toEqual(hrefs)
    expect(resource.links(rel.replace('wp:', 'https://api.w.org/'))).toHaveLength(hrefs.length)
  }
  for (const [rel, value] of Object.entries<never[]>(_embedded ?? {})) {
    const members = value.flat()
    expect(resource.embedded(rel)).toHaveLength(members.length)
    members.forEach((member, index) => expectSame(resource.embedded(rel)[index], member))
  }
}

describeCorpus('the WordPress corpus', () => {
  describe.each(['application/json', 'application/hal+json'])('as %s', (type) => {
    test.each(corpusFiles('hal/frontity-frontity'))('%s loses nothing', async (file) => {
      const text = readCorpus(file)
      const source = JSON.parse(text)
      const client = createClient({
        root: 'https://blog.test/',
        fetch: async () => json(text, { type }),
      })
      const document = await client.get()
      const resources = document.items ?? [document]
      expect(resources).toHaveLength([source].flat().length)
      resources.forEach((resource, index) => expectSame(resource, [source].flat()[index]))
    })
  })
})
