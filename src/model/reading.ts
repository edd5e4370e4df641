import type { FieldError } from './errors/validation-error.js'
import type { Decimals } from './exact-number.js'
import type { FieldInit } from './field.js'
import type { Form, FormInit } from './form.js'
import type { JsonObject } from './json.js'
import type { Lazy } from './lazy.js'
import type { Limits } from './limits.js'
import type { LinkInit } from './link.js'
import type { ListControls, ListParameters } from './listing.js'
import type { Property, StringKind } from './property.js'
import type { Resource } from './resource.js'
import type { ResponseRecord } from './response-record.js'
import type { JsonSchema, Schema } from './schema.js'

/**
 * What a format finds in a document. Give a member as a function to put its cost off until it is
 * used. References may be relative: the model resolves them.
 */
export interface Reading {
  data: Lazy<unknown>
  /** The self link. */
  url?: Lazy<string | undefined>
  /** Its `url`, if that is only a guess. No write goes there until a request has confirmed it. */
  guessedUrl?: Lazy<string | undefined>
  /** The key of the data that holds the record, if the data only wraps one. */
  wrappedIn?: string
  /** True for a member of a list whose `url` may be another record's. No write is aimed at it. */
  isUnconfirmed?: boolean
  /** What references resolve against, if not the response's URL. */
  base?: string
  /** Guessed from the data if absent. */
  title?: Lazy<string | undefined>
  types?: Lazy<string[]>
  /** Derived from the data if absent. */
  properties?: Lazy<Property<Reading>[] | undefined>
  /** Keys of the data to leave out of the derived properties, as they are shown some other way. */
  unlisted?: Lazy<string[]>
  links?: Lazy<LinkInit[]>
  embedded?: Lazy<Embedding[]>
  items?: Lazy<Reading[] | undefined>
  total?: Lazy<number | undefined>
  /** Where a collection's member with this key is, if that is not the key appended as a segment. */
  memberUrl?: (id: unknown) => string | undefined
  /** How a collection is searched, filtered and sorted. By its search form or template if absent. */
  controls?: (list: Resource) => ListControls | undefined
  /** What a collection's server may take without saying so. It is offered once that is seen to work. */
  unadvertised?: Pick<ListParameters, 'search' | 'sort'>
  forms?: Lazy<FormInit[]>
  /** True if the server has said all that may be done, so that no form is inferred from `Allow`. */
  formsAreComplete?: boolean
  /** The full form of a relation, for formats with CURIEs or prefixes. */
  expandRel?: (rel: string) => string
  /** How its server takes a query parameter that is a list. The name is repeated by default. */
  spellList?: (name: string, values: unknown[]) => [name: string, value: unknown]
  /** The part of the data at these keys, if the format sees a resource there. */
  at?: (keys: string[]) => Reading | undefined
  /** The keys at which it stands in the data of the reading that holds it, if it does. */
  keys?: string[]
  schema?: Schema
  /** What an error document says. The usual shapes are tried if absent. */
  problem?: Lazy<Problem | undefined>
  /** True if it reports a failed write, although the status says success. */
  isRefusal?: Lazy<boolean>
  /** True if, as the answer to this form, it turns the form down. `problem` says why. */
  refuses?: (form: Form) => boolean
  /** True if, as the answer to this form, it only shows the form again as it was filled in. */
  echoes?: (form: Form) => boolean
  /** The `ETag` that its server wants in `If-Match`, where that may be weak or only in the body. */
  tag?: Lazy<string | undefined>
  writer?: Writer
  /** True if it tells of other resources, such as the next page, so that a write outdates it. */
  isDerived?: boolean
  /** True if describing will give its links better targets, so that a menu of them should wait. */
  hasProvisionalLinks?: boolean
  /** Adds what takes another request to learn. Most return `{ ...reading, forms }`. */
  describe?: (reading: Reading, context: DescribeContext) => Promise<Reading>
}

export interface Embedding {
  rel: string
  readings: Reading[]
}

export interface Problem {
  message: string | undefined
  fieldErrors: FieldError[]
}

/** How a format writes where the server describes no form. Plain JSON and `PUT` by default. */
export interface Writer {
  contentType?: string
  /** The only method that updates a record, if the format prescribes one. */
  update?: 'PUT' | 'PATCH'
  /** The type of a `PATCH` body, if it is not `contentType`. */
  patchType?: string
  /** True if only the resource's description tells how to write it. */
  describeFirst?: boolean
  /** True if a document has declared every write, so that none is sent but through a form. */
  onlyByForms?: boolean
  /** The fields of the record, or of a collection's next member. Inferred from data if absent. */
  fields?: () => FieldInit[]
  /** Puts values in the format's envelope. A collection's writer wraps a new member. */
  wrap?: (values: JsonObject, method: string) => unknown
  /**
   * What a `PATCH` says for these changes, where the server does not read a merge patch as RFC 7396
   * does. A change to `undefined` removes the value, and `null` is taken as null.
   */
  patch?: (changes: JsonObject, before: JsonObject) => JsonObject
  /** The requests that carry a form's values, where the usual single one would lose some. */
  divide?: (values: JsonObject, form: Form) => WritePart[] | undefined
  /** Rejects values that the server would accept and do harm by. `read` passes the cache by. */
  check?: (values: JsonObject, read: (url: string) => Promise<Resource>) => Promise<void>
  /** The field that an error's pointer means, as that of a relation may mean its foreign key. */
  fieldAt?: (pointer: string) => string
  /** For a list that only links to its members: the body of a `DELETE` that takes one out of it. */
  unlink?: (member: Resource) => unknown
  /** True if what deleting does depends on the record's state, as where there is a trash. */
  deletesByState?: boolean
}

/** One request of a write. What it leaves out is the form's, and after a create the new record's. */
export interface WritePart {
  method?: string
  /** After the first request, `./name` is below the record. */
  target?: string
  contentType?: string
  /** JSON data, or `[name, value]` pairs for the form encodings. Absent if it has no body. */
  payload?: unknown
}

/** A response, ready for a format to read. */
export interface Source extends ResponseRecord {
  /** Lower case, without parameters. Empty if the server named none. */
  mediaType: string
  /** The parameters of `Content-Type`, by lower-case name. */
  parameters: Record<string, string>
  /** The parsed body, or `undefined` if it is not JSON. */
  json: unknown
  decimals: Decimals | undefined
  settings: ReadSettings
}

export interface ReadSettings {
  root: string | undefined
  /** What the API calls its root, once it is known to be behind a proxy that it is unaware of. */
  ownRoot?: string
  urlKey: string
  limits: Limits
  schemas: Record<string, JsonSchema> | string | URL
  /** What a JSON string is taken for, after the application has had its say. */
  kindOf: (name: string, value: string) => StringKind
  /** What the application declares of a list. */
  listing?: (list: Resource) => ListParameters | undefined
}

/** The requests that describing may make. Each is cached, shared, and sent with the client's auth. */
export interface DescribeContext {
  /** The resource as it is known so far. */
  resource: Resource
  /** The response that it came in, which for an embedded resource is its parent's. */
  source: Source | undefined
  settings: ReadSettings
  /** True if `OPTIONS` is worth asking even when the response gives no sign of writes. */
  probe: boolean
  get(url: string): Promise<Resource>
  /** Loads a document that does not change, such as a schema. */
  load(url: string): Promise<Source>
  /** Sends `OPTIONS`. Gives `undefined` if the server refuses it. */
  options(url: string): Promise<Source | undefined>
}
