import type { FieldError } from '../model/errors/validation-error.js'
import type { Form } from '../model/form.js'
import { getOwn, type JsonObject } from '../model/json.js'
import { toPointer } from '../model/pointer.js'

/** What is wrong with a form's values. A `PATCH` answers only for the values that were `given`. */
export async function validateForm(
  form: Form,
  values: JsonObject,
  given: string[],
): Promise<FieldError[]> {
  return form.fields
    .filter(({ name, required }) => required && (form.method !== 'PATCH' || given.includes(name)))
    .filter(({ name }) => (getOwn(values, name) ?? '') === '')
    .map(({ name, label }) => ({ pointer: toPointer([name]), message: `${label} is required` }))
}
