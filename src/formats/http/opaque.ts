import type { Value } from '../../model/property.js'
import type { Reading, Source } from '../../model/reading.js'
import { lastSegment } from '../../model/url.js'

/** Reads what no format knows: text as text, and the rest as a file. */
export function readOpaque({ body, encoding, mediaType, headers, url }: Source): Reading {
  if (body.trim() === '') return { data: undefined }
  const name =
    /filename="?([^";]+)/i.exec(headers['content-disposition'] ?? '')?.[1] ?? lastSegment(url)
  const value: Value<Reading> = encoding
    ? { kind: 'file', value: body, mediaType: mediaType || 'application/octet-stream', name }
    : { kind: 'text', value: body }
  return {
    data: body,
    title: name,
    properties: [{ name: 'content', label: 'Content', values: [value] }],
  }
}
