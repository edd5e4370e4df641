import { FormatError } from '../model/errors/format-error.js'
import { HypermediaError } from '../model/errors/hypermedia-error.js'
import { LazyResource, type Envelope } from '../model/lazy-resource.js'
import { once } from '../model/lazy.js'
import { canonicalRel } from '../model/link.js'
import type { Reading, ReadSettings, Source } from '../model/reading.js'
import type { Resource } from '../model/resource.js'
import type { ResponseRecord } from '../model/response-record.js'
import { resolveUrl } from '../model/url.js'
import type { Format, Reader } from './format.js'
import { guessTitle } from './guess.js'
import { readJson } from './json/read.js'
import { parseLinkHeader } from './link-header.js'
import { BUILT_IN_FORMATS } from './list.js'
import { isJsonType } from './media-type.js'
import { readOpaque } from './opaque.js'
import { totalFromHeaders } from './paging.js'
import { createSource } from './source.js'

export interface ReadContext {
  settings: ReadSettings
  /** The application's own, which are asked first. */
  formats: readonly Format[]
}

/** Where a response's resource lives if it has no self link, and where it is reloaded from. */
export type Whereabouts = Pick<Envelope, 'url' | 'address' | 'isParsed'>

const loadedReaders = new WeakMap<Format, Reader>()

/** The resource of a response. A promise only while its format's code is still to load. */
export function readResponse(
  response: ResponseRecord,
  { settings, formats }: ReadContext,
  { url, ...whereabouts }: Whereabouts = { url: response.url },
): Resource | Promise<Resource> {
  const source = createSource(response, settings)
  const links = once(() => parseLinkHeader(response.headers.link ?? '', response.url))

  const finish = (read: Reader): Resource => {
    const self = links().find(({ rel }) => canonicalRel(rel) === 'self')
    return new LazyResource({
      reading: runReader(read, source),
      origin: { source, settings, titleOf: guessTitle },
      envelope: {
        response,
        url: (self && resolveUrl(self.href, response.url)) ?? url,
        ...whereabouts,
        links,
        total: totalFromHeaders(response.headers),
      },
    })
  }

  const format = chooseFormat(source, [...formats, ...BUILT_IN_FORMATS])
  if (!format) return finish(source.json === undefined ? readOpaque : readJson)
  if ('read' in format) return finish(format.read)
  const loaded = loadedReaders.get(format)
  if (loaded) return finish(loaded)
  return format.load().then((read) => {
    loadedReaders.set(format, read)
    return finish(read)
  })
}

/** A resource that no response carried. */
export function localResource(reading: Reading, settings: ReadSettings): Resource {
  const origin = { source: undefined, settings, titleOf: guessTitle }
  return new LazyResource({ reading, origin, envelope: {} })
}

function chooseFormat(source: Source, formats: Format[]): Format | undefined {
  if (!/\S/.test(source.body)) return undefined
  const isMislabelledJson = source.json !== undefined && source.mediaType === 'text/html'
  const declared = formats.find(({ mediaTypes }) => mediaTypes?.includes(source.mediaType))
  if (declared && !isMislabelledJson) return declared
  if (source.json === undefined && isJsonType(source.mediaType)) return undefined
  return formats.find(({ recognizes }) => recognizes?.(source))
}

function runReader(read: Reader, source: Source): Reading {
  try {
    return read(source)
  } catch (cause) {
    if (cause instanceof HypermediaError) throw cause
    throw new FormatError(source.url, cause instanceof Error ? cause.message : String(cause), {
      cause,
    })
  }
}
