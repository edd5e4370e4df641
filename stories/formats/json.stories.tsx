import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createDjangoApi } from './servers/django.js'

/** URLs in plain JSON are links. Give a book another's title to see a field error from the server. */
export default {
  title: 'Formats/Plain JSON and Django',
  component: HypermediaAdmin,
  args: { root: 'https://library.example/', routing: 'memory' },
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export const Library: StoryObj = { args: { fetch: fetchFrom(createDjangoApi()) } }

const FILES = {
  '/hours': ['text/plain', 'Mon–Fri  9–18\nSat      10–14'],
  '/logo': [
    'image/svg+xml',
    '<svg xmlns="http://www.w3.org/2000/svg" width="96" height="96"><circle cx="48" cy="48" r="44" fill="teal"/></svg>',
  ],
  '/archive': ['application/zip', new Uint8Array([0x50, 0x4b, 5, 6, ...Array(18).fill(0)])],
  '/basement': [
    'application/problem+json',
    '{"title":"Closed","detail":"The basement is flooded."}',
    503,
  ],
}

/** Text is shown, an image is previewed, other bytes are offered, and an error is explained. */
export const AnythingElse: StoryObj = {
  args: {
    fetch: fetchFrom(({ url }) => {
      const [type, body, status = 200] = FILES[new URL(url).pathname] ?? []
      if (type) return new Response(body, { status, headers: { 'content-type': type } })
      return Response.json(
        Object.fromEntries(Object.keys(FILES).map((path) => [`${path.slice(1)}_url`, path])),
      )
    }),
  },
}
