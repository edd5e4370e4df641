import { createClient, FormatError, type Format } from 'relkit/core'
import { expect, test } from 'vitest'
import { empty, json, serve } from '../support/serve.js'

/** Lines of `name: value`, `-> rel href` and `! name METHOD field…`. */
const cards: Format = {
  name: 'cards',
  mediaTypes: ['application/x-cards'],
  read({ body, url }) {
    const lines = (pattern) => [...body.matchAll(pattern)].map(([, ...parts]) => parts)
    if (!body.startsWith('CARD')) throw new FormatError(url, 'a card starts with CARD')
    return {
      data: Object.fromEntries(lines(/^(\w+): (.*)$/gm)),
      links: () => lines(/^-> (\S+) (\S+)$/gm).map(([rel, href]) => ({ rel, href })),
      forms: () =>
        lines(/^! (\S+) (\S+) (.*)$/gm).map(([name, method, fields]) => ({
          name,
          method,
          contentType: 'application/x-cards',
          fields: fields.split(' ').map((name) => ({ name })),
          wrap: (values) =>
            ['CARD', ...Object.entries(values).map((pair) => pair.join(': '))].join('\n'),
        })),
    }
  },
}

test('a format from outside the package is asked for, read, followed and written', async () => {
  const card = (text) => json(text, { type: 'application/x-cards' })
  const api = await serve({
    '/': card('CARD\n-> top cards/1\n-> torn cards/2'),
    '/cards/1': card('CARD\ntitle: Ace\nsuit: Cups\n! edit PUT title suit'),
    '/cards/2': card('???'),
    'PUT /cards/1': empty(),
  })
  const client = createClient({ root: api.root, formats: [cards] })
  const ace = await client.follow(undefined, 'top')
  expect(ace).toMatchObject({ title: 'Ace', url: `${api.origin}/cards/1` })
  expect(api.requests[0].headers.accept).toMatch(/^application\/x-cards,/)

  await client.submit(ace.form('edit'), { title: 'Two' })
  expect(api.requests.at(-1).body).toBe('CARD\ntitle: Two\nsuit: Cups')
  await expect(client.follow(undefined, 'torn')).rejects.toThrow('a card starts with CARD')
})
