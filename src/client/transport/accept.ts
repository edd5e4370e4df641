import type { ReadContext } from '../../formats/read.js'

// Kept within 128 bytes, as a longer value forces a CORS preflight. Fortune refuses a `q` on JSON:API.
const ACCEPT =
  'application/prs.hal-forms+json,application/hal+json,application/vnd.api+json,application/ld+json,application/json,*/*;q=0.1'

export const ACCEPT_DOCUMENT =
  'application/schema+json,application/ld+json,application/json,*/*;q=0.1'

export function ownMediaTypes({ formats }: ReadContext): string[] {
  return formats.flatMap(({ mediaTypes }) => mediaTypes ?? [])
}

export function acceptOf(context: ReadContext): string {
  return [...ownMediaTypes(context), ACCEPT].join()
}
