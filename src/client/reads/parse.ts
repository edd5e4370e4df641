import { readResponse } from '../../formats/read.js'
import { LimitError } from '../../model/errors/limit-error.js'
import type { Resource } from '../../model/resource.js'
import type { Session } from '../session.js'
import { locate } from './target.js'

export interface ParseOptions {
  /** Where the text came from, which its references resolve against. The root by default. */
  url?: string
  contentType?: string
  /** Other headers that came with it, such as `Link`. */
  headers?: HeadersInit
}

export async function parse(
  session: Session,
  text: string,
  options: ParseOptions = {},
): Promise<Resource> {
  if (typeof text !== 'string') throw new TypeError('parse needs text; for data, use fromData')
  const { bodySize } = session.settings.limits
  const url = locate(session, options.url)
  if (text.length > bodySize) throw new LimitError(url, 'bodySize', bodySize)
  const headers = Object.fromEntries(new Headers(options.headers))
  const contentType = options.contentType ?? (/^\s*</.test(text) ? 'text/html' : undefined)
  if (contentType) headers['content-type'] = contentType
  return readResponse({ url, status: 200, headers, body: text }, session, { url, isParsed: true })
}
