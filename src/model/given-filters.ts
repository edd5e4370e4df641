import { tryExpandLink } from './link.js'
import { listingDetails } from './listing.js'
import type { Resource } from './resource.js'
import { queryOf } from './url.js'

/** What a page's URL narrows its list by, as in `?post=7`, where no control of its listing shows it. */
export function givenFilters(page: Resource, wholeUrl?: string): [name: string, value: string][] {
  const details = page.listing && listingDetails.get(page.listing)
  // What differs from page to page is paging, whatever it is called.
  const neighbours = [...page.links('prev'), ...page.links('next')].map(tryExpandLink)
  return [...queryOf(page.response?.url)].filter(
    ([name, value]) =>
      value !== '' &&
      details?.isGiven(name) &&
      !queryOf(wholeUrl).has(name) &&
      neighbours.every((url) => queryOf(url).getAll(name).includes(value)),
  )
}
