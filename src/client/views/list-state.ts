import { mapValues, toList, withoutUndefined, type JsonObject } from '../../model/json.js'
import type { Listing, ListQuestion, ListState } from '../../model/listing.js'
import { queryOf } from '../../model/url.js'

/** What is wanted, over what the target's own URL asks for, and without anything empty. */
export function stateOver(listing: Listing | undefined, wanted: ListState): ListState {
  const own = listing?.state ?? {}
  const question = {
    // A router may have read `1984` in its URL as a number.
    search: wanted.search?.toString() ?? own.search,
    filters: { ...own.filters, ...wanted.filters },
    sort: 'sort' in wanted ? wanted.sort : own.sort,
  }
  const staysOnItsPage = !('page' in wanted) && asksTheSame(listing, question, own)
  return compact({ ...question, page: staysOnItsPage ? own.page : wanted.page })
}

/** The inverse of `stateOver`. What the target's URL would bring back is cleared by `''`, which JSON keeps. */
export function toWanted(listing: Listing | undefined, state: ListState): ListState {
  const { search, filters, sort, page } = listing?.state ?? {}
  const given = compact(state)
  return {
    ...(search && { search: '' }),
    ...(sort && { sort: { ...sort, name: '' } }),
    ...(page && { page: '' }),
    ...given,
    ...(filters && { filters: { ...mapValues(filters, () => ''), ...given.filters } }),
  }
}

/** The part of a question that the server cannot answer. */
export function localPart(listing: Listing, { search, filters, sort }: ListQuestion): ListQuestion {
  const isLocal = ([name]: [string, unknown]) => !listing.filters.some((its) => its.name === name)
  return compact({
    search: listing.canSearch ? undefined : search?.trim(),
    filters: Object.fromEntries(Object.entries(filters ?? {}).filter(isLocal)),
    sort: sort && listing.sortable.includes(sort.name) ? undefined : sort,
  })
}

/** The rest of a state, as the listing of the page that answers it has it. */
export function servedPart(listing: Listing, state: ListState): ListState {
  const local = localPart(listing, state)
  return compact({
    search: local.search ? undefined : state.search,
    filters: { ...state.filters, ...mapValues(local.filters ?? {}, () => undefined) },
    sort: local.sort ? undefined : state.sort,
    page: state.page,
  })
}

/** True if the server's answer is narrowed to other values than these filters look for in it. */
export function isAtOdds({ filters = {} }: ListQuestion, url: string): boolean {
  const query = queryOf(url)
  return Object.entries(filters).some(
    ([name, value]) => query.get(name) && `${query.getAll(name)}` !== `${value}`,
  )
}

export function firstUrlFor(listing: Listing, question: ListQuestion): string {
  return listing.urlFor({ ...question, page: undefined })
}

/** True if the server would be asked the same by both. */
export function asksTheSame(
  listing: Listing | undefined,
  a: ListQuestion,
  b: ListQuestion,
): boolean {
  return !!listing && firstUrlFor(listing, a) === firstUrlFor(listing, b)
}

function compact({ search, filters = {}, sort, page }: ListState): ListState {
  const isSet = ([, value]: [string, unknown]) => toList(value).some((its) => its !== '')
  const set: JsonObject = Object.fromEntries(Object.entries(filters).filter(isSet))
  return withoutUndefined({
    search: search || undefined,
    filters: Object.keys(set).length > 0 ? set : undefined,
    sort: sort?.name ? sort : undefined,
    page: page || undefined,
  })
}
