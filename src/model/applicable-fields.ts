import type { Field } from './field.js'
import type { Form } from './form.js'
import { isObject, type JsonObject } from './json.js'

const applied = new WeakMap<Field, WeakMap<Partial<Field>, Field>>()

/** The fields that apply to an object, as its values make them. Equal results are the same objects. */
export function applicableFields(fields: Field[] = [], value: unknown): Field[] {
  const values = isObject(value) ? value : {}
  return fields.flatMap((field) => {
    if (!field.when) return field
    const changes = field.when(values)
    if (!changes) return []
    const known = applied.get(field) ?? new WeakMap<Partial<Field>, Field>()
    applied.set(field, known)
    if (!known.has(changes)) {
      const own = field.value === undefined ? undefined : { value: field.value }
      known.set(changes, { ...field, ...changes, ...own })
    }
    return known.get(changes) as Field
  })
}

/** The same for a form. An edit's conditions may rest on values that have no field. */
export function applicableFormFields(
  { fields, role, resource }: Form,
  values: JsonObject,
): Field[] {
  if (!fields.some(({ when }) => when)) return fields
  const record = role === 'edit' && isObject(resource?.data) ? resource.data : {}
  const names = new Set(fields.map(({ name }) => name))
  const unlisted = Object.entries(record).filter(([name]) => !names.has(name))
  return applicableFields(fields, { ...Object.fromEntries(unlisted), ...values })
}
