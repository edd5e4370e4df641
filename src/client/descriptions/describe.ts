import { describeResource, type Step } from '../../formats/describing/steps.js'
import { createSource } from '../../formats/http/source.js'
import type { Findings, Inquiry } from '../../formats/listing/describing/inquiry.js'
import { readResponse } from '../../formats/read.js'
import type { Source } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { withoutFragment } from '../../model/url.js'
import type { ResponseCache } from '../cache/response-cache.js'
import { revalidate } from '../cache/revalidate.js'
import type { Connection } from '../transport/connection.js'
import { isSuccess } from '../transport/http-error.js'
import type { ApiGate } from './api-gate.js'
import { warnOfPreflight } from './preflight.js'

/** How far describing goes: schemas alone, `OPTIONS` where writes are advertised, or always. */
export type Depth = 'links' | 'advertised' | 'everything'

/** What describing takes of a client. */
export interface Describer extends Connection {
  readonly cache: ResponseCache
  readonly api: ApiGate
}

/** A list's forms wait for its trials. */
const TRIAL_TIMEOUT = 10_000

/** Describes a resource, with every request but a list's trials going through the cache. */
export async function describe(
  describer: Describer,
  resource: Resource,
  depth: Depth,
  findings: Findings,
): Promise<Resource> {
  const requests = describingRequests(describer, depth)
  const described = await describeResource(resource, requests)
  if (!requests.probe || !described.items) return described
  const { cache } = describer
  const inquiry: Inquiry = {
    findings,
    get: requests.get,
    seen: () => cache.recent().flatMap((url) => cache.peek(url) ?? []),
    async try(url) {
      const options = { timeout: TRIAL_TIMEOUT }
      const record = await revalidate(describer, 'resource', url, undefined, options)
      return readResponse(record, describer)
    },
  }
  return import('../../formats/listing/describing/describe.js')
    .then(({ withListing }) => withListing(described, inquiry))
    .catch(() => described)
}

function byApiDocument({ api, cache, options, settings: { root } }: Describer): Step {
  return async (reading, context) => {
    const { openapi } = options
    if (!root || openapi === false) return reading
    const isNamed = (openapi && openapi !== true) || cache.peek(root)?.link('service-desc')
    if (isNamed || api.finder?.isNeeded || api.finder?.document)
      return (await api.open()).describe(reading, context)
    // Not even the code for a search is waited for. If it fails to load, the next call tries again.
    if (openapi && api.searchesMeanwhile)
      api.open().then(
        (finder) => finder.searchMeanwhile(),
        () => {},
      )
    return reading
  }
}

export function describingRequests(
  describer: Describer,
  depth: Depth,
): Parameters<typeof describeResource>[1] {
  const { cache, settings } = describer
  return {
    byApiDocument: byApiDocument(describer),
    probe: depth === 'everything',
    get: async (url) => cache.resourceOf(await cache.fetch(url, 'resource'), url),
    load: (url) => loadDocument(describer, url),
    options: async (url) => {
      if (depth === 'links') return undefined
      const record = await cache.fetch(url, 'options')
      warnOfPreflight(describer, record)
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
