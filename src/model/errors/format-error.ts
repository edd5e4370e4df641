import { HypermediaError } from './hypermedia-error.js'

/** A document is not what its format requires. */
export class FormatError extends HypermediaError {
  override name = 'FormatError'

  constructor(url: string, reason: string, options?: ErrorOptions) {
    super(`Cannot read ${url}: ${reason}`, url, options)
  }
}
