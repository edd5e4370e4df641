import type { RequestListener } from 'node:http'
import { queryOf } from '../../model/url.js'
import type { GivenDocument } from '../arguments.js'
import { fail } from './listen.js'
import { INERT } from './proxy.js'

/** Serves what was read for `--openapi` from memory, so that no request names a file. */
export function serveDocument(document: GivenDocument | undefined): RequestListener {
  return ({ url }, response) => {
    const text = document?.texts.get(queryOf(url).get('url') ?? '')
    if (text === undefined) return fail(response, 404, 'It is no part of the document')
    response.writeHead(200, { ...INERT, 'content-type': 'text/plain; charset=utf-8' }).end(text)
  }
}
