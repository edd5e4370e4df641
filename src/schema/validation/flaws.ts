import { asNumber, isObject, toList, type JsonObject } from '../../model/json.js'
import { toRegExp } from '../pattern.js'
import { COUNTS, numeric, TYPES } from './assertions.js'

type Shape = [keywords: string[], expected: string, holds: (value: unknown) => boolean]

const isText = (value: unknown) => typeof value === 'string'
const isFlag = (value: unknown) => typeof value === 'boolean'
const isNumber = (value: unknown) => numeric(value) !== undefined
const oneOrMany = (holds: Shape[2]) => (value: unknown) => toList(value).every(holds)
const mapOf = (holds: Shape[2]) => (value: unknown) =>
  isObject(value) && Object.values(value).every((each) => each === undefined || holds(each))

const SHAPES: Shape[] = [
  [['$ref', '$dynamicRef', '$recursiveRef', 'format'], 'text', isText],
  [['type'], `among ${TYPES.join(', ')}`, oneOrMany((its) => its === 'any' || TYPES.includes(its))],
  [['enum'], 'a list', Array.isArray],
  [['minimum', 'maximum'], 'a number', isNumber],
  [['exclusiveMinimum', 'exclusiveMaximum'], 'a number', (its) => isNumber(its) || isFlag(its)],
  [['multipleOf'], 'a number above zero', (its) => Number(numeric(its)) > 0],
  [COUNTS, 'a number', (its) => asNumber(its) !== undefined],
  [['minContains', 'maxContains'], 'a number', Number.isFinite],
  [['uniqueItems'], 'true or false', isFlag],
  [['required'], 'a list of names', (its) => isFlag(its) || oneOrMany(isText)(its)],
  [['pattern'], 'a regular expression', (its) => toRegExp(its) !== undefined],
  [
    ['patternProperties'],
    'keyed by regular expressions',
    (its) => Object.keys(its as object).every(toRegExp),
  ],
  [['properties', 'patternProperties', 'dependentSchemas'], 'a map of schemas', mapOf(isSchema)],
  [
    ['dependencies', 'dependentRequired'],
    'a map of names or schemas',
    mapOf((its) => isSchema(its) || oneOrMany(isText)(its)),
  ],
  [['allOf', 'anyOf', 'oneOf', 'extends', 'items'], 'made of schemas', oneOrMany(isSchema)],
  [['prefixItems'], 'a list of schemas', (its) => Array.isArray(its) && its.every(isSchema)],
  [
    [
      ...['not', 'if', 'then', 'else', 'contains', 'additionalItems', 'unevaluatedItems'],
      ...['propertyNames', 'additionalProperties', 'unevaluatedProperties'],
    ],
    'a schema',
    isSchema,
  ],
]

/** The keywords of one schema that are too malformed to apply. */
export function flawsOf(json: JsonObject, pointer: string): string[] {
  return SHAPES.flatMap(([keywords, expected, holds]) =>
    keywords
      .filter((keyword) => json[keyword] != null && !holds(json[keyword]))
      .map((keyword) => `#${pointer}/${keyword} must be ${expected}`),
  )
}

export function isSchema(value: unknown): boolean {
  return isObject(value) || typeof value === 'boolean'
}
