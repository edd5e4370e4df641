import type { FieldInit, FieldOption } from '../../model/field.js'
import type { Form } from '../../model/form.js'
import {
  asNumber,
  asString,
  getOwn,
  isObject,
  isTrue,
  mapValues,
  toList,
  type JsonObject,
} from '../../model/json.js'
import { anchored, fromInputType } from '../http/input-kinds.js'
import { toText } from '../http/to-text.js'
import { readLink, readLinks } from './links.js'
import { associationLink } from './repository/entity.js'

/** Spring's pattern for `@NotBlank`, which would also refuse a second line. */
const NOT_BLANK = '^(?=\\s*\\S).*$'

/** A property of a template. `node` carries the template. */
export function readProperty(property: JsonObject, node: JsonObject, base: string): FieldInit {
  const name = property.name as string
  const field: FieldInit = {
    name,
    ...(property.type ? fromInputType(property.type) : untypedKind(property, sampleOf(node, name))),
    help: asString(property.description),
    label: asString(property.prompt),
    required: isTrue(property.required),
    readOnly: isTrue(property.readOnly) || undefined,
    value: property.value === '' || property.value === null ? undefined : property.value,
    placeholder: asString(property.placeholder),
    pattern: property.regex === NOT_BLANK ? '\\S' : anchored(asString(property.regex)),
    min: asNumber(property.min) ?? asString(property.min),
    max: asNumber(property.max) ?? asString(property.max),
    step: asNumber(property.step),
    minLength: asNumber(property.minLength),
    maxLength: asNumber(property.maxLength),
  }
  if (property.type === 'range') Object.assign(field, rangeShape(property, node))
  const choice = readOptions(property, field, node, base)
  const isUnseen = (choice?.value ?? field.value) === undefined && !Object.hasOwn(node, name)
  // An association's value is behind its link, which describing reads.
  const unread = isUnseen && associationLink(readLinks(node), name) && { writeOnly: true }
  if (choice) return { ...field, ...choice, ...unread }
  if (unread && !property.type) return { ...field, ...unread, kind: 'relation' }
  if (field.kind === 'decimal' && field.step === 1) field.kind = 'integer'
  // The specification makes every value a string, whatever the type.
  if (field.kind === 'boolean' && field.value !== undefined) field.value = isTrue(field.value)
  if (field.kind === 'decimal' || field.kind === 'integer') field.value = numberIfExact(field.value)
  return field
}

/** The stored value, or on a list a member's. */
function sampleOf(node: JsonObject, name: string): unknown {
  if (Object.hasOwn(node, name)) return node[name]
  const members = isObject(node._embedded)
    ? Object.values(node._embedded).filter(Array.isArray)
    : []
  return members
    .flat()
    .map((member) => getOwn(member, name))
    .find((value) => value !== undefined && value !== null)
}

/** What the bounds of a `range` limit. Spring gives that type to whatever has a `@Size`. */
function boundedBy(property: JsonObject, node: JsonObject): 'number' | 'text' | 'list' | undefined {
  const { name, value, step, min, max, regex } = property
  const sample = sampleOf(node, name as string) ?? (value === '' ? undefined : numberIfExact(value))
  if (Array.isArray(sample) || associationLink(readLinks(node), name as string)) return 'list'
  const isNoLength = (bound: unknown) => bound !== undefined && !/^\d+$/.test(toText(bound))
  if (step !== undefined || isNoLength(min) || isNoLength(max)) return 'number'
  if (typeof sample === 'string' || regex) return 'text'
  if (isObject(sample)) return 'list'
  return sample === undefined || sample === null ? undefined : 'number'
}

function rangeShape(property: JsonObject, node: JsonObject): Partial<FieldInit> {
  const bounded = boundedBy(property, node)
  if (bounded === 'number') return {}
  const [min, max] = [asNumber(property.min), asNumber(property.max)]
  const unbounded = { min: undefined, max: undefined }
  if (bounded === 'list') return { ...unbounded, kind: 'json', minItems: min, maxItems: max }
  return { ...unbounded, kind: 'text', ...(bounded && { minLength: min, maxLength: max }) }
}

/** A `range` that may be either takes text, and sends it as a number if it is one within bounds. */
export function withNumbersInRange(properties: JsonObject[], node: JsonObject): Form['wrap'] {
  const unsure = properties.filter((one) => one.type === 'range' && !boundedBy(one, node))
  if (unsure.length === 0) return undefined
  return (values) =>
    mapValues(values, (value, name) => {
      const property = unsure.find((one) => one.name === name)
      const number = property && numberIfExact(value)
      const [min = 0, max = 100] = [asNumber(property?.min), asNumber(property?.max)]
      return typeof number === 'number' && number >= min && number <= max ? number : value
    })
}

/** Spring names no type for booleans and objects, and text would overwrite them with a string. */
function untypedKind({ kind }: JsonObject, value: unknown): Pick<FieldInit, 'kind'> {
  // `relkit/store` names the kinds that HAL-FORMS has no type for.
  if (kind === 'datetime' || kind === 'json') return { kind }
  if (typeof value === 'boolean') return { kind: 'boolean' }
  if (typeof value === 'number' || typeof value === 'bigint') return { kind: 'decimal' }
  return { kind: typeof value === 'object' && value !== null ? 'json' : 'text' }
}

function numberIfExact(value: unknown): unknown {
  return typeof value === 'string' && String(Number(value)) === value ? Number(value) : value
}

function readOptions(
  { options, type }: JsonObject,
  field: FieldInit,
  node: JsonObject,
  base: string,
): Partial<FieldInit> | undefined {
  if (!isObject(options)) return undefined
  const labelKey = asString(options.promptField) ?? 'prompt'
  const valueKey = asString(options.valueField) ?? 'value'
  const link = readLink('options', options.link)
  if (!Array.isArray(options.inline) && !link) return undefined

  const minItems = asNumber(options.minItems)
  const maxItems = asNumber(options.maxItems)
  const given = field.kind === 'decimal' ? numberIfExact(field.value) : field.value
  const selected = toList(options.selectedValues ?? given)
  // With no maxItems the specification allows many, but Spring leaves it off single values too.
  const stored = getOwn(node, field.name) ?? field.value
  const multiple =
    maxItems === undefined
      ? type !== 'radio' && (stored === undefined || Array.isArray(stored) || selected.length > 1)
      : maxItems > 1
  return {
    kind: 'choice',
    required: field.required || (minItems ?? 0) > 0,
    ...(multiple && { multiple, minItems, maxItems }),
    ...(selected.length > 0 && { value: multiple ? selected : selected[0] }),
    ...(Array.isArray(options.inline)
      ? { options: options.inline.map((option) => readOption(option, labelKey, valueKey)) }
      : link && { optionsSource: { href: link.href, base, labelKey, valueKey } }),
  }
}

function readOption(option: unknown, labelKey: string, valueKey: string): FieldOption {
  if (!isObject(option)) return { value: option, label: toText(option) }
  const value = option[valueKey] ?? option[labelKey]
  return { value, label: toText(option[labelKey] ?? value) }
}
