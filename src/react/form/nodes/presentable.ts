import type { Field, FieldKind } from '../../../model/field.js'
import { isObject } from '../../../model/json.js'
import { suits, variantOf } from '../../../schema/validate-form/check-field.js'

/** The field, with another kind if its own input could not show this value without loss. */
export function presentable(field: Field, value: unknown): Field {
  const kind = kindFor(field, value)
  if (kind === field.kind) return field
  return { ...field, kind, multiple: undefined, untyped: undefined }
}

function kindFor(field: Field, value: unknown): FieldKind {
  const { kind } = field
  const isPresent = value !== undefined && value !== null
  switch (kind) {
    case 'object':
    case 'array': {
      const isDescribed = kind === 'object' ? field.fields?.length : field.item
      return isDescribed && (!isPresent || suits(field, value)) ? kind : 'json'
    }
    case 'union':
      return field.variants?.length && (!isPresent || variantOf(field, value) >= 0) ? kind : 'json'
    case 'choice':
    case 'relation':
    case 'file':
    case 'hidden':
      return kind
    default:
      if (isObject(value) || Array.isArray(value)) return 'json'
      return kind === 'text' && /[\r\n]/.test(String(value)) ? 'textarea' : kind
  }
}
