import { bodyValues, payloadOf } from '../../formats/http/form-request.js'
import { encodeBody, type EncodedBody } from '../../formats/http/encode.js'
import type { Form } from '../../model/form.js'
import { isObject, type JsonObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { WritePart, Writer } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'

/** One request of a write. Without a `url`, it goes to the record that the write is about. */
export interface Step extends Partial<EncodedBody> {
  method: string
  url?: string
}

export function writerOf(resource: Resource | undefined): Writer {
  return (resource && internalsOf(resource).reading.writer) ?? {}
}

/** The requests that carry values through a form: one, unless the server's dialect needs more. */
export function planValues(form: Form, writer: Writer, values: JsonObject): Step[] {
  const parts = writer.divide?.(bodyValues(form, values), form)
  return planParts(form, parts ?? [{ payload: payloadOf(form, values) }])
}

export function planParts(form: Form, parts: WritePart[]): Step[] {
  return parts.map(({ method = form.method, target, contentType = form.contentType, payload }) => ({
    method,
    url: target,
    ...(payload !== undefined && encodeBody(payload, contentType)),
  }))
}

/** The requests that carry a record's data, to a server that has declared no form for it. */
export function planData(writer: Writer, method: string, url: string, data: unknown): Step[] {
  const form = impliedForm(writer, method, url)
  return isObject(data) ? planValues(form, writer, data) : planParts(form, [{ payload: data }])
}

function impliedForm(writer: Writer, method: string, target: string): Form {
  const { wrap, contentType = 'application/json', patchType } = writer
  const role = method === 'POST' ? 'create' : 'edit'
  return {
    name: role,
    title: role,
    role,
    method,
    target,
    templated: false,
    contentType: (method === 'PATCH' && patchType) || contentType,
    fields: [],
    wrap: wrap && ((values) => wrap(values, method)),
  }
}
