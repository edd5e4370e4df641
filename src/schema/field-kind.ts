import type { FieldKind } from '../model/field.js'
import { asString, isObject, toList, type JsonObject } from '../model/json.js'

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
