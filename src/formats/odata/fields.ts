import { toNumber } from '../../model/exact-number.js'
import { createField, type FieldInit, type FieldKind } from '../../model/field.js'
import { asString, getOwn, isTrue, toList } from '../../model/json.js'
import type { Model } from './csdl/model.js'
import { isComputed, isMandatory, isWriteOnly, labelOf } from './csdl/terms.js'
import type { Property } from './csdl/types.js'
import { FRACTION_TYPE, GUID, INTEGER_TYPE } from './urls/literals.js'

const KINDS = new Map<string, FieldKind>([
  ['Edm.String', 'text'],
  ['Edm.Guid', 'text'],
  ['Edm.Duration', 'text'],
  ['Edm.Binary', 'text'],
  ['Edm.Boolean', 'boolean'],
  ['Edm.Date', 'date'],
  ['Edm.TimeOfDay', 'time'],
  ['Edm.DateTimeOffset', 'datetime'],
])

const RANGES = new Map<string, [min: number | string, max: number | string]>([
  ['Edm.Byte', [0, 255]],
  ['Edm.SByte', [-128, 127]],
  ['Edm.Int16', [-32_768, 32_767]],
  ['Edm.Int32', [-2_147_483_648, 2_147_483_647]],
  ['Edm.Int64', ['-9223372036854775808', '9223372036854775807']],
])

/** Deeper complex values, and those of a type that holds itself, are written as JSON. */
const DEEPEST = 4
const LONGEST_DECIMAL = 100

/** True for a property whose value is in the entity itself. */
export function isStructural({ navigation, type }: Property): boolean {
  return !navigation && type !== 'Edm.Stream'
}

/** The field for a property or a parameter. `outer` has the complex types that it is within. */
export function fieldOf(model: Model, property: Property, outer: string[] = []): FieldInit {
  const { name, terms, isCollection } = property
  const nullable = property.nullable && !isMandatory(property)
  const about = {
    name,
    label: labelOf(property),
    help: asString(terms['Core.Description']),
    writeOnly: isWriteOnly(property) || undefined,
  }
  const value = {
    ...inputFor(model, property, outer),
    nullable,
    blank: nullable ? false : undefined,
  }
  if (isCollection) return { ...about, kind: 'array', item: createField({ name, ...value }) }
  const hasDefault =
    property.defaultValue !== undefined || terms['Core.ComputedDefaultValue'] === true
  return { ...about, ...value, required: !nullable && !hasDefault }
}

/** What a new entity starts with. An untouched checkbox means no, where a value is needed. */
export function defaultOf({ type, defaultValue, nullable, isCollection }: Property): unknown {
  if (isCollection || defaultValue === null) return undefined
  if (type === 'Edm.Boolean' && (defaultValue !== undefined || !nullable))
    return isTrue(defaultValue)
  if (defaultValue === undefined || !isNumeric(type)) return defaultValue
  return Number.isFinite(Number(defaultValue)) ? toNumber(String(defaultValue)) : undefined
}

export function isNumeric(type: string): boolean {
  return INTEGER_TYPE.test(type) || FRACTION_TYPE.test(type)
}

function inputFor(model: Model, property: Property, outer: string[]): Partial<FieldInit> {
  const { type, terms, members, isFlags, maxLength } = property
  if (members && isFlags)
    return { kind: 'text', placeholder: members.map(({ name }) => name).join() }
  if (members) {
    const options = members.map((member) => ({ value: member.name, label: labelOf(member) }))
    return { kind: 'choice', options }
  }
  const allowed = toList(terms['Validation.AllowedValues']).map((its) => getOwn(its, 'Value'))
  if (allowed.length > 0 && allowed.every((its) => its !== undefined && its !== null)) {
    const typed = allowed.map((defaultValue) => defaultOf({ ...property, defaultValue }))
    return { kind: 'choice', options: typed.map((value) => ({ value, label: String(value) })) }
  }
  if (isNumeric(type)) return numberInput(property)

  const complex = model.structure(type)
  if (complex?.key.length === 0 && !outer.includes(type) && outer.length < DEEPEST) {
    const fields = [...complex.properties.values()].filter(isStructural).map((member) =>
      createField({
        ...fieldOf(model, member, [...outer, type]),
        ...(isComputed(member) && { readOnly: true, required: false }),
      }),
    )
    if (fields.length > 0) return { kind: 'object', fields }
  }
  if (type === 'Edm.Guid') return { kind: 'text', pattern: GUID.source }
  if (type !== 'Edm.String') return { kind: KINDS.get(type) ?? 'json' }
  return {
    kind: terms['UI.MultiLineText'] === true ? 'textarea' : 'text',
    maxLength,
    pattern: asString(terms['Validation.Pattern']),
  }
}

function numberInput({ type, terms, precision, scale }: Property): Partial<FieldInit> {
  const bound = (term: string) => {
    const value = terms[`Validation.${term}`]
    return typeof value === 'number' ? value : asString(value)
  }
  // Many a service leaves the scale out and takes fractions all the same.
  const places = type === 'Edm.Decimal' && isDigitCount(scale) ? scale : undefined
  const largest =
    places !== undefined && isDigitCount(precision) && precision >= places
      ? `0${'9'.repeat(precision - places)}.${'9'.repeat(places)}`.replace(/^0\B|\.$/g, '')
      : undefined
  const [min, max] = RANGES.get(type) ?? [largest && `-${largest}`, largest]
  return {
    kind: INTEGER_TYPE.test(type) ? 'integer' : 'decimal',
    min: bound('Minimum') ?? min,
    max: bound('Maximum') ?? max,
    step: places === undefined ? undefined : places > 0 ? `0.${'1'.padStart(places, '0')}` : 1,
  }
}

function isDigitCount(count: number | undefined): count is number {
  return count !== undefined && Number.isInteger(count) && count >= 0 && count <= LONGEST_DECIMAL
}
