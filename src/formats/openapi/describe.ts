import { internalsOf } from '../../model/lazy-resource.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { apiOf, type Api, type Place } from './api/api.js'
import type { ApiDocument } from './document/types.js'
import { opened, readingOf, withReading } from './read/answer.js'
import { withCollections } from './read/home.js'
import { describeList } from './read/list.js'
import { describeRecord } from './read/record.js'
import { relationFinder } from './read/relations.js'

/** The root's reading, with a link to each collection. */
export function withHome(reading: Reading, document: ApiDocument): Reading {
  return withCollections(reading, apiOf(document), `${document.base.replace(/\/$/, '')}/`)
}

/** What the document tells of an answer with no request: where its members are, or its record. */
export function readNow(reading: Reading, resource: Resource, document: ApiDocument): Reading {
  const place = placeOf(resource, apiOf(document))
  return place ? readingOf(opened(withReading(resource, reading), place)) : reading
}

/** Adds what the document tells of a resource, and what safe requests confirm. */
export async function withOpenApi(
  reading: Reading,
  { resource, get }: DescribeContext,
  document: ApiDocument,
): Promise<Reading> {
  if (reading.isUnconfirmed) return { ...reading, forms: [], formsAreComplete: true }
  const api = apiOf(document)
  const place = placeOf(resource, api)
  const url = addressOf(resource)
  if (!place || !url || place.kind === 'other') return reading

  const { collection } = place
  const known = opened(withReading(resource, reading), place)
  const relationOf = relationFinder(api, place, get)
  if (known.items && !collection) return readingOf(known)
  if (!known.items && place.kind === 'list') return readingOf(known)
  const described =
    known.items && collection
      ? await describeList(known, { api, place, collection, url, get, relationOf })
      : await describeRecord(known, api, place, relationOf)
  return { ...described, isDerived: !resource.partial }
}

/** Where a resource was read from. What a `POST` answers is not the list that it was sent to. */
function addressOf(resource: Resource): string | undefined {
  return resource.partial ? resource.url : internalsOf(resource).envelope?.url
}

function placeOf(resource: Resource, api: Api): Place | undefined {
  const url = addressOf(resource)
  return url === undefined ? undefined : api.placeOf(url)
}
