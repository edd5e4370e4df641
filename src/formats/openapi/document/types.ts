import type { JsonObject } from '../../../model/json.js'
import type { SchemaView } from '../../../schema/view.js'

/**
 * An OpenAPI document of any version. References are followed, and each part is read on first use.
 * In its schemas, however the document spells it, a nullable value has `null` in its `type` or as
 * a branch of its `anyOf`, a file has the format `binary`, and a `discriminator` is an object.
 */
export interface ApiDocument {
  /** Where it came from. The root, for one that was given in hand. */
  readonly url: string
  readonly title: string | undefined
  readonly description: string | undefined
  /** What every path is appended to: a trusted origin and a prefix, with no final slash. */
  readonly base: string
  /** In the document's order. */
  readonly operations: readonly Operation[]
  readonly tags: readonly Tag[]
  readonly securitySchemes: readonly SecurityScheme[]
  /** The schemas under `components` or `definitions`. */
  readonly schemaNames: readonly string[]
  /** A schema by its name or by a reference, as a discriminator's `mapping` has them. */
  schemaNamed(name: string): SchemaView | undefined
}

export interface Operation {
  /** In upper case. */
  readonly method: string
  /** With its variables and its final slash, and without any query. */
  readonly path: string
  readonly id: string | undefined
  readonly summary: string | undefined
  readonly description: string | undefined
  readonly tags: readonly string[]
  readonly deprecated: boolean
  /** Its own and its path's. Every variable of the path has one. */
  readonly parameters: readonly Parameter[]
  /** True if a query parameter, as it is written, passes. It costs far less than `parameters`. */
  takes(test: (parameter: JsonObject) => boolean): boolean
  readonly body: Body | undefined
  /** The first that means success, or else the default. */
  readonly response: Answer | undefined
  readonly responses: readonly Answer[]
  /** As written, for its extensions. */
  readonly json: JsonObject
}

export interface Parameter {
  readonly name: string
  readonly in: 'path' | 'query' | 'header' | 'cookie'
  readonly required: boolean
  readonly description: string | undefined
  readonly deprecated: boolean
  readonly schema: SchemaView | undefined
  /** As OpenAPI 3 names them, with its defaults, and `tabDelimited`. */
  readonly style: string
  readonly explode: boolean
  /** Set if the value is sent as a text of this type, such as JSON. */
  readonly mediaType: string | undefined
  readonly json: JsonObject
}

export interface Content {
  /** As written. */
  readonly mediaType: string
  readonly schema: SchemaView | undefined
  /** How each property of a form is sent, by its name. */
  readonly encoding: JsonObject
  readonly example: unknown
}

/** What a request or a response carries. */
export interface Payload {
  /** `schema` as it is written, past its reference. It costs far less, and knows no `allOf`. */
  readonly outline: JsonObject | undefined
  readonly description: string | undefined
  readonly contents: readonly Content[]
  readonly mediaTypes: readonly string[]
  /** That of plain JSON, or else of any JSON, or else of the first content. */
  readonly schema: SchemaView | undefined
}

export interface Body extends Payload {
  readonly required: boolean
}

export interface Answer extends Payload {
  /** As written: `200`, `2XX` or `default`. */
  readonly status: string
  /** The names of its headers, in lower case. */
  readonly headers: readonly string[]
}

export interface Tag {
  name: string
  description: string | undefined
}

export type SecurityScheme = { name: string; description: string | undefined } & (
  | { kind: 'basic' | 'bearer' }
  | { kind: 'key'; header: string }
  /** `tokenUrl` is absolute, and on a trusted origin. */
  | { kind: 'password' | 'clientCredentials'; tokenUrl: string; scopes: string[] }
)
