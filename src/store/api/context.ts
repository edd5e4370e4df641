import type { JsonObject } from '../../model/json.js'
import type { Records } from '../records.js'
import type { Endpoint } from './endpoint.js'
import type { ApiOptions } from './options.js'

/** One request, and the API that it came to. */
export interface Context {
  request: Request
  url: URL
  /** The root's URL without its last slash. */
  base: string
  endpoints: Endpoint[]
  /** The models whose collections this user may see, and so may be led to. */
  listable: Set<Records>
  /** What each model's `scope` gave for this request. */
  scopes: Map<Records, Promise<unknown>>
  options: Required<Omit<ApiOptions, 'models' | 'base'>>
}

export function recordUrl({ base }: Context, records: Records, key: JsonObject): string {
  return base + records.address.pathOf(key)
}

export function collectionUrl({ base }: Context, records: Records): string {
  return base + records.address.collectionPath
}

export function schemaUrl(
  { base }: Context,
  { name }: Endpoint,
  kind: 'record' | 'collection',
): string {
  return `${base}/_schemas/${encodeURIComponent(name)}/${kind}`
}

export function endpointOf({ endpoints }: Context, records: Records): Endpoint {
  return endpoints.find((endpoint) => endpoint.records === records) as Endpoint
}

export async function filterAsync<T>(list: T[], test: (item: T) => Promise<boolean>): Promise<T[]> {
  const kept = await Promise.all(list.map(test))
  return list.filter((_, index) => kept[index])
}
