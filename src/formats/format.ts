import type { Reading, Source } from '../model/reading.js'

/** Reads a response without I/O. It may throw a `FormatError`. */
export type Reader = (source: Source) => Reading

interface Detection {
  name: string
  /** The media types that mean this format, in lower case. */
  mediaTypes?: readonly string[]
  /** Tells it by its shape, when the media type says no more than "JSON". */
  recognizes?: (source: Source) => boolean
}

/** A convention for responses. Give `load` in place of `read` to keep it out of the first load. */
export type Format = Detection & ({ read: Reader } | { load: () => Promise<Reader> })
