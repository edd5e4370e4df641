import { readdirSync, readFileSync } from 'node:fs'
import type { RequestListener } from 'node:http'
import { extname, join } from 'node:path'
import { withoutQuery } from '../../model/url.js'
import { fail } from './listen.js'

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
}

// Only the page's own code and styles run. An API may link to data and pictures anywhere.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  'connect-src http: https:',
  'img-src http: https: data: blob:',
  'media-src http: https: blob:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

/** Serves the built admin from memory, so that no request names a file. */
export function servePage(
  folder: string,
  settings: { root: string; openapi?: string },
): RequestListener {
  const html = readFileSync(join(folder, 'index.html'), 'utf8').replace(
    /\{(root|openapi)\}/g,
    (_, name: keyof typeof settings) =>
      (settings[name] ?? '').replace(/[&"<]/g, (sign) => `&#${sign.charCodeAt(0)};`),
  )
  const files = new Map<string, string | Buffer>([['/', html]])
  for (const name of readdirSync(join(folder, 'assets'))) {
    files.set(`/assets/${name}`, readFileSync(join(folder, 'assets', name)))
  }

  return ({ method, url = '' }, response) => {
    const path = withoutQuery(url)
    const content = method === 'GET' || method === 'HEAD' ? files.get(path) : undefined
    if (content === undefined) return fail(response, 404, 'Not found')
    response.writeHead(200, {
      'content-type': TYPES[extname(path)] ?? 'text/html; charset=utf-8',
      'cache-control': path === '/' ? 'no-store' : 'max-age=31536000, immutable',
      'content-security-policy': POLICY,
      'cross-origin-opener-policy': 'same-origin',
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
    })
    response.end(content)
  }
}
