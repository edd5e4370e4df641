import { createField, type Field } from '../../../model/field.js'
import type { FormInit } from '../../../model/form.js'
import { humanize } from '../../../model/humanize.js'
import type { Operation } from '../document/types.js'
import { asYesOrNo, changed, FOR_NEW, FOR_STORED } from './fields.js'
import { addressOf, type AddressOptions } from './parameters.js'
import {
  forEncoding,
  requestBodyOf,
  sendsJson,
  takesValues,
  type RequestBody,
} from './request-body.js'
import { propertiesOf, typeOf } from './shapes.js'

/** `resource.form('delete')` must never find an action. */
const ROLE = /^(create|edit|delete|search|action|replace)$/i
const LONGEST_TITLE = 60

/** A form for any operation, which asks for its parameters and its body. */
export function actionOf(operation: Operation, options: AddressOptions): FormInit {
  const { method, path, id } = operation
  const isAsked = method !== 'GET' && (options.asksAll !== false || operation.body?.required)
  const body = isAsked ? requestBodyOf(operation) : undefined
  const input = body && inputFor(body, method)
  const taken = input?.fields.map(({ name }) => name)
  const { target, fields } = addressOf(operation, { asksAll: true, ...options, taken })
  const line = `${method} ${path}`
  return {
    name: id && !ROLE.test(id) ? id : line,
    aliases: [line],
    title: titleOf(operation),
    role: 'action',
    method,
    target,
    ...input,
    fields: [...fields, ...(input?.fields ?? [])],
  }
}

export function titleOf({ summary, id, method, path }: Operation): string {
  const said = summary?.trim().replace(/\.$/, '')
  if (said && said.length <= LONGEST_TITLE && !said.includes('\n')) return said
  // `BookController.count`, `books#count` and `BooksController_count`.
  return id ? humanize(id.replace(/Controller[._]|[#/:]/g, ' ')) : `${method} ${path}`
}

function inputFor(body: RequestBody, method: string) {
  const { contentType, schema } = body
  if (!takesValues(body) || propertiesOf(schema).size === 0) {
    const field = wholeField(body)
    return {
      contentType,
      fields: [field],
      wrap: (values) => values[field.name] ?? empty(body),
    } satisfies Partial<FormInit>
  }
  // A change carries only what is entered, and a default would overwrite a stored value.
  const fields =
    method === 'PATCH'
      ? FOR_STORED.of(schema).map((field) => changed(field, { required: false }))
      : FOR_NEW.of(schema)
  return {
    contentType,
    fields: fields.filter(({ readOnly }) => !readOnly).map((field) => unticked(field, contentType)),
    wrap: (values) => forEncoding(values, contentType),
  } satisfies Partial<FormInit>
}

/** One input for a body that has no properties: a list, a text, a file or any JSON. */
function wholeField(body: RequestBody): Field {
  const { contentType, schema } = body
  const name = 'body'
  if (takesValues(body)) {
    const type = typeOf(schema)
    return FOR_NEW.named(name, schema, type !== undefined && type !== 'object')
  }
  const isText = /^text\/|[/+](xml|yaml)\b/.test(contentType) && schema.keywords.format !== 'binary'
  return createField({ name, kind: isText ? 'textarea' : 'file', required: true })
}

function empty(body: RequestBody): unknown {
  return takesValues(body) ? {} : ''
}

/** In a form encoding, a box that is required would have to be ticked, as on a web page. */
export function unticked(field: Field, contentType: string): Field {
  const isBox = field.kind === 'boolean' && field.required && !sendsJson(contentType)
  return isBox ? asYesOrNo(changed(field, { value: field.value ?? false })) : field
}
