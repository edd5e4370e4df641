import type { FieldError } from '../../model/errors/validation-error.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import { toPointer } from '../../model/pointer.js'
import type { Problem } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { percentDecode } from '../../model/url.js'
import {
  fromAjvText,
  fromClassValidatorText,
  fromValidatorObject,
} from '../guesses/validator-errors.js'
import { splitPath } from '../guesses/field-path.js'
import { toText } from './to-text.js'

export { splitPath }

/** An object with one of these is one error, where `title` might be the name of a field. */
const SURE_MESSAGE_KEYS = ['detail', 'message', 'msg', 'defaultMessage', 'errorMessage', 'Message']
const MESSAGE_KEYS = [
  ...SURE_MESSAGE_KEYS,
  'error_description',
  'error_message',
  'description',
  'reason',
  'title',
  'error',
]
const LIST_KEY =
  /^(errors|violations|invalid[-_]?params|(field|form|validation)_?(errors|violations|messages)|errorMessages|details?|issues)$/i
const FIELD_KEYS = ['propertyPath', 'field', 'property', 'param', 'attr', 'target']
/** These name a field only in a list of errors. At the top they are the error's and the request's. */
const LISTED_FIELD_KEYS = [...FIELD_KEYS, 'path', 'loc', 'name']
const GENERAL_KEYS = ['non_field_errors', '__all__', 'base', '']
/** Text under these tells about the response, and is no message for a field. */
const ABOUT_RESPONSE = /^(type|instance|status|path|timestamp|(error_?)?code|(request|trace)_?id)$/i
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
  const hasStatus = typeof (body.status ?? body.statusCode) === 'number'
  // Django and Rails send a bare map of fields, with no message beside it.
  const isBare = message === undefined && !hasStatus
  const hasGroup = Object.keys(body).some((key) => LIST_KEY.test(key))
  const errors = Object.entries(body).flatMap(([key, value]) => {
    if (key === '_embedded') return fromGroup(getOwn(value, 'errors'))
    // Feathers has Ajv's list under `data`, and Fastify under `validation`.
    const validated = Array.isArray(value)
      ? value.flatMap((its) => fromValidatorObject(its) ?? [])
      : []
    if (validated.length > 0 && /^(data|validation)$/.test(key)) return validated
    // Django's models have fields called `details` and `message` too.
    const isDjangoField = isBare && /^(details|issues|message)$/.test(key) && isTexts(value)
    if (!isDjangoField && (LIST_KEY.test(key) || key === 'message')) return fromGroup(value)
    const isRemark = typeof value === 'string' && ABOUT_RESPONSE.test(key)
    const isField = isBare && !isRemark && (typeof value === 'object' || !hasGroup)
    return isField ? fromMap({ [key]: value }, []) : []
  })
  const field = FIELD_KEYS.map((key) => asString(body[key])).find(Boolean)
  if (field && message && !errors.some(({ pointer }) => pointer))
    errors.push({ pointer: toPointer(splitPath(field)), message })
  if (!isBare && !errors.some(({ pointer }) => pointer)) errors.push(...fromSentences(body))
  return split(message, errors)
}

/** The field is read from the words, so the whole text stays in the message too. */
function fromSentences({ message }: JsonObject): FieldError[] {
  if (typeof message === 'string') return fromAjvText(message)
  return isTexts(message) ? (message as string[]).flatMap(fromClassValidatorText) : []
}

function isTexts(value: unknown): boolean {
  return Array.isArray(value) && value.every((member) => typeof member === 'string')
}

/** A list of errors, or a map of them by field. Some servers wrap it once more. */
function fromGroup(group: unknown): FieldError[] {
  if (!isObject(group)) return fromList(toList(group), [])
  // LoopBack's models.
  if (isObject(group.codes) && isObject(group.messages)) return fromMap(group.messages, [])
  return Array.isArray(group.errors) && !isTexts(group.errors)
    ? fromList(group.errors, [])
    : fromMap(group, [])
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
    const validated = fromValidatorObject(error)
    if (validated && keys.length === 0) return validated
    // Google's details are of many types, and only one is about fields.
    if ('@type' in error && !messageOf(error)) return fromGroup(error.fieldViolations)
    const message = messageOf(error) ?? asString(error.code)
    if (message === undefined) return fromMap(error, [...keys, String(index)])
    return { pointer: keys.length > 0 ? toPointer(keys) : pointerOf(error), message }
  })
}

function fromMap(errors: JsonObject, keys: string[]): FieldError[] {
  return Object.entries(errors).flatMap(([name, value]) => {
    const path = GENERAL_KEYS.includes(name) ? keys : [...keys, ...splitPath(name)]
    const isMap = isObject(value) && !SURE_MESSAGE_KEYS.some((key) => asString(value[key]))
    return isMap ? fromMap(value, path) : fromList(toList(value), path)
  })
}

function pointerOf(error: JsonObject): string {
  const pointer = asString(error.pointer ?? getOwn(error.source, 'pointer') ?? error.instancePath)
  const path =
    pointer ??
    LISTED_FIELD_KEYS.map((key) => error[key]).find((its) => asString(its) ?? Array.isArray(its))
  if (Array.isArray(path)) {
    const keys = path.map(toText)
    const namesPart = path === error.loc && /^(body|query|path)$/.test(keys[0] ?? '')
    return toPointer(namesPart ? keys.slice(1) : keys)
  }
  if (typeof path !== 'string' || /^[A-Z]\w*(Error|Exception)$/.test(path)) return ''
  if (path.startsWith('#')) return path.slice(1).replace(/(%[\da-f]{2})+/gi, percentDecode)
  return path.startsWith('/') ? path : toPointer(splitPath(path))
}
