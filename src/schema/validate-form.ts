import { applicableFormFields } from '../model/applicable-fields.js'
import { isEqual } from '../model/equal.js'
import type { FieldError } from '../model/errors/validation-error.js'
import type { Field } from '../model/field.js'
import type { Form } from '../model/form.js'
import { getOwn, isObject, withoutUndefined, type JsonObject } from '../model/json.js'
import { parsePointer, toPointer, valueAt } from '../model/pointer.js'
import type { Schema } from '../model/schema.js'
import { checkField } from './validate-form/check-field.js'
import { VALIDATION_MESSAGES, type ValidationMessages } from './validate-form/messages.js'

/**
 * What is wrong with a form's values. An edit answers for what it changes, and not for what the
 * server already holds. `given` names the values that were set or removed.
 */
export async function validateForm(
  form: Form,
  values: JsonObject,
  given: string[],
  messages: ValidationMessages = VALIDATION_MESSAGES,
): Promise<FieldError[]> {
  if (form.noValidate) return []
  const own = applicableFormFields(form, values).flatMap((field) => {
    const isGiven = given.includes(field.name) || isNewlyRequired(form, field)
    return validateField(form, field, getOwn(values, field.name), isGiven, messages)
  })
  const isCovered = ({ pointer }: FieldError) =>
    own.some((error) => `${error.pointer}/`.startsWith(`${pointer}/`))
  const further = form.schema ? await checkSchema(form, form.schema, values, given) : []
  return [
    ...own,
    ...further
      .filter((error) => !isCovered(error))
      .map(({ pointer, message }) => ({
        pointer,
        message: messages.schemaError(message, pointer),
      })),
  ]
}

/** What one of a form's fields finds wrong by its own constraints, without the form's schema. */
export function validateField(
  form: Form,
  field: Field,
  value: unknown,
  isGiven: boolean,
  messages: ValidationMessages,
): FieldError[] {
  if (form.noValidate || (!isGiven && mayStayEmpty(form, field))) return []
  const pointer = toPointer([field.name])
  return checkField(field, value, { form, messages, pointer, stored: storedValue(form, field) })
}

/** True if an edit's changes make a field required, which the stored values did not. */
function isNewlyRequired(form: Form, { name, required, when, writeOnly }: Field): boolean {
  const record = form.resource?.data
  if (!required || !when || writeOnly || form.role !== 'edit' || form.resource?.partial)
    return false
  return isObject(record) && getOwn(record, name) === undefined && !when(record)?.required
}

/** True if the server keeps its own value of a field that the request leaves out. */
function mayStayEmpty({ method, role, resource }: Form, field: Field): boolean {
  if (field.inUrl || field.inHeader) return false
  const isUnseen = field.writeOnly || field.kind === 'file' || resource?.partial
  return method === 'PATCH' || (role === 'edit' && !!isUnseen)
}

/** The value that the server holds for a field. A blank that only the form shows is not one. */
function storedValue({ role, resource }: Form, { name, value }: Field): unknown {
  const isBlank = value === '' && getOwn(resource?.data, name) !== ''
  return role === 'edit' && !isBlank ? value : undefined
}

async function checkSchema(form: Form, schema: Schema, values: JsonObject, given: string[]) {
  const fields = new Map(form.fields.map((field) => [field.name, field]))
  const validate = async (data: JsonObject) => {
    const body = Object.entries(data).filter(([name]) => !fields.get(name)?.inUrl)
    // A schema that cannot be compiled costs only its own checks.
    return schema.validate(Object.fromEntries(body)).catch((): FieldError[] => [])
  }
  const errors = (await validate(values)).filter(({ pointer }) => {
    const [name] = parsePointer(pointer)
    if (name === undefined) return true
    const field = fields.get(name)
    if (field?.kind === 'file' || field?.inUrl) return false
    if (given.includes(name)) return true
    return field ? !field.readOnly : form.role !== 'edit' && !schema.at(pointer)?.keywords.readOnly
  })
  if (errors.length === 0 || (form.role !== 'edit' && form.method !== 'PATCH')) return errors

  const before = withoutUndefined(
    Object.fromEntries(form.fields.map((field) => [field.name, storedValue(form, field)])),
  )
  const inherited = await validate(before)
  return errors.filter(({ pointer, message }) => {
    const keys = parsePointer(pointer)
    const value = valueAt(values, keys)
    const isOld = inherited.some((old) => old.pointer === pointer && old.message === message)
    return !isOld || (!isObject(value) && !isEqual(value, valueAt(before, keys)))
  })
}
