import { describeResource } from '../../formats/describing/steps.js'
import { createSource } from '../../formats/http/source.js'
import type { Source } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { withoutFragment } from '../../model/url.js'
import type { Session } from '../session.js'
import { isSuccess } from '../transport/http-error.js'
import type { Depth } from './descriptions.js'

/** Describes a resource, with every request going through the cache. */
export function describe(session: Session, resource: Resource, depth: Depth): Promise<Resource> {
  return describeResource(resource, describingRequests(session, depth))
}

export function describingRequests(
  session: Session,
  depth: Depth,
): Parameters<typeof describeResource>[1] {
  const { cache, settings } = session
  return {
    probe: depth === 'everything',
    get: async (url) => cache.resourceOf(await cache.fetch(url, 'resource'), url),
    load: (url) => loadDocument(session, url),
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
export async function loadDocument({ cache, settings }: Session, url: string): Promise<Source> {
  return createSource(await cache.fetch(withoutFragment(url), 'document'), settings)
}
