import { isEqual } from '../../model/equal.js'
import { getOwn } from '../../model/json.js'
import { memberOf } from '../../model/lazy.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import { memberUrl } from '../../model/url.js'
import { toText } from '../to-text.js'

/**
 * Members with an `id` and no link are often at the list's URL with that id appended. They get such
 * URLs only if the server gives the first of them there.
 */
export async function withMemberUrls(
  reading: Reading,
  { resource, probe, get }: DescribeContext,
): Promise<Reading> {
  const { url: list, items = [] } = resource
  const idOf = (data: unknown) => getOwn(data, 'id') ?? undefined
  const isNameless =
    items.length > 0 &&
    items.every(({ url, data }) => !url && /^[\w-]+$/.test(toText(idOf(data) ?? '')))
  if (!probe || !list || !isNameless || !reading.at || reading.schema) return reading

  const firstId = idOf(items[0]?.data)
  const found = await get(memberUrl(list, firstId)).catch(() => undefined)
  if (!found || found.items || !isEqual(idOf(found.data), firstId)) return reading
  const located = new Map(
    memberOf(reading, 'items')?.map((item) => [
      item,
      { ...item, url: memberUrl(list, idOf(memberOf(item, 'data'))) },
    ]),
  )
  return {
    ...reading,
    items: [...located.values()],
    embedded: memberOf(reading, 'embedded')?.map(({ rel, readings }) => ({
      rel,
      readings: readings.map((item) => located.get(item) ?? item),
    })),
  }
}
