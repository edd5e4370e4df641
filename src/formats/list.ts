import type { Source } from '../model/reading.js'
import type { Format } from './format.js'
import { collectionJson } from './collection-json/index.js'
import { hal } from './hal/index.js'
import { html } from './html/index.js'
import { isJsonType } from './http/media-type.js'
import { readOpaque } from './http/opaque.js'
import { hydra } from './hydra/index.js'
import { jsonApi } from './json-api/index.js'
import { readJson } from './json/read.js'
import { odata } from './odata/index.js'
import { siren } from './siren/index.js'
import { wordpress } from './wordpress/index.js'

/** In the order in which they are asked to recognise a shape. Plain JSON and text take the rest. */
export const BUILT_IN_FORMATS: readonly Format[] = [
  wordpress,
  odata,
  hal,
  hydra,
  jsonApi,
  siren,
  collectionJson,
  html,
]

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
