import { createClient } from 'relkit/core'

export const SITE = 'https://shop.example'

export function html(body, { status = 200, type = 'text/html; charset=utf-8' } = {}) {
  return new Response(body, { status, headers: { 'content-type': type } })
}

export function parse(text, { path = '/books/1', contentType = 'text/html', ...options } = {}) {
  const client = createClient({ root: `${SITE}/`, ...options })
  return client.parse(text, { url: SITE + path, contentType })
}

export function embed(rel, href, content = '', title = href) {
  return `<details><summary><a rel="${rel}" href="${href}">${title}</a></summary><article>${content}</article></details>`
}

export function dl(properties) {
  const entries = Object.entries(properties).map(([name, value]) => `<dt>${name}<dd>${value}`)
  return `<dl>${entries.join('')}</dl>`
}
