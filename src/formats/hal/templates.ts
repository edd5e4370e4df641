import type { FieldInit, FieldOption } from '../../model/field.js'
import type { FormInit } from '../../model/form.js'
import {
  asNumber,
  asString,
  getOwn,
  isObject,
  isTrue,
  toList,
  type JsonObject,
} from '../../model/json.js'
import { anchored, fromInputType } from '../input-kinds.js'
import { toText } from '../to-text.js'
import { readLink, selfLink } from './links.js'

const TITLE_BY_METHOD = new Map([
  ['GET', 'Search'],
  ['PUT', 'Edit'],
  ['PATCH', 'Edit'],
  ['DELETE', 'Delete'],
])

/** The HAL-FORMS templates of a node. */
export function readTemplates(
  node: JsonObject,
  documentUrl: string,
  isDocument: boolean,
): FormInit[] {
  if (!isObject(node._templates)) return []
  const requestedTarget = isDocument ? new URL(documentUrl).searchParams.get('_htarget') : null
  return Object.entries(node._templates).flatMap(([name, template]) => {
    if (!isObject(template)) return []
    const method = asString(template.method)?.toUpperCase() ?? 'GET'
    const target = requestedTarget ?? asString(template.target)
    return {
      name,
      title:
        asString(template.title) ??
        (name === 'default' ? (TITLE_BY_METHOD.get(method) ?? 'Submit') : undefined),
      method,
      // Only an embedded node with no link of its own needs telling where its document is.
      target: target ?? (isDocument || selfLink(node) ? undefined : documentUrl),
      contentType: asString(template.contentType),
      fields: toList(template.properties).flatMap((property) =>
        isObject(property) && asString(property.name)
          ? readProperty(property, node, documentUrl)
          : [],
      ),
    }
  })
}

function readProperty(property: JsonObject, node: JsonObject, base: string): FieldInit {
  const name = property.name as string
  const field: FieldInit = {
    name,
    ...(property.type ? fromInputType(property.type) : untypedKind(property, getOwn(node, name))),
    help: asString(property.description),
    label: asString(property.prompt),
    required: isTrue(property.required),
    readOnly: isTrue(property.readOnly) || undefined,
    value: property.value === '' || property.value === null ? undefined : property.value,
    placeholder: asString(property.placeholder),
    pattern: anchored(asString(property.regex)),
    min: asNumber(property.min) ?? asString(property.min),
    max: asNumber(property.max) ?? asString(property.max),
    step: asNumber(property.step),
    minLength: asNumber(property.minLength),
    maxLength: asNumber(property.maxLength),
  }
  const choice = readOptions(property, field, node, base)
  if (choice) return { ...field, ...choice }
  if (field.kind === 'decimal' && field.step === 1) field.kind = 'integer'
  // The specification makes every value a string, whatever the type.
  if (field.kind === 'boolean' && field.value !== undefined) field.value = isTrue(field.value)
  if (field.kind === 'decimal' || field.kind === 'integer') field.value = numberIfExact(field.value)
  return field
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
