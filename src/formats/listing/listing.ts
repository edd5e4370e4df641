import { isEqual } from '../../model/equal.js'
import { getOwn, toList, withoutUndefined } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import {
  listingDetails,
  type ListControls,
  type Listing,
  type ListQuestion,
} from '../../model/listing.js'
import { pageToken, pageUrl } from '../../model/page-token.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, queryOf, withoutParameters } from '../../model/url.js'
import { isPagingKey } from '../guesses/paging.js'
import { controlsOf } from './controls.js'
import { formControls, searchFormOf, wholeOf } from './form.js'
import { narrows } from './names.js'
import { firstUrlOf, isOnlyPage } from './paging.js'

export function listingOf(list: Resource): Listing {
  const url = list.response?.url ?? list.url ?? ''
  // Local data, and a list inside a record, have no server to ask.
  const isServed = isHttpUrl(url)
  const controls = (isServed && controlsFor(list)) || controlsOf({})
  const { canSearch, filters, sortable, parameters } = controls
  const first = isServed ? (controls.firstUrl ?? firstUrlOf(list, url, parameters)) : url
  const page = first === url ? undefined : pageToken(url, first)
  const paging = [...queryOf(url).keys()].filter((name) => !queryOf(first).has(name))
  const own = offered(controls, controls.read(page ? withoutParameters(url, paging) : url))

  const listing: Listing = {
    state: withoutUndefined({ ...own, page }),
    canSearch,
    filters,
    sortable,
    isWhole: controls.isWhole ?? (!page && isOnlyPage(list)),
    urlFor(state) {
      if (!isServed) return url
      const question = offered(controls, state)
      const start = isEqual(question, own)
        ? first
        : withoutParameters(controls.write(question, first), paging)
      return pageUrl(state.page, start)
    },
  }
  const isGiven = (name: string) => narrows(name) && ![...parameters, ...paging].includes(name)
  listingDetails.set(listing, { ...controls, isGiven, isPagingKey })
  return listing
}

function controlsFor(list: Resource): ListControls | undefined {
  const { reading, origin } = internalsOf(list)
  const declared = origin.settings.listing?.(list)
  const own = declared ? controlsOf(declared) : reading.controls?.(list)
  const form = own ? undefined : searchFormOf(list)
  return form ? formControls(form, wholeOf(list)) : own
}

/** A question without what is empty, and without what the server cannot do. */
function offered(controls: ListControls, { search, filters, sort }: ListQuestion): ListQuestion {
  const values = controls.filters
    .map(({ name }) => [name, getOwn(filters, name)] as const)
    .filter(([, value]) => toList(value).some((its) => its !== ''))
  return withoutUndefined({
    search: (controls.canSearch && search) || undefined,
    filters: values.length > 0 ? Object.fromEntries(values) : undefined,
    sort: sort && controls.sortable.includes(sort.name) ? sort : undefined,
  })
}
