import { asBinary, decodeBody } from '../../formats/http/decode.js'
import type { ReadContext } from '../../formats/read.js'
import { LimitError } from '../../model/errors/limit-error.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { abortable } from './abort.js'
import { ownMediaTypes } from './accept.js'
import type { Incoming } from './exchange.js'

export async function toRecord(
  context: ReadContext,
  { response, url }: Incoming,
  signal: AbortSignal,
): Promise<ResponseRecord> {
  const maxBytes = context.settings.limits.bodySize
  const { status } = response
  const headers = Object.fromEntries(response.headers)
  // The cache may be dehydrated into a page.
  delete headers['set-cookie']
  const bytes = await readBytes(response, signal, maxBytes)
  if (!bytes) throw new LimitError(url, 'bodySize', maxBytes)
  try {
    return {
      url,
      status,
      headers,
      ...decodeBody(bytes, headers['content-type'], url, ownMediaTypes(context)),
    }
  } catch (error) {
    // Status first: an error page that cannot be read is still that error.
    if (status < 300) throw error
    return { url, status, headers, ...asBinary(bytes) }
  }
}

/** Gives `undefined` as soon as the body proves too large. */
async function readBytes(response: Response, signal: AbortSignal, maxBytes: number) {
  // Not every `fetch` gives a web stream.
  const reader = response.body?.getReader?.()
  if (!reader) {
    const whole = new Uint8Array(await response.arrayBuffer())
    return whole.length > maxBytes ? undefined : whole
  }
  const chunks: Uint8Array[] = []
  let size = 0
  try {
    for (let read; !(read = await abortable(reader.read(), signal)).done;) {
      size += read.value.length
      if (size > maxBytes) return undefined
      chunks.push(read.value)
    }
  } finally {
    reader.cancel().catch(() => {})
  }
  if (chunks.length === 1) return chunks[0]
  const bytes = new Uint8Array(size)
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0)
  return bytes
}
