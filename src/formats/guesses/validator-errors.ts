import type { FieldError } from '../../model/errors/validation-error.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { parsePointer, toPointer } from '../../model/pointer.js'
import { splitPath } from './field-path.js'

// Many Node servers pass on what Ajv or class-validator said, as objects or as sentences.

const REQUEST_PART = /^(body|query|querystring|params|headers)$/
const AJV_START = /(?:request[./])?(?:body|querystring|query|params|data)(?=[ ./[])/.source
const AJV_SENTENCE = new RegExp(`^${AJV_START}(\\S*|/[^:,]*?) ((?:must|should) .+)`)
const NEXT_AJV_SENTENCE = new RegExp(`, (?=${AJV_START})`)
/** The validator's own sentences, each with the path of the field in one or two groups. */
const CLASS_VALIDATOR_SENTENCES = [
  /^((?:[\w$]+\.)*)property (\S+) should not exist/,
  /^((?:[\w$]+\.)*)(?:each value in |nested property |(?:min|max)imal allowed date for |All )+([\w$]+)/,
  /^((?:[\w$]+\.)*)(?!(?:you|it|there|this)\b)([a-z_$][\w$]*)(?:'s byte length)? (?:must|should|has to|is not|contains)\b/,
]

/** The errors that a validator's object stands for, or `undefined` if it is not one. */
export function fromValidatorObject(
  error: unknown,
  holder: string[] = [],
): FieldError[] | undefined {
  if (!isObject(error)) return undefined
  const { property, constraints, children } = error
  if (typeof property !== 'string' || !(isObject(constraints) || Array.isArray(children)))
    return fromAjvObject(error)
  const keys = [...holder, property]
  const messages = Object.values(isObject(constraints) ? constraints : {})
  return [
    ...messages
      .flatMap((its) => asString(its) ?? [])
      .map((message) => ({ pointer: toPointer(keys), message })),
    ...toList(children).flatMap((child) => fromValidatorObject(child, keys) ?? []),
  ]
}

function fromAjvObject(error: JsonObject): FieldError[] | undefined {
  const message = asString(error.message)
  // LoopBack renames `params`, and express-openapi-validator has put the field in the path.
  const params = error.params ?? error.info
  const isOfRequest = /\.openapi\.\w*validation$/i.test(String(error.errorCode))
  const path =
    error.instancePath ??
    error.dataPath ??
    (isObject(params) || isOfRequest ? error.path : undefined)
  if (typeof path !== 'string' || message === undefined) return undefined
  const keys = keysOf(path)
  if (isOfRequest && REQUEST_PART.test(keys[0] ?? '')) keys.shift()
  const named = asString(getOwn(params, 'missingProperty') ?? getOwn(params, 'additionalProperty'))
  return [{ pointer: toPointer([...keys, ...keysOfName(named)]), message }]
}

/** Fastify joins Ajv's sentences into its message. */
export function fromAjvText(text: string): FieldError[] {
  return text.split(NEXT_AJV_SENTENCE).flatMap((sentence) => {
    const [, path = '', message] = AJV_SENTENCE.exec(sentence) ?? []
    const keys = [...keysOf(path), ...keysOfName(/required property '(.+)'/.exec(sentence)?.[1])]
    return message && keys.length > 0 ? { pointer: toPointer(keys), message } : []
  })
}

/** NestJS lists class-validator's sentences, which begin with the field. */
export function fromClassValidatorText(message: string): FieldError[] {
  const [, holder, name] =
    CLASS_VALIDATOR_SENTENCES.map((its) => its.exec(message)).find(Boolean) ?? []
  return name ? [{ pointer: toPointer(splitPath(holder + name)), message }] : []
}

/** Ajv 8 writes a path as a pointer, and Ajv 6 as in JavaScript. */
function keysOf(path: string): string[] {
  return path.startsWith('/') ? parsePointer(path) : splitPath(path)
}

function keysOfName(name: string | undefined): string[] {
  return name === undefined ? [] : /^[.[]/.test(name) ? splitPath(name) : [name]
}
