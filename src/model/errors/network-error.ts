import { HypermediaError } from './hypermedia-error.js'

/** A request got no complete response. */
export class NetworkError extends HypermediaError {
  override name = 'NetworkError'

  constructor(method: string, url: string, reason: string, options?: ErrorOptions) {
    super(`${method} ${url} failed: ${reason}`, url, options)
  }
}
