import { test } from './fixtures.js'
import { keyOf, walkThrough } from './support/walkthrough.js'

const numberAt = (key) => (address) => ({ [key]: Number(keyOf(address)) })
const required = { ISBN: '9781234567897' }

const LIBRARIES = {
  fastapi: { referringTo: numberAt('author_id'), required },
  'drf-spectacular': { referringTo: numberAt('author'), required, maintained: ['modified'] },
  loopback: { referringTo: numberAt('authorId'), required },
  // Its document names no parameter to search by.
  'jsonapi-server': { referringTo: (address) => ({ author: keyOf(address) }), lacks: ['search'] },
  springdoc: { nouns: ['Magazine', 'Publisher'], referringTo: numberAt('publisherId') },
}

for (const [name, library] of Object.entries(LIBRARIES)) {
  test(`the admin runs ${name} from its root alone`, async ({ page, startServer, openAdmin }) => {
    test.slow()
    await walkThrough({ page, startServer, openAdmin }, name, library)
  })
}
