import { asNumber, asString, toList, type JsonObject } from '../../model/json.js'
import type { Dialect } from '../dialect.js'
import { toRegExp } from '../pattern.js'
import { isNumeric } from './decimal.js'
import { toJson } from './to-json.js'

export const TYPES: unknown[] = [
  'null',
  'boolean',
  'integer',
  'number',
  'string',
  'array',
  'object',
]
export const COUNTS: string[] = ['Length', 'Items', 'Properties'].flatMap((what) => [
  `min${what}`,
  `max${what}`,
])

/** The keywords that hold no schema, as 2020-12 writes them. One that is malformed is left out. */
export function assertionsOf(json: JsonObject, { checksFormats }: Dialect): JsonObject {
  const types = [...new Set([...toList(json.type), ...(json.nullable === true ? ['null'] : [])])]
  const hasTypes = toList(json.type).length > 0 && types.every((type) => TYPES.includes(type))
  const divisor = numeric(json.multipleOf ?? json.divisibleBy)
  return {
    type: hasTypes ? types : undefined,
    const: json.const === undefined ? undefined : toJson(json.const),
    enum: Array.isArray(json.enum) ? toJson(json.enum) : undefined,
    ...bound(json, 'minimum', 'exclusiveMinimum'),
    ...bound(json, 'maximum', 'exclusiveMaximum'),
    multipleOf: Number(divisor) > 0 ? divisor : undefined,
    ...Object.fromEntries(COUNTS.map((keyword) => [keyword, asNumber(json[keyword])])),
    pattern: toRegExp(json.pattern) && json.pattern,
    // A time input has no offset to give, and `iso-time` asks for none.
    format: checksFormats ? asString(json.format)?.replace(/^time$/, 'iso-time') : undefined,
    uniqueItems: json.uniqueItems === true || undefined,
  }
}

/** Up to draft 04, the exclusive keyword is a flag on the other. */
function bound(json: JsonObject, inclusive: string, exclusive: string): JsonObject {
  return json[exclusive] === true
    ? { [exclusive]: numeric(json[inclusive]) }
    : { [inclusive]: numeric(json[inclusive]), [exclusive]: numeric(json[exclusive]) }
}

export function numeric(value: unknown): unknown {
  return isNumeric(value) ? value : asNumber(value)
}
