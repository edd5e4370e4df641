import { describeResource } from '../../formats/describing/steps.js'
import { createSource } from '../../formats/http/source.js'
import type { ReadSettings, Source } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { withoutFragment } from '../../model/url.js'
import type { ResponseCache } from '../cache/response-cache.js'
import { isSuccess } from '../transport/http-error.js'

/** How far describing goes: schemas alone, `OPTIONS` where writes are advertised, or always. */
export type Depth = 'links' | 'advertised' | 'everything'

/** What describing takes of a client. */
export interface Describer {
  readonly cache: ResponseCache
  readonly settings: ReadSettings
}

/** Describes a resource, with every request going through the cache. */
export function describe(
  describer: Describer,
  resource: Resource,
  depth: Depth,
): Promise<Resource> {
  return describeResource(resource, describingRequests(describer, depth))
}

export function describingRequests(
  describer: Describer,
  depth: Depth,
): Parameters<typeof describeResource>[1] {
  const { cache, settings } = describer
  return {
    probe: depth === 'everything',
    get: async (url) => cache.resourceOf(await cache.fetch(url, 'resource'), url),
    load: (url) => loadDocument(describer, url),
    options: async (url) => {
      if (depth === 'links') return undefined
      const record = await cache.fetch(url, 'options')
      // Some servers put a JSON type on the plain text of their answer.
      const body = /^\s*[[{]/.test(record.body) ? record.body : ''
      return isSuccess(record) || record.headers.allow
        ? createSource({ ...record, body }, settings)
        : undefined
    },
  }
}

/** A document that does not change, such as a schema. */
export async function loadDocument({ cache, settings }: Describer, url: string): Promise<Source> {
  return createSource(await cache.fetch(withoutFragment(url), 'document'), settings)
}
