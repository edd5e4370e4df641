import { applicableFields } from '../../../model/applicable-fields.js'
import type { Field } from '../../../model/field.js'
import { withoutUndefined } from '../../../model/json.js'
import { madeFrom } from '../../../model/lineage.js'

// A schema may require itself without end.
const DEEPEST = 4

/** The value of a field in a new record: its default, or what its input shows when left alone. */
export function seedOf(field: Field, depth = 0): unknown {
  if (field.value !== undefined || !field.required || field.readOnly) return field.value
  if (field.nullable) return null
  if (field.blank) return ''
  return depth < DEEPEST ? blankOf(field, depth) : undefined
}

/** The value of a part that the user has just added. */
export function blankOf(field: Field, depth = 0): unknown {
  const { kind, value, options } = field
  if (value !== undefined && value !== null) return value
  if (kind === 'boolean') return false
  if (kind === 'array' || (field.multiple && kind !== 'file')) return []
  if (kind === 'choice' && options?.length === 1) return options[0]?.value
  if (kind === 'union' && field.variants?.[0] && depth < DEEPEST)
    return blankOf(field.variants[0], depth + 1)
  if (kind !== 'object') return undefined
  const seeds = (members: Field[] = []) =>
    withoutUndefined(Object.fromEntries(members.map((its) => [its.name, seedOf(its, depth + 1)])))
  // The plain seeds decide which conditions hold.
  const plain = seeds(field.fields)
  const hasConditions = field.fields?.some(({ when }) => when)
  return madeFrom(hasConditions ? seeds(applicableFields(field.fields, plain)) : plain, undefined)
}
