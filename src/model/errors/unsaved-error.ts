import { HypermediaError } from './hypermedia-error.js'
import type { FieldError } from './validation-error.js'

/** A write was not carried out, or only in part, although no status refused the whole of it. */
export class UnsavedError extends HypermediaError {
  override name = 'UnsavedError'
  /** The values that are known to be missing from the record. */
  readonly fieldErrors: FieldError[]

  constructor(url: string, reason: string, fieldErrors: FieldError[] = [], options?: ErrorOptions) {
    super(`The write to ${url} ${reason}`, url, options)
    this.fieldErrors = fieldErrors
  }
}
