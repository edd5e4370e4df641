import type { Format } from '../format.js'

export const html: Format = {
  name: 'html',
  mediaTypes: ['text/html', 'application/xhtml+xml'],
  recognizes: ({ mediaType, body }) => !mediaType && /^\s*<(!doctype html|html)\b/i.test(body),
  load: () => import('./read.js').then(({ loadHtmlReader }) => loadHtmlReader()),
}
