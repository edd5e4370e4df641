import { createField, type Field } from '../../../model/field.js'
import { getOwn, type JsonObject } from '../../../model/json.js'
import { templateVariables } from '../../../model/template.js'
import { viewOf } from '../../../schema/view.js'
import { slotsOf, type Slot } from '../api/slots.js'
import type { Operation } from '../document/types.js'
import { changed, FOR_NEW } from './fields.js'
import { ANYTHING } from './request-body.js'

/** Where an operation is sent, and the fields for what that leaves open. */
export interface Address {
  target: string
  fields: Field[]
}

export interface AddressOptions {
  /** The operation's URL as far as it is known, which may be a template. */
  url: string
  /** Asks for what is optional too. */
  asksAll?: boolean
  /** The names of the body's fields. A parameter of the same name takes that value. */
  taken?: string[]
  /** What the resource at hand already tells, such as the version that a deletion must name. */
  known?: JsonObject
  /** The operation that the resource at hand was read by. */
  read?: Operation
}

/** The transport sets these, whatever a document says. */
const PROTOCOL_HEADER = /^(accept|authorization|content-(type|length)|cookie|host|if-match)$/i
const SCALAR_KINDS = /^(?!object$|array$|union$|json$|file$)/

export function addressOf(operation: Operation, options: AddressOptions): Address {
  const { url, asksAll = false, taken = [], known, read } = options
  const inPath = templateVariables(url).map(({ name }) => {
    const parameter = operation.parameters.find((its) => its.in === 'path' && its.name === name)
    const field = fieldFor(name, { ...parameter, required: true })
    // `.` and `..` would lead to another path.
    return changed(field, { inUrl: true, pattern: field.pattern ?? '[^.]' })
  })
  const given = new URLSearchParams(url.split('?')[1])
  const slots = wholeSlotsOf(operation).filter(
    ({ parameter, required }) =>
      !given.has(parameter) && (required || (asksAll && !taken.includes(parameter))),
  )
  const inQuery = slots.map((slot) => changed(fieldFor(slot.parameter, slot), { inUrl: true }))
  // If reading needs a header too, the client is sending it.
  const inHeaders = requiredHeaders(operation)
    .filter(({ name }) => !read || !requiredHeaders(read).some((its) => its.name === name))
    .map((parameter) => changed(fieldFor(parameter.name, parameter), { inHeader: true }))

  const variables = slots.map(
    ({ parameter, separator }) => encodeURIComponent(parameter) + (separator ? '' : '*'),
  )
  const query = variables.length > 0 ? `{${url.includes('?') ? '&' : '?'}${variables.join()}}` : ''
  const fields = [...inPath, ...inQuery, ...inHeaders]
    .filter(({ name }) => !taken.includes(name))
    .map((field) => withKnownValue(field, known))
  return { target: url + query, fields }
}

/** A parameter that holds JSON is one input, so that what is typed is what is sent. */
function wholeSlotsOf(operation: Operation): Slot[] {
  const whole = slotsOf(operation).map((slot) => {
    const parameter = operation.parameters.find(({ name }) => name === slot.parameter)
    return slot.keys.length === 0 || !parameter
      ? slot
      : { ...slot, schema: undefined, description: 'As JSON', required: parameter.required }
  })
  return [...new Map(whole.map((slot) => [slot.parameter, slot])).values()]
}

function requiredHeaders({ parameters }: Operation) {
  return parameters.filter(
    (its) => its.in === 'header' && its.required && !PROTOCOL_HEADER.test(its.name),
  )
}

function fieldFor(
  name: string,
  {
    schema,
    required,
    description,
  }: Partial<Pick<Slot, 'schema' | 'description'>> & { required: boolean },
): Field {
  const field = FOR_NEW.named(name, schema ? viewOf(schema) : ANYTHING, required)
  const help = description || field.help
  const isPlain = SCALAR_KINDS.test(field.kind === 'array' ? (field.item?.kind ?? '') : field.kind)
  // A template would spread an object over parameters of other names, which filter nothing.
  if (!isPlain) return createField({ name, required, help: help ?? (schema && 'As JSON') })
  const [only, other] = field.options ?? []
  const fixed = required && only && !other && !field.multiple && { value: only.value }
  return changed(field, { help, nullable: undefined, ...(fixed && { ...fixed, kind: 'hidden' }) })
}

function withKnownValue(field: Field, known: JsonObject | undefined): Field {
  const value = field.required ? getOwn(known, field.name) : undefined
  return value === undefined || typeof value === 'object' ? field : changed(field, { value })
}
