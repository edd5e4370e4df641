import { FormatError } from '../../model/errors/format-error.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isJsonType, isTextType, parseMediaType } from './media-type.js'

type Body = Pick<ResponseRecord, 'body' | 'encoding'>

const META_CHARSET =
  /<meta\s[^>]*charset\s*=\s*["']?\s*([\w:.-]+)|^<\?xml[^>]*encoding=["']([\w.-]+)/i
const LOOKS_LIKE_JSON = /^\s*(\{\s*["}]|\[\s*[-\d"[\]{])/
const PRESCAN_BYTES = 1024

/** A body as text, in the encoding that it declares. What is not text is kept as base64. */
export function decodeBody(
  bytes: Uint8Array,
  contentType: string | undefined,
  url: string,
  textTypes: readonly string[],
): Body {
  if (bytes.length === 0) return { body: '' }
  const { mediaType, parameters } = parseMediaType(contentType)
  if (mediaType.startsWith('image/')) return asBinary(bytes)

  const isHtml = mediaType.includes('html')
  const declared =
    markedEncoding(bytes) ?? parameters.charset ?? (isHtml ? metaCharset(bytes) : undefined)
  let text: string
  try {
    text = decode(bytes, declared ?? 'utf-8')
  } catch (cause) {
    if (!isJsonType(mediaType) && !isHtml) return asBinary(bytes)
    const reason = declared
      ? `it cannot be decoded as ${declared}, the charset that it declares`
      : 'it is not UTF-8 and names no charset; add one to its Content-Type'
    throw new FormatError(url, reason, { cause })
  }
  const isText = isTextType(mediaType) || textTypes.includes(mediaType) || !!parameters.charset
  const looksLikeText = LOOKS_LIKE_JSON.test(text) || (!mediaType && !text.includes('\0'))
  return isText || looksLikeText ? { body: text } : asBinary(bytes)
}

function decode(bytes: Uint8Array, label: string): string {
  const decoder = new TextDecoder(label, { fatal: true })
  if (decoder.encoding === 'utf-8') return decoder.decode(bytes)
  // Streaming avoids a shortcut in Node that reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

/** By a byte-order mark, or by the zeros that UTF-16 puts beside a leading ASCII character. */
export function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0))
    return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth))
    return 'utf-16be'
  return undefined
}

function metaCharset(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, PRESCAN_BYTES)).replace(/<!--.*?-->/gs, '')
  const [, html, xml] = META_CHARSET.exec(head) ?? []
  // A page whose `<meta>` could be read as ASCII is not UTF-16, whatever it says.
  return (html ?? xml)?.replace(/^utf-16.*/i, 'utf-8')
}

export function asBinary(bytes: Uint8Array): Body {
  let binary = ''
  for (let start = 0; start < bytes.length; start += 0x8000) {
    binary += String.fromCharCode(...bytes.subarray(start, start + 0x8000))
  }
  return { body: btoa(binary), encoding: 'base64' }
}
