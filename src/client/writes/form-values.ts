import { toTextPairs } from '../../formats/encode.js'
import type { Field } from '../../model/field.js'
import type { Form, FormButton } from '../../model/form.js'
import { getOwn, withoutUndefined, type JsonObject } from '../../model/json.js'
import { expandLink } from '../../model/link.js'
import { templateVariables } from '../../model/template.js'
import { withQuery } from '../../model/url.js'

/** As a value, removes the property. `undefined` leaves it as it is. */
export const ABSENT: unique symbol = Symbol('absent')

/** The values that fields hold before anything is entered. */
export function valuesOf(fields: Field[]): JsonObject {
  const sent = fields.filter(({ disabled, value }) => !disabled && value !== undefined)
  return Object.fromEntries(sent.map(({ name, value }) => [name, value]))
}

/** A form's own values with these changes made. */
export function withChanges({ fields }: Form, changes: JsonObject): JsonObject {
  return withoutAbsent({ ...valuesOf(fields), ...withoutUndefined(changes) })
}

export function withoutAbsent(values: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ABSENT))
}

export function bodyValues({ fields }: Form, values: JsonObject): JsonObject {
  const leftOut = new Set(
    fields.flatMap((field) => (field.inUrl || field.disabled ? field.name : [])),
  )
  return Object.fromEntries(Object.entries(values).filter(([name]) => !leftOut.has(name)))
}

/** The body's values in the format's envelope. */
export function payloadOf(form: Form, values: JsonObject): unknown {
  const body = bodyValues(form, values)
  return form.wrap?.(body) ?? body
}

/** The form as one of its buttons sends it, and the value that the button adds. */
export function pressing(
  form: Form,
  button: FormButton | undefined = form.buttons?.[0],
): [Form, JsonObject] {
  if (!button) return [form, {}]
  const { name, value = '', method, target, contentType } = button
  const request = withoutUndefined({ method, target, contentType })
  return [{ ...form, resource: form.resource, ...request } as Form, name ? { [name]: value } : {}]
}

/** A form's target, with its variables filled in. */
export function targetUrl({ target, templated, base }: Form, values: JsonObject): string {
  const variables = templated ? templateVariables(target) : []
  const params = Object.fromEntries(variables.map(({ name }) => [name, getOwn(values, name)]))
  return expandLink({ href: target, templated, base }, params)
}

/** The URL that a `GET` form leads to. Fields left out of `changes` keep their value. */
export function searchUrl(form: Form, changes: JsonObject): string {
  const { target: href, templated, base } = form
  const values = withChanges(form, changes)
  return form.wrap
    ? withQuery(targetUrl(form, values), toTextPairs(payloadOf(form, values)))
    : expandLink({ href, templated, base }, values)
}
