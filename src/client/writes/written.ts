import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'

/** What is known of a write that has ended. */
export interface Written {
  url: string
  subject: Resource | undefined
  /** `unknown` if the server may or may not have acted, and `outdated` if it showed the cache to be. */
  effect: 'changed' | 'deleted' | 'outdated' | 'unknown'
  response?: ResponseRecord
  /** Of the request that the response answers. */
  method?: string
  location?: string
  result?: Resource
  /** True if another write to the URL was under way, so that either answer may be the older. */
  wasOverlapped?: boolean
}
