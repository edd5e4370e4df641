import { toList, withoutUndefined, type JsonObject } from '../../../model/json.js'
import type { DocumentFile } from './parse.js'

const TYPES = new Set(['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'])
/** What generators write when they pass on their own language's names. */
const OTHER_TYPES = new Map([
  ...['int', 'int32', 'int64', 'long'].map((name) => [name, 'integer'] as const),
  ...['float', 'double', 'decimal'].map((name) => [name, 'number'] as const),
  ...['file', 'text', 'date', 'datetime', 'uuid'].map((name) => [name, 'string'] as const),
  ['bool', 'boolean'],
])
const ANNOTATIONS = /^(title|description|default|readOnly|writeOnly|deprecated|examples?|x-.*)$/
const NUMBERS = ['default', 'const', 'enum', 'minimum', 'maximum']
/** A schema with none of these, and a standard type, needs no change. Most are so. */
const QUIRKS = [...NUMBERS, 'nullable', 'x-nullable', 'discriminator', 'format', 'contentMediaType']

/** One schema object in the words of JSON Schema. The schemas within it are left as they are. */
export function standardKeywords(written: JsonObject, file: DocumentFile): JsonObject {
  if (!QUIRKS.some((keyword) => keyword in written) && isStandard(written.type)) return written
  const json = hasLongInteger(written) ? { ...written, ...numbersOf(file.exact(written)) } : written
  const { type, discriminator, enum: values } = json
  const changes: JsonObject[] = []

  if (!isStandard(type)) changes.push({ type: standardType(type) })
  if (isFile(json)) changes.push({ format: 'binary' })
  if (typeof discriminator === 'string')
    changes.push({ discriminator: { propertyName: discriminator } })
  if (Array.isArray(values) && values.length === 0) changes.push({ enum: undefined })
  if (Array.isArray(values) && values.length === 1 && values[0] === null)
    changes.push({ type: 'null' })

  const changed = changes.length > 0 ? withoutUndefined(Object.assign({}, json, ...changes)) : json
  return json.nullable === true || json['x-nullable'] === true ? orNull(changed) : changed
}

/** True if parsing has rounded an integer that a form would send, or would be held to. */
export function hasLongInteger(json: JsonObject): boolean {
  // The limits of 64 bits are on every other integer, and no one's input comes near them.
  const isNear = (bound: unknown) => isLong(bound) && Math.abs(Number(bound)) < 2 ** 63
  const { default: preset, const: only, enum: values, minimum, maximum } = json
  return isLong(preset) || isLong(only) || isLong(values) || isNear(minimum) || isNear(maximum)
}

function isLong(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isLong)
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER
}

function numbersOf(json: JsonObject): JsonObject {
  return withoutUndefined(Object.fromEntries(NUMBERS.map((keyword) => [keyword, json[keyword]])))
}

function isStandard(type: unknown): boolean {
  return Array.isArray(type)
    ? type.every(isStandard)
    : type === undefined || TYPES.has(type as string)
}

/** A type that means nothing constrains nothing. */
function standardType(type: unknown): unknown {
  // YAML reads an unquoted `null` in a list of types as the value.
  const names = toList(type).map((its) => String(its).toLowerCase())
  const types = names.map((name) => OTHER_TYPES.get(name) ?? name)
  if (types.length === 0 || !types.every((name) => TYPES.has(name))) return undefined
  return types.length > 1 ? types : types[0]
}

function isFile({ type, format, contentMediaType, contentEncoding }: JsonObject): boolean {
  if (type === 'file' || format === 'file') return true
  const isBytes = typeof contentMediaType === 'string' && !/json|xml|^text\//.test(contentMediaType)
  return isBytes && format === undefined && (contentEncoding ?? 'binary') === 'binary'
}

/** `nullable` beside a reference or a union means "or null", though JSON Schema would read "and". */
function orNull({ nullable, 'x-nullable': _, ...json }: JsonObject): JsonObject {
  const { type, enum: values, oneOf, anyOf, allOf, $ref } = json
  if (!(oneOf ?? anyOf ?? allOf ?? $ref)) {
    return withoutUndefined({
      ...json,
      nullable: true,
      type: type === undefined ? type : [...new Set([...toList(type), 'null'])],
      enum: Array.isArray(values) && !values.includes(null) ? [...values, null] : values,
    })
  }
  const entries = Object.entries(json)
  const outer = entries.filter(([keyword]) => ANNOTATIONS.test(keyword))
  const inner = entries.filter(([keyword]) => !ANNOTATIONS.test(keyword))
  const isOnlyUnion = inner.length === 1 && (oneOf ?? anyOf)
  const branches = isOnlyUnion ? toList(oneOf ?? anyOf) : [Object.fromEntries(inner)]
  return { ...Object.fromEntries(outer), anyOf: [...branches, { type: 'null' }] }
}
