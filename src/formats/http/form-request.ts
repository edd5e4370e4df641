import type { Form } from '../../model/form.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { expandLink, variableNames } from '../../model/link.js'
import { templateVariables } from '../../model/template.js'
import { withoutQuery, withQuery } from '../../model/url.js'
import { spellParameters } from '../guesses/list-parameters.js'
import { toTextPairs } from './pairs.js'

export function bodyValues({ fields }: Form, values: JsonObject): JsonObject {
  const leftOut = new Set(
    fields.flatMap((field) => (field.inUrl || field.inHeader || field.disabled ? field.name : [])),
  )
  return Object.fromEntries(Object.entries(values).filter(([name]) => !leftOut.has(name)))
}

/** The body's values in the format's envelope. */
export function payloadOf(form: Form, values: JsonObject): unknown {
  const body = bodyValues(form, values)
  return form.wrap?.(body) ?? body
}

/** A form's target, with its variables filled in. */
export function targetUrl({ target, templated, base }: Form, values: JsonObject): string {
  const variables = templated ? templateVariables(target) : []
  const params = Object.fromEntries(variables.map(({ name }) => [name, getOwn(values, name)]))
  return expandLink({ href: target, templated, base }, params)
}

/** The URL that a `GET` form leads to with just these values. */
export function queryUrl(form: Form, given: JsonObject): string {
  const values = { ...given }
  for (const { name, inHeader } of form.fields) if (inHeader) delete values[name]
  const { target: href, templated, base } = form
  const link = { href, templated, base }
  if (!form.wrap)
    return expandLink(link, spellParameters(form.resource, values, variableNames(link)))
  const url = targetUrl(form, values)
  const query = payloadOf(form, values)
  // Text is a finished query, as in a charset that `URLSearchParams` does not write.
  if (typeof query === 'string') return withoutQuery(url) + (query && `?${query}`)
  return withQuery(url, toTextPairs(query))
}
