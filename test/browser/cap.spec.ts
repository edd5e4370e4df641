import { test } from './fixtures.js'
import { walkThrough } from './support/walkthrough.js'

test('the admin runs an OData service from its root alone', ({ page, startServer, openAdmin }) =>
  walkThrough({ page, startServer, openAdmin }, 'cap', {
    referringTo: (address) => ({ author_ID: address.slice('Authors('.length, -1) }),
    required: { ISBN: '9781234567897' },
    maintained: ['modifiedAt'],
  }))
