import { isEqual } from '../../model/equal.js'
import { fieldNamed } from '../../model/form-copies.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, mapValues, type JsonObject } from '../../model/json.js'
import { recordOf } from '../../model/record.js'
import { exactRecordOf } from '../../model/exact-record.js'
import type { Resource } from '../../model/resource.js'
import { sendsJson, valuesOf } from './form-values.js'

/** An edit form, with the values of one version of its record. */
export type EditForm = Form & { readonly resource: Resource }

/** A form encoding is sent whole even by `PATCH`, as a browser sends it. */
export function isPatch(form: Form): boolean {
  return form.method === 'PATCH' && sendsJson(form)
}

/** The record's values and the form's. Forms often give as text what the record has typed. */
export function currentValues(form: EditForm): JsonObject {
  const record = exactRecordOf(form.resource)
  const shown = mapValues(valuesOf(form.fields), (value, name) => {
    const stored = getOwn(record, name)
    return isShownAs(stored, value) ? stored : value
  })
  return { ...record, ...shown }
}

function isShownAs(stored: unknown, value: unknown): boolean {
  return stored !== undefined && !isObject(stored) && String(stored ?? '') === value
}

/** The same form, if another version of its record has it. */
function ownFormOf(version: Resource, form: Form): EditForm | undefined {
  const alike = version
    .forms()
    .filter((its) => its.role === form.role && its.method === form.method)
    .filter(({ target }) => target === form.target)
  return (alike.find(({ name }) => name === form.name) ?? alike[0]) as EditForm | undefined
}

/** The form of another version: its own, or else this one with that version's values. */
export function formOf(version: Resource, form: EditForm): EditForm {
  if (version === form.resource) return form
  const own = ownFormOf(version, form)
  if (own) return own
  const [was, is] = [exactRecordOf(form.resource), exactRecordOf(version)]
  const fields = form.fields.map((field) => {
    const stored = getOwn(was, field.name)
    const isCopied =
      field.value === undefined || isEqual(field.value, stored) || isShownAs(stored, field.value)
    return isCopied ? { ...field, value: getOwn(is, field.name) } : field
  })
  return { ...form, fields, resource: version }
}

/** True if the form has a value for one of these names that the record's data does not give. */
export function knowsMoreThanData(form: EditForm, names: string[]): boolean {
  const [record, current] = [exactRecordOf(form.resource), currentValues(form)]
  return names.some((name) => {
    const field = fieldNamed(form, name)
    if (!field || field.writeOnly) return false
    if (!Object.hasOwn(recordOf(form.resource), name))
      return field.value !== undefined || field.kind === 'relation'
    return !isEqual(current[name], record[name])
  })
}
