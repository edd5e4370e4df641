import type { Behavior } from './behavior.js'
import type { Form } from './form.js'
import type { Link } from './link.js'
import type { Listing } from './listing.js'
import type { Property } from './property.js'
import type { ResponseRecord } from './response-record.js'
import type { Schema } from './schema.js'

/**
 * An immutable view of what a server said. Each part is built on first use. `T` is its data, and
 * `Member` that of its `items`.
 */
export interface Resource<T = unknown, Member = unknown> {
  /** Its self link, else where it came from. An embedded one may have none. */
  readonly url: string | undefined
  readonly title: string | undefined
  /** Plain JSON, without the format's control keys. */
  readonly data: T
  /** An embedded copy, which may lack properties. */
  readonly partial: boolean
  /** The classes or types that the server gives it. */
  readonly types: string[]
  readonly properties: Property[]
  /** This page's members, if it is a collection. */
  readonly items: Resource<Member>[] | undefined
  readonly total: number | undefined
  /** How its server searches, filters, sorts and pages it, if it is a collection. Describing may add to it. */
  readonly listing?: Listing | undefined
  /** The response that it is the whole of. An embedded resource has none. */
  readonly response: ResponseRecord | undefined
  /** Known once the resource is described. */
  readonly schema: Schema | undefined
  /** Why describing it fell short, if it did. */
  readonly describeError: Error | undefined
  /** Every link, from the body and the headers. `rel` is a name, a CURIE or a full URI. */
  links(rel?: string): Link[]
  link(rel: string): Link | undefined
  embedded(rel?: string): Resource[]
  /** The relations that it has links or embedded resources for, in document order. */
  rels(): string[]
  forms(): Form[]
  form(name: string): Form | undefined
  /** The part at a JSON Pointer, with its part of the schema. */
  at(pointer: string): Resource | undefined
  /** The application's behaviour for this resource, if its schema has the behaviour's id. */
  as<B>(behavior: Behavior<B>): B | undefined
}
