import type { FieldError } from '../model/errors/validation-error.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../model/json.js'
import { internalsOf } from '../model/lazy-resource.js'
import { memberOf } from '../model/lazy.js'
import { toPointer } from '../model/pointer.js'
import type { Problem } from '../model/reading.js'
import type { Resource } from '../model/resource.js'

const MESSAGE_KEYS = [
  'detail',
  'message',
  'error_description',
  'description',
  'msg',
  'reason',
  'defaultMessage',
  'title',
  'error',
]
const LIST_KEYS = [
  'errors',
  'violations',
  'invalid-params',
  'invalid_params',
  'invalidParams',
  'fieldErrors',
  'field_errors',
  'details',
  'detail',
  'issues',
]
const FIELD_KEYS = ['propertyPath', 'field', 'property', 'name', 'param', 'path', 'loc']
const GENERAL_KEYS = ['non_field_errors', '__all__', 'base', '']
const LONGEST_TEXT = 300

/** What an error response says: by its format, else by RFC 9457 and the usual shapes. */
export function readProblem(resource: Resource): Problem {
  const { reading, origin } = internalsOf(resource)
  const own = memberOf(reading, 'problem')
  if (own) return own
  const json = origin.source?.json
  if (json !== undefined) return problemOf(json)
  const text = origin.source?.encoding ? undefined : asString(resource.data)
  return { message: text ? text.trim().slice(0, LONGEST_TEXT) : resource.title, fieldErrors: [] }
}

export function problemOf(json: unknown): Problem {
  if (!isObject(json)) return split(undefined, fromList(toList(json), []))
  const body = isObject(json.error) ? json.error : json
  const message = messageOf(body)
  const listed = [...LIST_KEYS.map((key) => body[key]), getOwn(body._embedded, 'errors')].find(
    (value) => typeof value === 'object' && value !== null,
  )
  if (Array.isArray(listed)) return split(message, fromList(listed, []))
  if (isObject(listed)) return split(message, fromMap(listed, []))
  // Django and Rails send the bare map. Its values are lists, which sets it apart from other bodies.
  const lists = Object.entries(body).filter(
    ([, value]) => typeof value === 'object' && value !== null,
  )
  const isBareMap = message === undefined && !('status' in body && typeof body.status === 'number')
  if (!isBareMap) return split(message, [])
  return split(message, fromMap(lists.length > 0 ? Object.fromEntries(lists) : body, []))
}

/** Errors that concern no field join the message. */
function split(message: string | undefined, errors: FieldError[]): Problem {
  const general = errors.filter(({ pointer }) => pointer === '').map((error) => error.message)
  return {
    message: asString([...new Set([message, ...general])].filter(Boolean).join(' ')),
    fieldErrors: errors.filter(({ pointer }) => pointer !== ''),
  }
}

function messageOf(error: JsonObject): string | undefined {
  return MESSAGE_KEYS.map((key) => asString(error[key])).find(Boolean)
}

function fromList(errors: unknown[], keys: string[]): FieldError[] {
  return errors.flatMap((error, index) => {
    if (typeof error === 'string') return { pointer: toPointer(keys), message: error }
    if (!isObject(error)) return []
    const message = messageOf(error) ?? asString(error.code)
    if (message === undefined) return fromMap(error, [...keys, String(index)])
    return { pointer: keys.length > 0 ? toPointer(keys) : pointerOf(error), message }
  })
}

function fromMap(errors: JsonObject, keys: string[]): FieldError[] {
  return Object.entries(errors).flatMap(([name, value]) => {
    const path = GENERAL_KEYS.includes(name) ? keys : [...keys, ...splitPath(name)]
    return isObject(value) && !messageOf(value)
      ? fromMap(value, path)
      : fromList(toList(value), path)
  })
}

function pointerOf(error: JsonObject): string {
  const pointer = asString(error.pointer ?? getOwn(error.source, 'pointer') ?? error.instancePath)
  const path =
    pointer ??
    FIELD_KEYS.map((key) => error[key]).find((value) => asString(value) ?? Array.isArray(value))
  if (Array.isArray(path)) return toPointer(path[0] === 'body' ? path.slice(1) : path)
  if (typeof path !== 'string') return ''
  if (path.startsWith('#')) return path.slice(1).replace(/(%[\da-f]{2})+/gi, decodeSafely)
  return path.startsWith('/') ? path : toPointer(splitPath(path))
}

/** `lines[0].price` and `lines.0.price`. */
export function splitPath(path: string): string[] {
  return path.replace(/^\$\.?/, '').match(/[^.[\]]+/g) ?? []
}

function decodeSafely(escapes: string): string {
  try {
    return decodeURIComponent(escapes)
  } catch {
    return escapes
  }
}
