import { queryUrl } from '../../formats/http/form-request.js'
import { isJsonType, parseMediaType } from '../../formats/http/media-type.js'
import type { Field } from '../../model/field.js'
import type { Form, FormButton } from '../../model/form.js'
import { getOwn, mapValues, withoutUndefined, type JsonObject } from '../../model/json.js'

/** As a value, removes the property. `undefined` leaves it as it is. */
export const ABSENT: unique symbol = Symbol('absent')

/** The values that fields hold before anything is entered. */
export function valuesOf(fields: Field[]): JsonObject {
  const sent = fields.filter(({ disabled, value }) => !disabled && value !== undefined)
  return Object.fromEntries(sent.map(({ name, value }) => [name, value]))
}

/** A form's own values with these changes made. */
export function withChanges(form: Form, changes: JsonObject): JsonObject {
  const values = { ...valuesOf(form.fields), ...withoutUndefined(changes) }
  // A form encoding can only empty a value, and to leave it out would often keep it.
  const isEmptied = !sendsJson(form) && (form.role === 'edit' || !!form.wrap)
  return isEmptied
    ? mapValues(values, (value) => (value === ABSENT ? null : value))
    : withoutAbsent(values)
}

export function sendsJson({ contentType }: Form): boolean {
  return isJsonType(parseMediaType(contentType).mediaType)
}

export function withoutAbsent(values: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ABSENT))
}

/** The form as a button sends it, and the values with the one that the button adds. */
export function pressing(form: Form, values: JsonObject, chosen?: FormButton): [Form, JsonObject] {
  const isNamed = ({ name, value }: FormButton) =>
    !!name && getOwn(values, name) === value && !form.fields.some((field) => field.name === name)
  const button = chosen ?? form.buttons?.find(isNamed) ?? form.buttons?.[0]
  if (!button) return [form, values]
  const { label, name, value = '', ...overrides } = withoutUndefined(button)
  // A button's own `wrap` puts its value in its place among the fields.
  const added = name && !button.wrap ? { [name]: value } : {}
  return [
    { ...form, resource: form.resource, ...overrides },
    { ...added, ...values },
  ]
}

/** The URL that a `GET` form leads to. Fields left out of `changes` keep their value. */
export function searchUrl(form: Form, changes: JsonObject): string {
  return queryUrl(form, withChanges(form, changes))
}
