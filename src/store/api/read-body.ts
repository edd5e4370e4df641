import { parseMediaType } from '../../formats/http/media-type.js'
import { LimitError } from '../../model/errors/limit-error.js'
import { MAX_DEPTH, parseExact } from '../exact-json.js'
import type { Context } from './context.js'
import { refusal } from './refusal.js'

export const JSON_TYPE = 'application/json'

/** The work on a number grows faster than its length. */
const MOST_DIGITS = 10_000
const LONG_RUN = new RegExp(`(?<!\\d)\\d{${MOST_DIGITS + 1}}`)

/** Some versions of Node cancel a request's body when its clone is collected. */
const copies = new WeakMap<Request, Request>()

export interface Body {
  mediaType: string
  /** `undefined` if the request has no body. */
  value: unknown
}

export async function readBody({ request, options }: Context, accepted: string[]): Promise<Body> {
  const { mediaType } = parseMediaType(request.headers.get('content-type'))
  const text = await readText(copyOf(request), options.maxBodySize)
  if (text === '') return { mediaType, value: undefined }
  if (!accepted.includes(mediaType)) {
    const headers = {
      [request.method === 'PATCH' ? 'accept-patch' : 'accept']: accepted.join(', '),
    }
    const detail = `The body must be ${accepted.join(' or ')}, not ${mediaType || 'untyped'}`
    throw refusal(415, detail, { headers })
  }
  if (hasEndlessNumber(text)) {
    throw refusal(400, `The body has a number of more than ${MOST_DIGITS} digits`)
  }
  try {
    return { mediaType, value: parseExact(text, request.url, MAX_DEPTH) }
  } catch (error) {
    if (error instanceof LimitError) {
      throw refusal(400, `The body is nested more than ${MAX_DEPTH} levels deep`)
    }
    throw refusal(400, `The body is not valid JSON: ${(error as Error).message}`)
  }
}

/** Leaves the request's own body for `authorize`, which is asked again once the body is read. */
function copyOf(request: Request): Request {
  if (request.bodyUsed) return request
  const copy = request.clone()
  copies.set(request, copy)
  return copy
}

function hasEndlessNumber(text: string): boolean {
  return LONG_RUN.test(text) && LONG_RUN.test(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?/gs, '""'))
}

async function readText(request: Request, limit: number): Promise<string> {
  const tooLarge = () => refusal(413, `The body is larger than the limit of ${limit} bytes`)
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge()
  // Firefox gives a request no stream.
  const body = request.body === undefined ? (await request.blob()).stream() : request.body
  const reader = body?.getReader()
  const decoder = new TextDecoder('utf-8', { fatal: true })
  let text = ''
  let size = 0
  try {
    for (let chunk; (chunk = (await reader?.read())?.value);) {
      size += chunk.length
      if (size > limit) break
      text += decoder.decode(chunk, { stream: true })
    }
    if (size <= limit) return text + decoder.decode()
  } catch {
    throw refusal(400, 'The body was cut short, or is not UTF-8')
  }
  throw tooLarge()
}
