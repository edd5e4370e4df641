import type { JsonObject } from '../../../model/json.js'

/** Annotations by vocabulary and term, such as `Core.Computed`, whatever alias the document uses. */
export type Terms = JsonObject

/** A property, a navigation property or an action's parameter. */
export interface Property {
  name: string
  /** Qualified. A type definition has given way to its underlying type. */
  type: string
  isCollection: boolean
  nullable: boolean
  maxLength?: number
  precision?: number
  scale?: number
  defaultValue?: unknown
  /** The members of an enumeration. */
  members?: { name: string; terms: Terms }[]
  isFlags?: boolean
  navigation?: Navigation
  terms: Terms
}

export interface Navigation {
  /** Each foreign key, with the property of the related entity that it holds. */
  constraints: [own: string, other: string][]
  partner: string | undefined
  containsTarget: boolean
  /** True if it leads to one of the entity's own details, such as a translation, by the entity's key. */
  isDetail?: boolean
}

/** An entity type or a complex type, with all that it inherits. */
export interface Structure {
  name: string
  /** Its own name, and those of its base types. */
  lineage: string[]
  properties: Map<string, Property>
  key: { alias: string; path: string[] }[]
  isOpen: boolean
  terms: Terms
}

/** An entity set or a singleton. */
export interface EntitySet {
  name: string
  type: string
  isSingleton: boolean
  /** The set that each navigation property leads into, by its path. */
  bindings: Map<string, string>
  /** True once the server has refused to be asked for it, as its entities are parts of others. */
  isClosed?: boolean
  terms: Terms
}

export interface Action {
  name: string
  /** The segment that invokes it. */
  segment: string
  /** What it is bound to. An action import has none. */
  binding: Property | undefined
  parameters: Property[]
  terms: Terms
}
