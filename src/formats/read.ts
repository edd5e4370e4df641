import { FormatError } from '../model/errors/format-error.js'
import { HypermediaError } from '../model/errors/hypermedia-error.js'
import type { Envelope } from '../model/internals.js'
import { LazyResource } from '../model/lazy-resource.js'
import { once } from '../model/lazy.js'
import { canonicalRel } from '../model/link.js'
import type { Reading, ReadSettings, Source } from '../model/reading.js'
import type { Resource } from '../model/resource.js'
import type { ResponseRecord } from '../model/response-record.js'
import { resolveUrl } from '../model/url.js'
import type { Format, Reader } from './format.js'
import { totalFromHeaders } from './guesses/paging.js'
import { guessTitle } from './guesses/values.js'
import { parseLinkHeader } from './http/link-header.js'
import { createSource } from './http/source.js'
import { listingOf } from './listing/listing.js'
import { chooseFormat } from './list.js'

/** What a document that describes the whole API makes of its responses. */
export interface Interpreter {
  interpret(resource: Resource): Resource | Promise<Resource>
  /** True if the URL is the root, and the document makes up for its refusal. */
  standsIn(url: string, refusal: ResponseRecord): Promise<boolean>
  /** The answer for a record that only its list gives. After a refusal, it waits for the document. */
  listed(
    url: string,
    options: { signal?: AbortSignal },
    isRefused?: boolean,
  ): Promise<ResponseRecord | undefined> | undefined
}

export interface ReadContext {
  settings: ReadSettings
  /** The application's own, which are asked first. */
  formats: readonly Format[]
  api: Interpreter
}

/** Where a response's resource lives if it has no self link, and where it is reloaded from. */
export type Whereabouts = Pick<Envelope, 'url' | 'address' | 'isParsed'>

// Code, once loaded, is used without waiting: rendering reads the cache synchronously.
const loadedReaders = new WeakMap<Format, Reader>()

/** The resource of a response. A promise only while its format's code, or its API's document, loads. */
export function readResponse(
  response: ResponseRecord,
  { settings, formats, api }: ReadContext,
  { url, ...whereabouts }: Whereabouts = { url: response.url },
): Resource | Promise<Resource> {
  const isRefusal = response.status >= 400
  // A refusal has an address only if it is the root's, and a document stands in for it.
  const source = createSource(
    isRefusal && whereabouts.address ? { ...response, body: '' } : response,
    settings,
  )
  const links = once(() => parseLinkHeader(response.headers.link ?? '', response.url))

  const finish = (read: Reader) => {
    const self = links().find(({ rel }) => canonicalRel(rel) === 'self')
    const resource = new LazyResource({
      reading: runReader(read, source),
      origin: { source, settings, titleOf: guessTitle, listingOf },
      envelope: {
        response,
        url: (self && resolveUrl(self.href, response.url)) ?? url,
        ...whereabouts,
        links,
        total: totalFromHeaders(response.headers),
      },
    })
    const isPlain = !whereabouts.address && (isRefusal || whereabouts.isParsed)
    return isPlain ? resource : api.interpret(resource)
  }

  const read = readerOf(chooseFormat(source, formats))
  return read instanceof Promise ? read.then(finish) : finish(read)
}

/** A resource that no response carried. */
export function localResource(reading: Reading, settings: ReadSettings): Resource {
  const origin = { source: undefined, settings, titleOf: guessTitle, listingOf }
  return new LazyResource({ reading, origin, envelope: {} })
}

function readerOf(format: Format): Reader | Promise<Reader> {
  if ('read' in format) return format.read
  return (
    loadedReaders.get(format) ??
    format.load().then((read) => {
      loadedReaders.set(format, read)
      return read
    })
  )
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
