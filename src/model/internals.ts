import type { Form } from './form.js'
import type { LinkInit } from './link.js'
import type { Listing } from './listing.js'
import type { Resource } from './resource.js'
import type { Reading, ReadSettings, Source } from './reading.js'
import type { ResponseRecord } from './response-record.js'

/** What all the resources of one document share. */
export interface Origin {
  /** Absent for local data. */
  source: Source | undefined
  settings: ReadSettings
  titleOf: (data: unknown) => string | undefined
  listingOf: (list: Resource) => Listing
}

/** What only the outermost resource of a document has. */
export interface Envelope {
  response?: ResponseRecord
  /** Its URL if the body declares none. */
  url?: string
  /** The URL that it was read from, and is reloaded from. */
  address?: string
  /** True if it was read from text in hand, which no request would give. */
  isParsed?: boolean
  links?: () => LinkInit[]
  total?: number
}

export interface Internals {
  reading: Reading
  origin: Origin
  envelope: Envelope | undefined
  describeError?: Error
  /** Where a member with no self link is written to. Only a guess, so it is not its `url`. */
  presumedUrl?: string
  /** Forms to offer in place of the reading's own. */
  forms?: Form[]
}
