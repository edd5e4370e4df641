import { HypermediaError } from './hypermedia-error.js'

export class RelNotFoundError extends HypermediaError {
  override name = 'RelNotFoundError'
  readonly rel: string
  /** The relations that the resource does have. */
  readonly available: string[]

  constructor(url: string | undefined, rel: string, available: string[], cause?: Error) {
    const known = available.length > 0 ? `it has ${available.join(', ')}` : 'it has none'
    const doubt = cause ? `. Its description did not load: ${cause.message}` : ''
    super(`${url ?? 'The resource'} has no relation "${rel}"; ${known}${doubt}`, url, { cause })
    this.rel = rel
    this.available = available
  }
}
