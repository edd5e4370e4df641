import { HypermediaError } from './hypermedia-error.js'

export class TimeoutError extends HypermediaError {
  override name = 'TimeoutError'

  constructor(method: string, url: string, timeout: number) {
    super(`${method} ${url} timed out after ${timeout} ms`, url)
  }
}
