import type { Problem } from '../reading.js'
import type { Resource } from '../resource.js'
import { HypermediaError } from './hypermedia-error.js'
import { listFieldErrors, type FieldError } from './validation-error.js'

/** The server answered with a status other than success. */
export class HttpError extends HypermediaError {
  override name = 'HttpError'
  readonly status: number
  /** The server's own words about the request as a whole. */
  readonly detail: string | undefined
  readonly fieldErrors: FieldError[]
  /** The response body. */
  readonly resource: Resource | undefined

  constructor(method: string, url: string, status: number, problem?: Problem, resource?: Resource) {
    const fieldErrors = problem?.fieldErrors ?? []
    const summary = `${method} ${url} failed with status ${status}`
    super([summary, problem?.message, listFieldErrors(fieldErrors)].filter(Boolean).join(': '), url)
    this.status = status
    this.detail = problem?.message
    this.fieldErrors = fieldErrors
    this.resource = resource
  }
}
