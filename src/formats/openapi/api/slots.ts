import { getOwn, isObject, setOwn, toList, type JsonObject } from '../../../model/json.js'
import { parseJson } from '../../../model/parse-json.js'
import { valueAt } from '../../../model/pointer.js'
import type { Schema } from '../../../model/schema.js'
import { stringifyJson } from '../../../model/stringify-json.js'
import { queryOf, withoutParameters, withQuery } from '../../../model/url.js'
import { plainName } from '../../guesses/pages/facts.js'
import { toText } from '../../http/to-text.js'
import type { Operation, Parameter } from '../document/types.js'
import { isArray, propertiesOf } from './shapes.js'

/** A place for one value in a URL's query: a parameter, or a part of one that is an object. */
export interface Slot {
  /** The name in the query. */
  parameter: string
  /** The keys within it, if it holds JSON. */
  keys: string[]
  /** Its own name: `limit` for `filter[limit]`. */
  name: string
  /** Its whole name, in lower case and without punctuation. */
  plain: string
  schema: Schema | undefined
  description: string
  required: boolean
  /** What joins the members of a list. The name is repeated if there is none. */
  separator?: string
  /** True for an object that takes any key. */
  isOpen?: boolean
}

const SEPARATORS = new Map([
  ['spaceDelimited', ' '],
  ['pipeDelimited', '|'],
])
/** The parts that a JSON parameter with no schema may name in its description. */
const TOLD_PARTS = /\b(where|order|offset|skip|limit|include)\b/g
const JSON_DEPTH = 32

const known = new WeakMap<Operation, Slot[]>()

export function slotsOf(operation: Operation): Slot[] {
  let slots = known.get(operation)
  if (!slots) {
    slots = operation.parameters.filter((its) => its.in === 'query').flatMap(slotsIn)
    known.set(operation, slots)
  }
  return slots
}

function slotsIn(parameter: Parameter): Slot[] {
  const { name, schema, required, style, explode, description = '' } = parameter
  const isJoined = isArray(schema) && !explode
  const whole: Slot = {
    parameter: name,
    keys: [],
    name: /([^[\].]+)[[\]]*$/.exec(name)?.[1] ?? name,
    plain: plainName(name),
    schema,
    description: description || describe(schema),
    required,
    separator: isJoined ? (SEPARATORS.get(style ?? '') ?? ',') : undefined,
  }
  const told = /\bJSON\b/.test(description)
    ? new Set(description.match(TOLD_PARTS))
    : new Set<string>()
  const declared = isArray(schema) ? [] : [...propertiesOf(schema)]
  const isTold = declared.length === 0 && told.has('where') && told.has('limit')
  const parts = isTold ? [...told].map((key) => [key, undefined] as const) : declared
  if (parts.length === 0) return [{ ...whole, isOpen: style === 'deepObject' }]

  const isJson = isTold || /json/.test(parameter.mediaType ?? '')
  // An object's properties are parameters of their own unless it says otherwise, but a `page` has no `number` of its own.
  const isBracketed = style === 'deepObject' || name === 'page'
  return parts.map(([key, part]) => ({
    parameter: isJson ? name : isBracketed ? `${name}[${key}]` : key,
    keys: isJson ? [key] : [],
    name: key,
    plain: plainName(isJson || isBracketed ? name + key : key),
    schema: part,
    description: describe(part),
    isOpen: key === 'where',
    required: required && toList(schema?.keywords.required).includes(key),
  }))
}

function describe(schema: Schema | undefined): string {
  return toText(schema?.keywords.description ?? '')
}

/** The slot for one key of a slot that takes any object, such as `where`. */
export function within(slot: Slot, key: string, schema?: Schema): Slot {
  const place =
    slot.keys.length > 0
      ? { keys: [...slot.keys, key] }
      : { parameter: `${slot.parameter}[${key}]` }
  return { ...slot, ...place, name: key, schema, description: '', required: false, isOpen: false }
}

/** What a URL has in a slot: text, a list of texts, or any JSON. */
export function readSlot(url: string, { parameter, keys, separator }: Slot): unknown {
  const values = queryOf(url).getAll(parameter).filter(Boolean)
  if (keys.length > 0) return valueAt(objectIn(values[0]), keys)
  const all = separator ? values.flatMap((value) => value.split(separator)) : values
  return all.length > 1 ? all : all[0]
}

/** The URL with a value in a slot, or with the slot emptied. All else stays as it is. */
export function writeSlot(url: string, slot: Slot, value: unknown): string {
  const { parameter, keys, separator } = slot
  if (value === undefined && readSlot(url, slot) === undefined) return url
  let texts = toList(value).map(toText)
  if (keys.length > 0) {
    const object = withValue(objectIn(queryOf(url).get(parameter)), keys, value)
    texts = object ? [stringifyJson(object)] : []
  } else if (separator && texts.length > 0) texts = [texts.join(separator)]
  return withQuery(
    withoutParameters(url, [parameter]),
    texts.map((text) => [parameter, text]),
  )
}

function objectIn(text: string | null | undefined): unknown {
  try {
    return text ? parseJson(text, '', JSON_DEPTH).value : undefined
  } catch {
    return undefined
  }
}

/** Gives `undefined` for an object that is left empty. */
function withValue(
  holder: unknown,
  [key = '', ...rest]: string[],
  value: unknown,
): JsonObject | undefined {
  const object = { ...(isObject(holder) && holder) }
  const member = rest.length > 0 ? withValue(getOwn(object, key), rest, value) : value
  if (member === undefined) delete object[key]
  else setOwn(object, key, member)
  return Object.keys(object).length > 0 ? object : undefined
}
