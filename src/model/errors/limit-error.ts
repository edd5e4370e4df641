import type { Limits } from '../limits.js'
import { HypermediaError } from './hypermedia-error.js'

/** Work stopped at one of the client's `limits`. */
export class LimitError extends HypermediaError {
  override name = 'LimitError'
  readonly limit: keyof Limits

  constructor(url: string, limit: keyof Limits, maximum: number) {
    super(`${url} exceeds the ${limit} limit of ${maximum}; raise limits.${limit} to allow it`, url)
    this.limit = limit
  }
}
