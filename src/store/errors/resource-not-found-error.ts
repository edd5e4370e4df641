import { HypermediaError } from '../../model/errors/hypermedia-error.js'

export class ResourceNotFoundError extends HypermediaError {
  override name = 'ResourceNotFoundError'

  constructor(url: string) {
    super(`${url} does not exist`, url)
  }
}
