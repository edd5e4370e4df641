import type { Field } from './field.js'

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
