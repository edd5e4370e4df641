export class HypermediaError extends Error {
  override name = 'HypermediaError'
  /** The URL that the failed work concerned, if it had one. */
  readonly url: string | undefined

  constructor(message: string, url?: string, options?: ErrorOptions) {
    super(message, options)
    this.url = url
  }
}
