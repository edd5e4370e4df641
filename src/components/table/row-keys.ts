import { getOwn } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { Sightings } from '../../model/sightings.js'
import { stringifyJson } from '../../model/stringify-json.js'

/** What stands for each row in a selection: its URL, with a fragment if other records have it too. */
export function rowKeys(items: readonly Resource[]): (string | undefined)[] {
  const seen = new Sightings()
  const counts = new Map<string | undefined, number>()
  for (const item of items)
    if (seen.add(item)) counts.set(item.url, (counts.get(item.url) ?? 0) + 1)
  return items.map(({ url, data }) =>
    url === undefined || counts.get(url) === 1
      ? url
      : `${url}#${encodeURIComponent(stringifyJson(getOwn(data, 'id') ?? data))}`,
  )
}
