import { asNumber } from '../../../model/json.js'
import { internalsOf } from '../../../model/lazy-resource.js'
import { memberOf, once } from '../../../model/lazy.js'
import type { DescribeContext, Reading } from '../../../model/reading.js'
import type { Resource } from '../../../model/resource.js'
import { isRespelling } from '../../../model/url.js'
import { searchFormOf } from '../../listing/form.js'
import type { Api, Place } from '../api/api.js'
import type { Collection } from '../api/collection.js'
import { sizeOf } from '../api/paging.js'
import { keywordsOf } from '../api/shapes.js'
import { opened, readingOf } from './answer.js'
import { controlsFor } from './controls.js'
import { linksBelow } from './list-link.js'
import { locatorOf, type Locator } from './locate.js'
import { standingOf } from './pages.js'
import { describedProperties, relatedLinks, withLinks, type Knowledge } from './properties.js'
import { relationsIn, type RelationOf } from './relations.js'

export interface ListContext {
  api: Api
  place: Place
  collection: Collection
  url: string
  get: DescribeContext['get']
  relationOf: RelationOf
}

/** A page with what it lacks: its members' URLs and relations, its neighbours and its controls. */
export async function describeList(
  page: Resource,
  { api, place, collection, url, get, relationOf }: ListContext,
): Promise<Reading> {
  const { reading, origin } = internalsOf(page)
  const { items = [] } = page
  const data = items.map((item) => item.data)
  const [locator, relations, standing] = await Promise.all([
    items.every(hasDeclaredUrl)
      ? undefined
      : locatorOf({ api, collection, values: place.values }, data, get),
    relationsIn(data, collection.member, relationOf),
    standingOf(page, url, collection, async (its) => opened(await get(its), place)),
  ])
  const knowledge = { schema: collection.member, relations, origin }
  const members = once(
    () => new Map(items.map((item) => [readingOf(item), asMember(item, locator, knowledge)])),
  )

  return {
    ...reading,
    items: () => [...members().values()],
    embedded: () =>
      (memberOf(reading, 'embedded') ?? []).map(({ rel, readings }) => ({
        rel,
        readings: readings.map((its) => members().get(its) ?? its),
      })),
    links: () =>
      withLinks(memberOf(reading, 'links') ?? [], [
        ...(standing?.links ?? []),
        ...(place.route.parent ? linksBelow(api, place) : []),
      ]),
    total: standing ? standing.total : reading.total,
    controls(list) {
      // What the server says of itself wins.
      const own = reading.controls?.(list)
      if (own ?? searchFormOf(page)) return own
      const told = controlsFor(collection, data[0], relations)
      // A format may know of parameters that its documents leave out.
      const isSilent = !told.canSearch && told.filters.length + told.sortable.length === 0
      if (isSilent && reading.unadvertised) return undefined
      return {
        ...told,
        firstUrl: standing?.firstUrl,
        isWhole: standing?.isWhole ?? (isCutOff(list, collection) ? false : undefined),
      }
    },
  }
}

/** True for a list that is as long as its limit allows, and has no way on. */
function isCutOff({ items = [], total }: Resource, { slots, paging }: Collection): boolean {
  const limit = asNumber(keywordsOf(sizeOf(slots)?.schema).default)
  return !paging && total === undefined && !!limit && limit > 0 && items.length === limit
}

function hasDeclaredUrl(item: Resource): boolean {
  return item.url !== undefined && memberOf(readingOf(item), 'guessedUrl') === undefined
}

function asMember(item: Resource, locator: Locator | undefined, knowledge: Knowledge): Reading {
  const own = readingOf(item)
  const url = hasDeclaredUrl(item) ? undefined : locator?.urlOf(item.data)
  // A value that was taken for its URL is a property like any other, unless it is that URL.
  const isValue = url !== undefined && item.url !== undefined && !isRespelling(url, item.url)
  const located: Reading =
    url === undefined
      ? { ...own, ...(item.url === undefined && { isUnconfirmed: true }) }
      : {
          ...own,
          url,
          guessedUrl: undefined,
          isUnconfirmed: !locator?.isSure,
          links: () => (memberOf(own, 'links') ?? []).filter(({ rel }) => rel !== 'self'),
          ...(isValue && { unlisted: [] }),
          // A member is a record, whatever lists it holds.
          ...(own.at && item.items && { items: undefined, total: undefined, unlisted: [] }),
        }
  return {
    ...located,
    links: () => relatedLinks(located, item.data, knowledge),
    properties: () => describedProperties(located, knowledge),
  }
}
