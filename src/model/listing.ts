import type { Field, FieldInit } from './field.js'
import type { Form } from './form.js'

export interface Sort {
  /** A property's name. */
  name: string
  direction: 'ascending' | 'descending'
}

/** A question to a list, and a place in its answer. */
export interface ListState {
  search?: string
  /** By the names of the listing's `filters`. */
  filters?: Record<string, unknown>
  sort?: Sort
  /** Opaque. The first page has none. */
  page?: string
}

/** What a server can do with a list. Whatever it lacks can be done only to the loaded page. */
export interface Listing {
  /** What this page's URL asks for. */
  state: ListState
  canSearch: boolean
  filters: Field[]
  sortable: string[]
  /** False if the server has, or may have, members that this page lacks. */
  isWhole: boolean
  /** The URL that asks for this state, leaving out what the server cannot do. */
  urlFor(state: ListState): string
}

/** A state without its page. */
export type ListQuestion = Omit<ListState, 'page'>

/** The query parameters by which a server searches, filters and sorts a list. */
export interface ListParameters {
  /** The parameter that takes the text to search for. */
  search?: string
  /** Each is sent under its own name. A name alone is a text field. */
  filters?: readonly (string | FieldInit)[]
  /** The properties that `sort` may be given. */
  sortable?: readonly string[]
  /** The parameters that ask for an order. */
  sort?: (sort: Sort) => Record<string, unknown>
}

/** How a server is asked about a list. A format gives these, and the `Listing` adds the paging. */
export interface ListControls extends Pick<Listing, 'canSearch' | 'filters' | 'sortable'> {
  /** The query parameters that `read` accounts for. */
  parameters: string[]
  read(url: string): ListQuestion
  /**
   * `url`, which is a first page's, asking exactly this and keeping whatever is no control. The
   * question has only what the controls offer, and no empty value.
   */
  write(question: ListQuestion, url: string): string
  /** The URL of the list's first page, where the format knows its paging. */
  firstUrl?: string
  /** Where the format knows better than the page's links and total. */
  isWhole?: boolean
  /** The form that these stand for. */
  form?: Form
  /** What the server calls its search. */
  searchLabel?: string
}

/** What only the package's own screens ask of a listing. */
export interface ListingDetails extends Pick<ListControls, 'form' | 'searchLabel' | 'read'> {
  /** True for a query parameter that narrows the list, and that no control stands for. */
  isGiven(name: string): boolean
  /** True for a key of a page's data that is only about paging. */
  isPagingKey(key: string): boolean
}

export const listingDetails: WeakMap<Listing, ListingDetails> = new WeakMap()

/** An order as `title` or `-title`. */
export function signed({ name, direction }: Sort): string {
  return direction === 'descending' ? `-${name}` : name
}
