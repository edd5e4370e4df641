import { applicableFields } from '../../model/applicable-fields.js'
import { isEqual } from '../../model/equal.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import { ExactNumber } from '../../model/exact-number.js'
import type { Field } from '../../model/field.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, toList } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import { checkValue } from './check-value.js'
import { VALIDATION_MESSAGES, type ValidationMessages } from './messages.js'

export interface Check {
  form: Form
  messages: ValidationMessages
  pointer: string
  /** What the server holds. It took that once, so it is not questioned. */
  stored?: unknown
}

/** What a field's own constraints find wrong with a value, and with the values inside it. */
export function checkField(field: Field, value: unknown, check: Check): FieldError[] {
  const { form, messages, pointer, stored } = check
  const { kind, label } = field
  const fail = (message: string | undefined) => (message ? [{ pointer, message }] : [])
  const inner = (key: string | number, stored: unknown): Check => ({
    ...check,
    pointer: pointer + toPointer([key]),
    stored,
  })

  if (field.disabled || field.readOnly) return []
  if (value !== undefined && isEqual(value, stored)) return []
  if (isEmpty(field, value, form)) {
    const isAllowed = (value === null && field.nullable) || (value === '' && field.blank)
    const isMissing = field.required && kind !== 'hidden' && !isAllowed
    return fail(isMissing ? messages.required(label) : undefined)
  }
  if (kind === 'union') {
    const variant = field.variants?.[variantOf(field, value)]
    return variant ? checkField({ ...variant, label }, value, check) : []
  }
  if (kind === 'object' && isObject(value)) {
    const required = applicableFields(field.fields, stored).filter((member) => member.required)
    return applicableFields(field.fields, value).flatMap((member) => {
      const [now, before] = [getOwn(value, member.name), getOwn(stored, member.name)]
      const isUntouched = isObject(stored) && now === undefined && before === undefined
      const isNewlyRequired = member.required && !required.some(({ name }) => name === member.name)
      return isUntouched && !isNewlyRequired
        ? []
        : checkField(member, now, inner(member.name, before))
    })
  }
  if (kind === 'array' && Array.isArray(value)) {
    const { item } = field
    const known = toList(stored)
    const held = new Set(known)
    const errors = value.flatMap((member: unknown, index) => {
      if (!item) return []
      // An item that has only moved is still one that the server holds.
      const before = held.has(member) ? member : known[index]
      const own = { ...itemOf(field, item, index), required: member === undefined }
      return checkField(own, member, inner(index, before))
    })
    return [...fail(checkCount(field, value.length, messages)), ...errors]
  }
  if (!field.multiple) return fail(checkValue(field, value, messages))

  const values = toList(value)
  const added = values.filter((member) => !toList(stored).includes(member))
  return fail(
    checkCount(field, values.length, messages) ??
      added.map((member) => checkValue(field, member, messages)).find(Boolean),
  )
}

function isEmpty({ kind, multiple, required, minItems }: Field, value: unknown, form: Form) {
  // A schema's `required` asks only that the property is there.
  if (Array.isArray(value))
    return value.length === 0 && !!multiple && required && !form.schema && minItems !== 0
  // A page's required checkbox must be ticked, where an API's required boolean may be false.
  if (value === false) return kind === 'boolean' && !!form.wrap && !/json/i.test(form.contentType)
  return value === undefined || value === null || value === ''
}

/** An array's member, named for its place. */
export function itemOf(array: Field, item: Field, index: number): Field {
  return { ...item, label: `${array.label} ${index + 1}`, required: true }
}

function checkCount(field: Field, count: number, messages: ValidationMessages) {
  const { label, minItems, maxItems = Infinity } = field
  if (count < (minItems ?? 0)) return messages.tooFew(label, minItems ?? 0)
  return count > maxItems ? messages.tooMany(label, maxItems) : undefined
}

/** The index of the alternative that a value is most like, or -1 if none is of its type. */
export function variantOf({ variants = [] }: Field, value: unknown): number {
  const distances = variants.map((variant) => distance(variant, value))
  const least = Math.min(...distances)
  return least === Infinity ? -1 : distances.indexOf(least)
}

/** Looks one level down and no further, so that nested unions cost no more than their size. */
function distance(variant: Field, value: unknown): number {
  if (!suits(variant, value)) return Infinity
  const isRefused = (field: Field, some: unknown) => !!checkValue(field, some, VALIDATION_MESSAGES)
  if (variant.kind === 'json') return 0.5
  if (variant.kind !== 'object' || !isObject(value)) return Number(isRefused(variant, value))

  const members = variant.fields ?? []
  let total = Object.keys(value).filter((key) => !members.some(({ name }) => name === key)).length
  for (const member of members) {
    const own = getOwn(value, member.name)
    if (own === undefined) total += Number(member.required)
    // A constant tells the alternatives apart, whatever else they share.
    else if (member.kind === 'hidden') total += isEqual(own, member.value ?? own) ? 0 : 100
    else if (member.kind === 'choice') total += isRefused(member, own) ? 100 : 0
    else total += Number(!suits(member, own))
  }
  return total
}

/** True if a value is of the JSON type that a field holds. */
export function suits({ kind, multiple, quoted }: Field, value: unknown): boolean {
  if (kind === 'json' || kind === 'union' || kind === 'hidden') return true
  if (kind === 'array' || multiple) return Array.isArray(value)
  if (kind === 'choice' || kind === 'relation' || kind === 'file') return true
  if (kind === 'object') return isObject(value)
  if (kind === 'boolean') return typeof value === 'boolean'
  if ((kind !== 'integer' && kind !== 'decimal') || quoted) return typeof value === 'string'
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof ExactNumber
}
