import { HttpError } from '../../model/errors/http-error.js'
import type { Form } from '../../model/form.js'

/** A conflict that reading the record again has shown. It has the status that a server would give. */
export class ConflictError extends HttpError {
  constructor(
    form: Form,
    what: string,
    /** The form with the server's values, where it took more than the record to learn them. */
    readonly latest?: Form,
  ) {
    const detail = `Someone else has changed ${what} since it was read`
    super(form.method, form.target, 412, { message: detail, fieldErrors: [] })
    this.message = `${form.method} ${form.target} was held back: ${detail}`
  }
}
