import { wordsOf } from '../../model/collection-names.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import type { Form } from '../../model/form.js'
import { parsePointer, toPointer } from '../../model/pointer.js'

/**
 * A server points into the request that it got, in its own spelling. This makes such an error point
 * at the form's field: `/book/Title` becomes `/title`.
 */
export function atField({ fields }: Form, error: FieldError): FieldError {
  const keys = parsePointer(error.pointer)
  for (const [depth, key] of keys.slice(0, 2).entries()) {
    const field =
      fields.find(({ name }) => name === key) ??
      fields.find(({ name }) => wordsOf(name) === wordsOf(key))
    if (field) return { ...error, pointer: toPointer([field.name, ...keys.slice(depth + 1)]) }
  }
  return error
}
