import { HttpError } from '../../model/errors/http-error.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { apiOf, type Api, type Place } from './api/api.js'
import type { ApiDocument } from './document/types.js'
import { opened, readingOf, withReading } from './read/answer.js'
import { withCollections } from './read/home.js'
import { describeList, type ListContext } from './read/list.js'
import { urlOfNew } from './read/locate.js'
import { describeRecord } from './read/record.js'
import { relationFinder } from './read/relations.js'

/** The root's reading, with a link to each collection. */
export function withHome(reading: Reading, document: ApiDocument): Reading {
  return withCollections(reading, apiOf(document), `${document.base.replace(/\/$/, '')}/`)
}

/** What the document tells of an answer with no request: where its members are, or its record. */
export function readNow(reading: Reading, resource: Resource, document: ApiDocument): Reading {
  const place = placeOf(resource, apiOf(document))
  const { address } = internalsOf(resource).envelope ?? {}
  // A filter on a key answers for a missing record with an empty list.
  if (place?.filter && address && resource.items?.length === 0)
    throw new HttpError('GET', address, 404, { message: 'No record has this key', fieldErrors: [] })
  return place ? readingOf(opened(withReading(resource, reading), place)) : reading
}

/** Adds what the document tells of a resource, and what safe requests confirm. */
export async function withOpenApi(
  reading: Reading,
  context: DescribeContext,
  document: ApiDocument,
): Promise<Reading> {
  const { resource, get, settings } = context
  if (reading.isUnconfirmed) return { ...reading, forms: [], formsAreComplete: true }
  // Its format has learned its fields and what harms them, which is more than a document tells.
  if (reading.writer?.fields && reading.writer.check) return reading
  const api = apiOf(document)
  const created = await urlIfCreated(resource, api, get)
  const url = created ?? addressOf(resource)
  const place = url === undefined ? undefined : api.placeOf(url)
  if (url === settings.root && place?.kind !== 'list')
    return (await import('./forms/index.js')).withHomeForms(reading, api)
  if (!place || !url) return reading

  const relationOf = relationFinder(api, place, get)
  const [contents, { withForms }] = await Promise.all([
    withContents(withReading(resource, reading), { api, place, url, get, relationOf }),
    import('./forms/index.js'),
  ])
  const described = created ? { ...contents, url: created } : contents
  const own = { ...context, resource: withReading(resource, described) }
  return withForms(described, { api, place, context: own, relationOf })
}

async function withContents(
  resource: Resource,
  context: Omit<ListContext, 'collection'>,
): Promise<Reading> {
  const { api, place, relationOf } = context
  const { collection } = place
  const known = opened(resource, place)
  if (place.kind === 'other') return readingOf(known)
  if (known.items && !collection) return readingOf(known)
  if (!known.items && place.kind === 'list') return readingOf(known)
  const described =
    known.items && collection
      ? await describeList(known, { ...context, collection })
      : await describeRecord(known, api, place, relationOf)
  return { ...described, isDerived: !resource.partial }
}

/** Where a resource was read from. What a `POST` answers is not the list that it was sent to. */
function addressOf(resource: Resource): string | undefined {
  return resource.partial ? resource.url : internalsOf(resource).envelope?.url
}

/** Many servers answer a `POST` with the new record, and do not say where it is. */
async function urlIfCreated(resource: Resource, api: Api, get: DescribeContext['get']) {
  const { envelope, origin } = internalsOf(resource)
  if (!envelope || !origin.source || resource.url !== undefined || resource.items) return undefined
  const { kind, collection, values = [] } = api.placeOf(origin.source.url) ?? {}
  return kind === 'list' && collection
    ? urlOfNew({ api, collection, values }, resource, get)
    : undefined
}

function placeOf(resource: Resource, api: Api): Place | undefined {
  const url = addressOf(resource)
  return url === undefined ? undefined : api.placeOf(url)
}
