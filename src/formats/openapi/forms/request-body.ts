import { getOwn, isObject, mapValues, type JsonObject } from '../../../model/json.js'
import { stringifyJson } from '../../../model/stringify-json.js'
import { localSchema } from '../../../schema/load.js'
import { viewOf, type SchemaView } from '../../../schema/view.js'
import { hasFile } from '../../http/encode.js'
import { isJsonType, parseMediaType } from '../../http/media-type.js'
import { JSON_PATCH, MERGE_PATCH } from '../../http/patch-types.js'
import { isCalled } from '../api/names.js'
import type { Operation } from '../document/types.js'
import { FOR_NEW } from './fields.js'
import { itemOf, propertiesOf, solid, typeOf, writableNames } from './shapes.js'

/** What an operation takes, in the one of its media types that suits a form best. */
export interface RequestBody {
  contentType: string
  schema: SchemaView
}

/** Where a record's values are in a request. */
export interface Envelope {
  /** The schema of the values. */
  schema: SchemaView
  /** The properties of the request that stand beside them, such as a comment on the change. */
  beside: string[]
  enclose(values: JsonObject, beside?: JsonObject): unknown
}

const JSON_TYPE = 'application/json'
const MULTIPART = 'multipart/form-data'
const URL_ENCODED = 'application/x-www-form-urlencoded'
const WRAPPER =
  /^(data|record|item|input|payload|body|fields|attributes|values|resource|entity)s?$/i
// A schema may hold itself.
const DEEPEST = 4

export const ANYTHING: SchemaView = viewOf(localSchema({}))

/** `preferred` is the type that the server's own format is written in. */
export function requestBodyOf(operation: Operation, preferred?: string): RequestBody | undefined {
  const offered = (operation.body?.contents ?? []).map(({ mediaType, schema }) => ({
    contentType: mediaType.includes('*') ? JSON_TYPE : mediaType,
    schema: schema ?? ANYTHING,
  }))
  const isPatch = operation.method === 'PATCH'
  const takesFiles = offered.some(({ schema }) => hasFileProperty(schema))
  const rank = (body: RequestBody) => {
    const { mediaType } = parseMediaType(body.contentType)
    const order = [
      // Some servers list JSON Patch first among the types of every request.
      isPatch && mediaType === JSON_PATCH && isJsonPatch(body),
      isPatch && mediaType === MERGE_PATCH,
      mediaType === MULTIPART && takesFiles && !offered.some(isJsonWithFiles),
      mediaType === preferred,
      mediaType === JSON_TYPE,
      isJsonType(mediaType) && mediaType !== JSON_PATCH,
      mediaType === URL_ENCODED,
      mediaType === MULTIPART,
      true,
    ]
    return order.indexOf(true)
  }
  const [best] = offered.toSorted((a, b) => rank(a) - rank(b))
  const isMislabelled = best?.contentType === URL_ENCODED && hasFileProperty(best.schema)
  return isMislabelled ? { ...best, contentType: MULTIPART } : best
}

/** JSON turns into multipart only for a request that has a file. */
function isJsonWithFiles({ contentType, schema }: RequestBody): boolean {
  return sendsJson(contentType) && hasFileProperty(schema)
}

function hasFileProperty(schema: SchemaView): boolean {
  return FOR_NEW.of(schema).some(({ kind }) => kind === 'file')
}

export function sendsJson(contentType: string): boolean {
  return isJsonType(parseMediaType(contentType).mediaType)
}

/** True if its values can be given one by one, where others are a single text or file. */
export function takesValues({ contentType }: RequestBody): boolean {
  const { mediaType } = parseMediaType(contentType)
  return isJsonType(mediaType) || mediaType === URL_ENCODED || mediaType === MULTIPART
}

export function isJsonPatch({ contentType, schema }: RequestBody): boolean {
  const list = propertiesOf(schema).get('operations') ?? schema
  const step = propertiesOf(itemOf(list) ?? list)
  if (step.has('op') && step.has('path')) return true
  return parseMediaType(contentType).mediaType === JSON_PATCH && propertiesOf(schema).size === 0
}

/** Finds a record in a request's schema. `own` are the properties that such a record is read with. */
export function envelopeOf(request: SchemaView, noun: string, own: string[], depth = 0): Envelope {
  if (depth === DEEPEST) return bare(request)
  // Some servers take one record or a list of them.
  const variants = solid(request).alternatives()
  const single = variants.filter((variant) => typeOf(variant) !== 'array')
  const schema = single.length === 1 && single[0] ? single[0] : request
  const item = itemOf(schema)
  if (item) {
    const inner = envelopeOf(item, noun, own, depth + 1)
    return { ...inner, enclose: (values, beside) => [inner.enclose(values, beside)] }
  }

  const names = writableNames(schema)
  const likeness = (its: string[]) => its.filter((name) => own.includes(name)).length
  const key = names.find((name) => {
    const member = propertiesOf(schema).get(name)
    const inner = writableNames(itemOf(member) ?? member)
    const isNamed = WRAPPER.test(name) || isCalled(noun, name)
    if (inner.length === 0 && typeOf(member) !== 'object') return false
    // A record may have a property of the same name as its envelope.
    if (own.includes(name)) return isNamed && likeness(inner) > Math.max(likeness(names), 1)
    if (names.length === 1) return isNamed || likeness(inner) > 0
    return isNamed && likeness(inner) > likeness(names)
  })
  const member = key === undefined ? undefined : propertiesOf(schema).get(key)
  if (key === undefined || !member) return bare(schema)
  const inner = envelopeOf(member, noun, own, depth + 1)
  return {
    schema: inner.schema,
    beside: names.filter((name) => name !== key && !propertiesOf(inner.schema).has(name)),
    enclose: (values, beside) => ({ ...beside, [key]: inner.enclose(values) }),
  }
}

function bare(schema: SchemaView): Envelope {
  return { schema, beside: [], enclose: (values) => values }
}

/** Puts values in their envelope, each in its place. */
export function enclosed({ beside, enclose }: Envelope, values: JsonObject): unknown {
  const entries = Object.entries(values)
  return enclose(
    Object.fromEntries(entries.filter(([name]) => !beside.includes(name))),
    Object.fromEntries(entries.filter(([name]) => beside.includes(name))),
  )
}

/** In multipart, OpenAPI sends an object as JSON text. A form encoding spells it with brackets. */
export function forEncoding(payload: unknown, contentType: string): unknown {
  const isMultipart = parseMediaType(contentType).mediaType === MULTIPART || hasFile(payload)
  if (!isMultipart || !isObject(payload)) return payload
  const isData = (value: unknown) => isObject(value) || isObject(getOwn(value, '0'))
  return mapValues(payload, (value) =>
    isData(value) && !hasFile({ value }) ? stringifyJson(value) : value,
  )
}
