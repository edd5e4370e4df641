import type { Field, FieldKind } from '../model/field.js'
import {
  asNumber,
  asString,
  isObject,
  toList,
  withoutUndefined,
  type JsonObject,
} from '../model/json.js'
import { toRegExp } from './pattern.js'

const KIND_BY_FORMAT = new Map<unknown, FieldKind>([
  ['date', 'date'],
  ['time', 'time'],
  ['date-time', 'datetime'],
  ['email', 'email'],
  ['idn-email', 'email'],
  ['uri', 'url'],
  ['iri', 'url'],
  ['url', 'url'],
  ['password', 'password'],
  ['color', 'color'],
  ['phone', 'tel'],
  ['tel', 'tel'],
  ['binary', 'file'],
  ['textarea', 'textarea'],
  ['markdown', 'textarea'],
  ['html', 'textarea'],
])
const KIND_BY_TYPE = new Map<unknown, FieldKind>([
  ['boolean', 'boolean'],
  ['integer', 'integer'],
  ['number', 'decimal'],
])
const TYPE_BY_KEYWORD = Object.entries({
  object: ['properties'],
  array: ['items', 'prefixItems'],
  string: ['pattern', 'minLength', 'maxLength', 'format', 'contentMediaType'],
  number: ['minimum', 'maximum', 'multipleOf'],
})
const LONG_TEXT = 255

/** The types that a schema allows besides null. If it names none, the one that its keywords imply. */
export function typesOf(keywords: JsonObject): unknown[] {
  const named = toList(keywords.type).filter(
    (type, _, all) => type !== 'null' && !(type === 'integer' && all.includes('number')),
  )
  if (keywords.type !== undefined) return named
  return toList(TYPE_BY_KEYWORD.find(([, signs]) => signs.some((sign) => sign in keywords))?.[0])
}

/** The input for a value of one type. */
export function kindOf(type: unknown, keywords: JsonObject): FieldKind {
  const { properties, items, prefixItems } = keywords
  switch (type) {
    case 'string':
      return KIND_BY_FORMAT.get(keywords.format) ?? textKind(keywords)
    case 'object':
      return isObject(properties) && Object.keys(properties).length > 0 ? 'object' : 'json'
    case 'array':
      return isObject(items) && prefixItems === undefined ? 'array' : 'json'
    default:
      return KIND_BY_TYPE.get(type) ?? 'json'
  }
}

function textKind({ contentMediaType, contentEncoding, maxLength }: JsonObject): FieldKind {
  const mediaType = asString(contentMediaType)
  if (!mediaType) return Number(maxLength) > LONG_TEXT ? 'textarea' : 'text'
  return contentEncoding || /^text\/|[/+](json|xml|yaml)\b/.test(mediaType) ? 'textarea' : 'file'
}

export function constraintsOf(type: unknown, keywords: JsonObject): Partial<Field> {
  const number = (keyword: string) => asNumber(keywords[keyword])
  if (type === 'array')
    return withoutUndefined({ minItems: number('minItems'), maxItems: number('maxItems') })
  if (type === 'string') {
    return withoutUndefined({
      minLength: number('minLength'),
      maxLength: number('maxLength'),
      pattern: toRegExp(keywords.pattern) && (keywords.pattern as string),
      accept: kindOf(type, keywords) === 'file' ? asString(keywords.contentMediaType) : undefined,
    })
  }
  if (type !== 'integer' && type !== 'number') return {}
  // A field's bounds are inclusive. For a decimal, the schema itself refuses the bound.
  const bound = (inclusive: unknown, exclusive: unknown, inwards: 1 | -1) => {
    const open = asNumber(exclusive === true ? inclusive : exclusive)
    if (open === undefined)
      return typeof inclusive === 'bigint' ? String(inclusive) : asNumber(inclusive)
    return type === 'integer' ? inwards * (Math.floor(inwards * open) + 1) : open
  }
  const min = bound(keywords.minimum, keywords.exclusiveMinimum, 1)
  const max = bound(keywords.maximum, keywords.exclusiveMaximum, -1)
  // Steps count from the minimum, and multiples from zero.
  const step = number('multipleOf')
  const isAligned = step && Number.isInteger(Number((Number(min ?? 0) / step).toPrecision(12)))
  return withoutUndefined({ min, max, step: isAligned ? step : undefined })
}
