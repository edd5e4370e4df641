import type { Source } from '../model/reading.js'
import type { Format } from './format.js'
import { isJsonType } from './http/media-type.js'
import { readOpaque } from './http/opaque.js'
import { readJson } from './json/read.js'
import { BUILT_IN_FORMATS } from './list.js'

export { parseLinkHeader } from './http/link-header.js'

const JSON_FORMAT: Format = { name: 'json', read: readJson }
const OPAQUE_FORMAT: Format = { name: 'opaque', read: readOpaque }

/** The media type decides first, and then the shape. The application's formats come before ours. */
export function chooseFormat(source: Source, own: readonly Format[]): Format {
  const formats = [...own, ...BUILT_IN_FORMATS]
  const { json, mediaType, body } = source
  if (!/\S/.test(body) || (json === undefined && isJsonType(mediaType))) return OPAQUE_FORMAT
  const isMislabelledJson = json !== undefined && mediaType === 'text/html'
  return (
    formats.find(({ mediaTypes }) => !isMislabelledJson && mediaTypes?.includes(mediaType)) ??
    formats.find(({ recognizes }) => recognizes?.(source)) ??
    (json === undefined ? OPAQUE_FORMAT : JSON_FORMAT)
  )
}
