import type { ResponseRecord } from './response-record.js'

/** A place where an API's description was looked for in vain. */
export interface Attempt {
  url: string
  /** The status of a refusal, or else why the answer would not do. */
  outcome: number | 'other' | 'unreachable' | 'untrusted'
}

/** What was tried for a root that leads nowhere by itself, by that root's response. */
export const failedSearches: WeakMap<ResponseRecord, readonly Attempt[]> = new WeakMap()
