import { Place } from '../../formats/guesses/pages/place.js'
import { PAGING, RANGE, SIZE } from '../../formats/listing/names.js'
import { HttpError } from '../../model/errors/http-error.js'
import { tryExpandLink } from '../../model/link.js'
import { listingDetails, type Listing, type ListState } from '../../model/listing.js'
import { pageToken } from '../../model/page-token.js'
import { pathOf } from '../../model/url.js'
import { PageTrail } from '../reads/pages.js'
import type { Session } from '../session.js'
import { firstUrlFor, servedPart } from './list-state.js'
import type { KnownListing, ListPage, ListView } from './view-list.js'

/** A page's token, which is empty for the first. `undefined` if there is no such page. */
type Token = string | undefined

// What servers answer for a page past the last.
const PAST_THE_END = [400, 404, 410]

/**
 * What has been learned while one list is on show. Its target may change, to the URL of a page or
 * a search of the same list, as where a router holds the server's own URL.
 */
export class ListVisit {
  readonly #session: Session
  /** By target. */
  readonly #listings = new Map<unknown, KnownListing>()
  /** The URLs that changes of state have led to. */
  readonly #asked = new Set<unknown>()
  /** The page that each was reached from, by URL, since a cursor often leads only onward. */
  readonly #cameFrom = new Map<string, string>()
  #shown: { key: unknown; page: ListPage } | undefined
  #latest: KnownListing | undefined
  #left: ListPage | undefined
  #era: number

  constructor(session: Session) {
    this.#session = session
    this.#era = session.era
  }

  /** A new target in the same list has the same abilities, and its URL tells its state. */
  listingAt(key: unknown): KnownListing | undefined {
    if (this.#era !== this.#session.era) return undefined
    const known = this.#listings.get(key)
    if (known || !this.#latest || typeof key !== 'string' || !this.shownFor(key)) return known
    const { listing, isSettled } = this.#latest
    const question = listingDetails.get(listing)?.read(key) ?? {}
    const page = pageToken(key, listing.urlFor(question))
    const isAsked = this.#asked.has(key)
    // With another author or page size it is another list, whose URLs this listing cannot give.
    if (!isAsked && page && !hasOnly(PAGING, page)) return undefined
    return {
      listing: { ...listing, state: servedPart(listing, { ...question, page }) },
      isSettled: isSettled && isAsked,
    }
  }

  /** The page that was last on show, unless that was another list's or another user's. */
  shownFor(key: unknown): ListPage | undefined {
    const isTheirs = this.#era === this.#session.era && !this.isLeftFor(key)
    return isTheirs ? this.#shown?.page : undefined
  }

  /** True if this target is another list than the one on show. */
  isLeftFor(key: unknown): boolean {
    const shown = this.#shown
    const isSameList =
      this.#listings.has(key) ||
      this.#asked.has(key) ||
      key === shown?.key ||
      (typeof key === 'string' && pathOf(key) === pathOf(shown?.page.url ?? ''))
    return !!shown && !isSameList
  }

  /** Notes what has been put on show. */
  show(key: unknown, { listing, isSettled, page }: ListView): void {
    if (!this.shownFor(key)) {
      for (const learned of [this.#listings, this.#asked, this.#cameFrom]) learned.clear()
      this.#shown = undefined
      this.#era = this.#session.era
    }
    if (page) this.#shown = { key, page }
    if (!listing) return
    const known = { listing, isSettled: !!isSettled && !page?.resource.describeError }
    this.#listings.set(key, known)
    if (listingDetails.has(listing)) this.#latest = known
  }

  /** Notes a change of state, whose URL may become the target. */
  ask(url: string | undefined): void {
    this.#asked.add(url)
  }

  /** The page that a link of this one leads to. */
  linked(listing: Listing, page: ListPage, rel: string): Token {
    const link = page.resource.link(rel)
    return tokenOf(listing, page, link && tryExpandLink(link))
  }

  previous(listing: Listing, page: ListPage): Token {
    const { resource, url } = page
    const token =
      this.#cameFrom.get(url) ??
      this.linked(listing, page, 'prev') ??
      tokenOf(listing, page, new Place(resource).previousUrl)
    // An empty page may have no links, and nothing to tell its cursor from a filter by.
    const isLater = resource.listing?.state.page ?? (page.items.length === 0 && page.state.page)
    if (token === undefined) return isLater ? '' : undefined
    // A link to the first page may spell out its size, and that page may link to a range before it.
    if (hasOnly(SIZE, token)) return ''
    return !isLater && hasOnly(RANGE, token) ? undefined : token
  }

  hasNext(listing: Listing, page: ListPage): boolean {
    const trail = this.#trailOf(page)
    if (trail.isLinked) return !!this.linked(listing, page, 'next')
    return trail.hasMore && new Place(page.resource).turns.length > 0
  }

  /** A promise only where there is no link, and the way on must be tried first. */
  next(listing: Listing, page: ListPage): Token | Promise<Token> {
    const { cache } = this.#session
    const leave = (token: Token) => {
      const url = token && listing.urlFor({ ...page.state, page: token })
      if (url) this.#cameFrom.set(url, page.state.page ?? '')
      return token || undefined
    }
    const trail = this.#trailOf(page)
    if (trail.isLinked) return leave(this.linked(listing, page, 'next'))
    return trail
      .load(async (url) => cache.resourceOf(await cache.fetch(url, 'resource'), url))
      .then((found) => leave(tokenOf(listing, page, found?.url)))
  }

  /** The page before one that has ceased to be, as the last does once its rows are deleted. */
  fallback(key: unknown, state: ListState, { listing, page, error }: ListView): Token {
    const shown = this.shownFor(key)
    if (!listing || !shown?.resource.items?.length || shown.url !== listing.urlFor(state))
      return undefined
    const isGone = error instanceof HttpError && PAST_THE_END.includes(error.status)
    if ((!isGone && page?.resource.items?.length !== 0) || this.#left === shown) return undefined
    this.#left = shown
    return this.previous(listing, shown)
  }

  #trailOf({ resource, url }: ListPage): PageTrail {
    return new PageTrail(this.#session, [url]).add(resource)
  }
}

function hasOnly(names: RegExp, token: string): boolean {
  return [...new URLSearchParams(token).keys()].every((name) => names.test(name))
}

function tokenOf(listing: Listing, page: ListPage, url: string | undefined): Token {
  if (url === undefined || url === page.url) return undefined
  const first = firstUrlFor(listing, page.state)
  const isHere = new URL(url).pathname === new URL(first).pathname
  return pageToken(url, first) ?? (isHere ? '' : undefined)
}
