import { getOwn } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { memberUrl } from '../../model/url.js'
import { confirmUrl, locatedAt, mayPointElsewhere } from '../guesses/guessed-url.js'
import { isAlike } from '../guesses/same-record.js'
import { toText } from '../http/to-text.js'

/**
 * Members with an `id` are often at the list's URL with that id appended, if they have no link, or a
 * `url` that is only a value. They get such URLs only if the server gives one of them there.
 */
export async function withMemberUrls(
  reading: Reading,
  { resource, probe, get }: DescribeContext,
): Promise<Reading> {
  const { url: list, items = [] } = resource
  // A schema or a document has said where its members are, or that they are nowhere.
  if (!probe || !list || !reading.at || reading.schema || reading.isDerived) return reading
  const idOf = ({ data }: Resource) => toText(getOwn(data, 'id') ?? '')
  const isStray = (item: Resource) => !item.url || mayPointElsewhere(item)
  const sample = items.find((item) => item.url && isStray(item)) ?? items.find(isStray)
  const isDeclared = (item: Resource) =>
    item.url && memberOf(internalsOf(item).reading, 'guessedUrl') === undefined
  if (!sample || items.some((item) => isDeclared(item) || !/^[\w-]+$/.test(idOf(item))))
    return reading

  const homeOf = (item: Resource) => memberUrl(list, idOf(item))
  const look = (url: string) => get(url).catch(() => undefined)
  const found = await look(homeOf(sample))
  if (!found || !isAlike(sample, found)) return reading
  if (sample.url && (await confirmUrl(sample, look)) === sample.url) return reading

  const located = new Map(
    items.map((item) => {
      const { reading: own } = internalsOf(item)
      return [own, locatedAt(own, item, homeOf(item))]
    }),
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
