import { spellParameters } from '../../formats/guesses/list-parameters.js'
import { toTextPairs } from '../../formats/http/encode.js'
import { isJsonType, parseMediaType } from '../../formats/http/media-type.js'
import type { Field } from '../../model/field.js'
import type { Form, FormButton } from '../../model/form.js'
import { getOwn, mapValues, withoutUndefined, type JsonObject } from '../../model/json.js'
import { expandLink, variableNames } from '../../model/link.js'
import { templateVariables } from '../../model/template.js'
import { withoutQuery, withQuery } from '../../model/url.js'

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
  const link = { href, templated, base }
  if (!form.wrap)
    return expandLink(link, spellParameters(form.resource, values, variableNames(link)))
  const url = targetUrl(form, values)
  const query = payloadOf(form, values)
  // Text is a finished query, as in a charset that `URLSearchParams` does not write.
  if (typeof query === 'string') return withoutQuery(url) + (query && `?${query}`)
  return withQuery(url, toTextPairs(query))
}
