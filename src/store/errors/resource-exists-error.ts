import { HypermediaError } from '../../model/errors/hypermedia-error.js'

export class ResourceExistsError extends HypermediaError {
  override name = 'ResourceExistsError'

  constructor(url: string) {
    super(`${url} already exists`, url)
  }
}
