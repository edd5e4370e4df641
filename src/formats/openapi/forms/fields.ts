import { createField, type Field } from '../../../model/field.js'
import { humanize } from '../../../model/humanize.js'
import { getOwn, toList } from '../../../model/json.js'
import { once } from '../../../model/lazy.js'
import { fieldOf, fieldsOf } from '../../../schema/fields.js'
import { suits } from '../../../schema/validate-form/check-field.js'
import { checkValue } from '../../../schema/validate-form/check-value.js'
import { VALIDATION_MESSAGES } from '../../../schema/validate-form/messages.js'
import type { SchemaView } from '../../../schema/view.js'
import { discriminatedOf, type Discriminated } from './discriminator.js'
import { isNullable, itemOf, propertiesOf, solid, typeOf } from './shapes.js'

/** A database's expression, which some documents pass off as a default. */
const EXPRESSION = /^[\w.]+\(.*\)(::\w+)?$|^CURRENT_[A-Z]+$/

/** Fields for the schemas of requests: JSON Schema's, with what OpenAPI and its generators add. */
export class Fields {
  /** Kept so that a recursive schema gives a cycle of fields. */
  readonly #members = new WeakMap<SchemaView, Field[]>()

  /** In an edit, a default would pass for a stored value. */
  constructor(readonly defaults: boolean) {}

  /** A field for each property of an object. */
  of(schema: SchemaView): Field[] {
    let fields = this.#members.get(schema)
    if (!fields) {
      const discriminated = discriminatedOf(solid(schema))
      fields = discriminated ? this.#byCase(discriminated) : this.#plain(solid(schema))
      this.#members.set(schema, fields)
    }
    return fields
  }

  /** The field for one value, such as a parameter. */
  named(name: string, schema: SchemaView, required: boolean): Field {
    return this.#refine(Object.assign(fieldOf(name, schema, this), { required }), schema)
  }

  #plain(schema: SchemaView): Field[] {
    const variants = schema.alternatives().map(({ keywords }) => toList(keywords.required))
    return fieldsOf(schema, this).map((given) => {
      const isNeeded = variants.length > 0 && variants.every((names) => names.includes(given.name))
      const field = isNeeded ? changed(given, { required: true }) : given
      const member = propertiesOf(schema).get(field.name)
      return member ? this.#refine(field, member) : field
    })
  }

  #byCase({ name, cases }: Discriminated): Field[] {
    const options = [...cases.keys()].map((value) => ({ value, label: String(value) }))
    const value = this.defaults && !options[1] ? options[0]?.value : undefined
    const tag = createField({ name, kind: 'choice', required: true, options, value })
    const members = new Map([...cases].map(([its, schema]) => [its, this.#plain(schema)]))
    const all = [...members.values()].flat().filter((field) => field.name !== name)

    const fields = [...new Set(all.map((field) => field.name))].map((member): Field => {
      const same = all.filter((field) => field.name === member)
      const [first] = same as [Field]
      const isCommon = (field: Field) =>
        field.kind === first.kind && field.required === first.required
      if (same.length === cases.size && same.every(isCommon) && !first.options) return first
      const when: Field['when'] = (values) =>
        members.get(getOwn(values, name))?.find((field) => field.name === first.name)
      const { label, kind, readOnly } = first
      return createField({ name: first.name, label, kind, readOnly, when, isRuledOut: () => true })
    })
    return [tag, ...fields]
  }

  #refine(given: Field, member: SchemaView): Field {
    const schema = solid(member)
    const field = changed(given, { ...annotations(given, member), ...asNumber(given, schema) })
    if (field.value !== undefined && !isUsable(field)) delete field.value
    // Left as `''`, a cleared value would break these rules.
    if (field.minLength || field.pattern || field.kind === 'email' || field.kind === 'url')
      field.blank ??= field.nullable || field.minLength || field.pattern ? false : undefined
    // A schema's `required` asks only that the list is there.
    if (field.multiple && field.kind !== 'file') field.minItems ??= 0

    if (field.kind === 'object' || discriminatedOf(schema))
      return changed(field, { kind: 'object' }, { fields: () => this.of(schema) })
    const item = field.kind === 'array' && itemOf(schema)
    return item ? changed(field, {}, { item: () => this.named(field.name, item, true) }) : field
  }
}

export const FOR_NEW: Fields = new Fields(true)
export const FOR_STORED: Fields = new Fields(false)

/** A boolean as a choice, which unlike a box can also be left open. */
export function asYesOrNo(field: Field): Field {
  const options = [true, false].map((value) => ({ value, label: value ? 'Yes' : 'No' }))
  return field.kind === 'boolean' ? changed(field, { kind: 'choice', options }) : field
}

/** A copy that leaves the field's nested fields unbuilt, as a spread would not. */
export function changed(
  field: Field,
  changes: Partial<Field>,
  lazy: { [Key in keyof Field]?: () => Field[Key] } = {},
): Field {
  const getters = Object.entries(lazy).map(([key, compute]) => [
    key,
    { get: once<unknown>(compute), enumerable: true },
  ])
  return Object.defineProperties({} as Field, {
    ...Object.getOwnPropertyDescriptors(field),
    ...Object.getOwnPropertyDescriptors(changes),
    ...Object.fromEntries(getters),
  })
}

/** The title of a schema that is referred to names its type, and generators derive others from the name. */
function annotations({ name, label, nullable }: Field, member: SchemaView): Partial<Field> {
  const isOwn = member.roots.some(({ json }) => json.title === label)
  const isDerived =
    label.toLowerCase().replace(/\W/g, '') === name.toLowerCase().replace(/[\W_]/g, '')
  return {
    label: isOwn && !isDerived ? label : humanize(name),
    ...(!nullable && isNullable(member) && { nullable: true }),
  }
}

/** A decimal is often declared as a string, or as either a number or a string. */
function asNumber(field: Field, schema: SchemaView): Partial<Field> | undefined {
  if (typeOf(schema) === 'string' && schema.keywords.format === 'decimal')
    return { kind: 'decimal', quoted: true }
  if (field.kind !== 'union' || schema.alternatives().some((its) => its.keywords.properties)) return
  const [number, text, other] = toList(field.variants).toSorted((a, b) =>
    a.kind.localeCompare(b.kind),
  )
  const isEither = !other && text?.kind === 'text' && /integer|decimal/.test(number?.kind ?? '')
  // Free text beside an integer is another kind of value, such as a slug.
  if (!number || !isEither || (number.kind === 'integer' && !text.pattern)) return
  const { kind, min, max, step } = number
  return { kind, min, max, step, variants: undefined }
}

/** False for a default that the server itself would refuse. */
function isUsable(field: Field): boolean {
  const { value } = field
  if (value === null) return false
  if (typeof value === 'string' && EXPRESSION.test(value)) return false
  return value === '' || (suits(field, value) && !checkValue(field, value, VALIDATION_MESSAGES))
}
