import type { FieldError } from '../../model/errors/validation-error.js'
import { humanize } from '../../model/humanize.js'
import { asString, toList } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Schema } from '../../model/schema.js'
import { stringifyJson } from '../../model/stringify-json.js'
import type { Failure } from './failure.js'

const NOUNS = new Map<unknown, string>(
  Object.entries({
    string: 'text',
    integer: 'a whole number',
    number: 'a number',
    boolean: 'true or false',
    array: 'a list',
    object: 'an object',
    null: 'null',
  }),
)
const FORMATS = new Map<unknown, string>(
  Object.entries({
    email: 'e-mail address',
    uri: 'URL',
    'uri-reference': 'URL',
    'date-time': 'date and time',
    'iso-time': 'time',
    uuid: 'UUID',
  }),
)
const MAX_LISTED = 10
const MAX_LABEL_LENGTH = 100
const MAX_POINTERS_LENGTH = 100_000

export function toFieldErrors(failures: Failure[], schema: Schema): FieldError[] {
  // Many errors below one huge key would each repeat it.
  let room = MAX_POINTERS_LENGTH
  const placed = failures
    .filter(
      ({ keys }, index) =>
        (room -= keys.reduce((sum, key) => sum + key.length, 0)) > 0 || index === 0,
    )
    .map((failure) => ({ ...failure, pointer: toPointer(failure.keys) }))
  const mistyped = new Set(placed.filter((its) => its.keyword === 'type').map((its) => its.pointer))
  const errors = placed
    .filter(({ keyword, pointer }) => keyword === 'type' || !mistyped.has(pointer))
    .map((failure) => ({
      pointer: failure.pointer,
      message: `${labelAt(failure.keys, schema)} ${complaintOf(failure)}`,
    }))
  return [...new Map(errors.map((error) => [error.pointer + error.message, error])).values()]
}

function labelAt(keys: string[], schema: Schema): string {
  const key = keys.at(-1)
  if (key === undefined) return 'The value'
  if (!/^\d+$/.test(key)) {
    const title = asString(schema.at(toPointer(keys))?.keywords.title)
    return title ?? humanize(key.slice(0, MAX_LABEL_LENGTH))
  }
  return `${keys.length > 1 ? `${labelAt(keys.slice(0, -1), schema)} item` : 'Item'} ${Number(key) + 1}`
}

function complaintOf({ keyword, schema }: Failure): string {
  const expected = schema[keyword]
  const count = (one: string, many = `${one}s`) =>
    `${String(expected)} ${expected === 1 ? one : many}`
  const limit = keyword.startsWith('min') ? 'at least' : 'at most'
  switch (keyword) {
    case 'required':
      return 'is required'
    case 'type': {
      const types = toList(expected).filter((type, _, all) => type !== 'null' || all.length === 1)
      return `must be ${types.map((type) => NOUNS.get(type)).join(' or ')}`
    }
    case 'const':
      return `must be ${stringifyJson(expected)}`
    case 'enum': {
      const values = toList(expected).map((value) => asString(value) ?? stringifyJson(value))
      const isListed = values.length > 0 && values.length <= MAX_LISTED
      return isListed ? `must be one of: ${values.join(', ')}` : 'must be one of the allowed values'
    }
    case 'minimum':
    case 'maximum':
      return `must be ${limit} ${String(expected)}`
    case 'exclusiveMinimum':
      return `must be greater than ${String(expected)}`
    case 'exclusiveMaximum':
      return `must be less than ${String(expected)}`
    case 'multipleOf':
      return `must be a multiple of ${String(expected)}`
    case 'minLength':
    case 'maxLength':
      return `must have ${limit} ${count('character')}`
    case 'minItems':
    case 'maxItems':
      return `must have ${limit} ${count('item')}`
    case 'minProperties':
    case 'maxProperties':
      return `must have ${limit} ${count('property', 'properties')}`
    case 'pattern':
      return 'is not in the expected format'
    case 'effort':
      return 'takes too much work to check against its pattern'
    case 'format':
      return `must be a valid ${FORMATS.get(expected) ?? String(expected)}`
    case 'uniqueItems':
      return 'must not have the same item twice'
    case 'contains':
      return 'does not have the right number of matching items'
    case 'propertyNames':
      return 'has a property whose name is not allowed'
    case 'anyOf':
    case 'oneOf':
      return 'does not match any of the allowed alternatives'
    case 'ambiguous':
      return 'matches more than one alternative, and must match only one'
    default:
      return 'is not allowed'
  }
}
