import { mayPointElsewhere } from '../../formats/guesses/guessed-url.js'
import { listingOf } from '../../formats/listing/listing.js'
import type { Listing, ListState } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import type { Depth } from '../descriptions/descriptions.js'
import { itemsOf } from '../reads/pages.js'
import type { Target } from '../reads/target.js'
import type { CacheView } from './cache-view.js'
import { localPart, stateOver } from './list-state.js'
import { viewResource } from './view-resource.js'

/** A page of a list, and the state that it answers. */
export interface ListPage {
  resource: Resource
  items: Resource[]
  state: ListState
  url: string
}

export interface KnownListing {
  /** The target's own. */
  listing: Listing
  /** False while describing may still add to it. */
  isSettled: boolean
}

export interface ListView extends Partial<KnownListing> {
  page?: ListPage
  error?: Error
}

interface ListQuery {
  target: Target | undefined
  wanted: ListState
  /** From an earlier look. Once it is settled, the target is loaded only to be shown. */
  known: KnownListing | undefined
}

/** The page that answers what is wanted of a list. */
export function viewList(
  view: CacheView,
  { target, wanted, known }: ListQuery,
  depth: Depth | undefined,
): ListView {
  const isAtTarget = (listing: Listing) =>
    listing.urlFor(stateOver(listing, wanted)) === listing.urlFor(listing.state)
  const needsTarget = !known?.isSettled || isAtTarget(known.listing)
  const own = needsTarget ? viewPage(view, target, depth) : undefined
  const latest = own?.resource && (own.resource.listing ?? listingOf(own.resource))
  const isDescribed = !!latest && !view.isDescribing
  const listing = isDescribed ? latest : (known?.listing ?? latest)
  if (!listing) return { error: own?.error }

  const isSettled = isDescribed || !!known?.isSettled
  const state = stateOver(listing, wanted)
  // The server may turn out to do what would be done here to one page.
  if (!isSettled && Object.keys(localPart(listing, state)).length > 0)
    return { listing, isSettled, error: own?.error }

  const url = listing.urlFor(state)
  const { resource, error } = own && isAtTarget(listing) ? own : viewPage(view, url, depth)
  const page = resource && { resource, items: view.withoutDeleted(itemsOf(resource)), state, url }
  return { listing, isSettled, page, error }
}

function viewPage(view: CacheView, target: Target | undefined, depth: Depth | undefined) {
  const { resource, error } = viewResource(view, target, depth)
  if (!resource || (resource.partial && !resource.items)) return { error }
  // Only describing may find the members, or that a row's `url` merely points at another record.
  const isUnsure = view.isDescribing && (resource.items?.some(mayPointElsewhere) ?? true)
  return isUnsure ? { error } : { resource, error }
}
