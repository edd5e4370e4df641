import { toText } from '../../formats/http/to-text.js'
import type { Form } from '../../model/form.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import type { RequestOptions } from '../options.js'

/** Values for a form's header fields, where the application sends such a header anyway. */
export function headerValues({ fields }: Form, ...sent: (HeadersInit | undefined)[]): JsonObject {
  const values = fields
    .filter(({ inHeader }) => inHeader)
    .flatMap(({ name }) => sent.map((headers) => [name, new Headers(headers).get(name)]))
  return Object.fromEntries(values.filter(([, value]) => value !== null)) as JsonObject
}

/** A request's options, with the values of the form's header fields among its headers. */
export function withFormHeaders<Options extends RequestOptions>(
  options: Options,
  { fields }: Form,
  values: JsonObject,
): Options {
  const filled = fields.filter(({ name, inHeader }) => inHeader && getOwn(values, name) != null)
  if (filled.length === 0) return options
  const headers = new Headers(options.headers)
  for (const { name } of filled) headers.set(name, toText(values[name]))
  return { ...options, headers }
}
