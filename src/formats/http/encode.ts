import { isObject, toList } from '../../model/json.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { isJsonType, parseMediaType } from './media-type.js'
import { isFile, toPairs, toTextPairs, type Pair } from './pairs.js'

export interface EncodedBody {
  body: string | Blob | FormData
  /** Absent for multipart, whose boundary `fetch` chooses. */
  contentType?: string
}

const MULTIPART = 'multipart/form-data'

/** A request body. `payload` is JSON data, or `[name, value]` pairs for the form encodings. */
export function encodeBody(payload: unknown, contentType: string): EncodedBody {
  const { mediaType } = parseMediaType(contentType)
  if (isFile(payload)) {
    // A finished multipart body has its boundary in its own type.
    return { body: payload, contentType: (mediaType === MULTIPART && payload.type) || contentType }
  }
  if (typeof payload === 'string' && !isJsonType(mediaType)) return { body: payload, contentType }
  // JSON cannot carry a file, and servers that describe a file field take multipart.
  if (mediaType === MULTIPART || (isJsonType(mediaType) && hasFile(payload)))
    return toMultipart(toPairs(payload))
  if (mediaType === 'application/x-www-form-urlencoded') {
    return { body: String(new URLSearchParams(toTextPairs(payload))), contentType }
  }
  if (isJsonType(mediaType)) return { body: stringifyJson(payload), contentType }
  if (mediaType === 'text/plain') {
    const lines = toTextPairs(payload).map(([name, value]) => `${name}=${value}\r\n`)
    return { body: lines.join(''), contentType }
  }
  if (mediaType === 'text/uri-list') {
    return {
      body: toTextPairs(payload)
        .map(([, url]) => url)
        .join('\r\n'),
      contentType,
    }
  }
  throw new TypeError(`Cannot encode values as ${contentType}; give the body as a string or a Blob`)
}

function toMultipart(pairs: Pair[]): EncodedBody {
  // `FormData` turns every line end into CRLF, and in Node it drops an empty file name.
  const wouldAlter = pairs.some(([, value]) =>
    isFile(value) ? (value as File).name === '' : /\r(?!\n)|(?<!\r)\n/.test(value),
  )
  if (!wouldAlter) {
    const body = new FormData()
    for (const [name, value] of pairs) body.append(name, value)
    return { body }
  }
  const boundary = `relkit${crypto.getRandomValues(new Uint32Array(4)).join('')}`
  const quote = (text: string) => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`
  const parts = pairs.flatMap(([name, value]) => {
    const file = isFile(value)
      ? `; filename=${quote((value as File).name ?? 'blob')}\r\nContent-Type: ${value.type || 'application/octet-stream'}`
      : ''
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}${file}`
    return [`${head}\r\n\r\n`, value, '\r\n']
  })
  return {
    body: new Blob([...parts, `--${boundary}--\r\n`]),
    contentType: `${MULTIPART}; boundary=${boundary}`,
  }
}

export function hasFile(payload: unknown): boolean {
  return (
    isFile(payload) || (isObject(payload) && Object.values(payload).flatMap(toList).some(hasFile))
  )
}
