import { HypermediaError } from './hypermedia-error.js'

export interface FieldError {
  /** A JSON Pointer into the data. Empty if the error concerns the whole of it. */
  pointer: string
  message: string
}

/** Data was refused before it was sent or stored. */
export class ValidationError extends HypermediaError {
  override name = 'ValidationError'
  readonly fieldErrors: FieldError[]

  constructor(url: string | undefined, fieldErrors: FieldError[]) {
    super(`Invalid data${url ? ` for ${url}` : ''}: ${listFieldErrors(fieldErrors)}`, url)
    this.fieldErrors = fieldErrors
  }
}

export function listFieldErrors(errors: FieldError[]): string {
  return errors
    .map(({ pointer, message }) => (pointer ? `${message} (${pointer})` : message))
    .join('; ')
}
