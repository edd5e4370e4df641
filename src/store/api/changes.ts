import { JSON_PATCH, MERGE_PATCH } from '../../formats/patch-types.js'
import { isEqual } from '../../model/equal.js'
import { ValidationError, type FieldError } from '../../model/errors/validation-error.js'
import {
  getOwn,
  isObject,
  mapValues,
  toList,
  withoutUndefined,
  type JsonObject,
} from '../../model/json.js'
import { applyMergePatch, applyPatch, type PatchOperation } from '../../model/patch.js'
import { parsePointer, toPointer, valueAt } from '../../model/pointer.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { propertiesOf, propertyOf } from '../properties.js'
import { visibleData, type Endpoint } from './endpoint.js'
import { JSON_TYPE, type Body } from './read-body.js'
import { invalid, refusal } from './refusal.js'

export const PATCH_TYPES: string[] = [JSON_PATCH, MERGE_PATCH, JSON_TYPE]
const MOST_OPERATIONS = 1000

/** A body as a record. A client may send back what it read, controls and all. */
export function asRecord(body: unknown): JsonObject {
  if (!isObject(body)) throw invalid([{ pointer: '', message: 'The body must be a JSON object' }])
  const { _links, _embedded, _templates, ...data } = body
  return data
}

export function patched(
  endpoint: Endpoint,
  stored: JsonObject,
  { mediaType, value: patch }: Body,
  maxCopied: number,
): JsonObject {
  // A patch sees what a read does, or `test` and `copy` would give secrets away.
  const data = visibleData(endpoint, stored)
  if (mediaType === JSON_PATCH) return asRecord(applyOperations(data, patch, maxCopied))
  if (mediaType === MERGE_PATCH) return applyMergePatch(data, asRecord(patch)) as JsonObject

  // Plain JSON is what a form sends: whole values, and `null` for a field that was emptied.
  const isNullable = (name: string) => {
    const { type, enum: options } = propertyOf(endpoint.schema, name).keywords
    return options ? (options as unknown[]).includes(null) : toList(type ?? 'null').includes('null')
  }
  const changes = mapValues(asRecord(patch), (value, name) =>
    value === null && !isNullable(name) ? undefined : value,
  )
  return withoutUndefined({ ...data, ...changes })
}

/** What a client may put in a new record. */
export function withoutReadOnly({ schema, records }: Endpoint, data: JsonObject): JsonObject {
  return mapValues(data, (value, name) =>
    propertyOf(schema, name).keywords.readOnly && !records.address.keys.includes(name)
      ? undefined
      : value,
  )
}

/** Keeps what a client cannot see or set, and refuses a change to the key or a read-only value. */
export function withProtected(
  endpoint: Endpoint,
  stored: JsonObject,
  data: JsonObject,
): JsonObject {
  const readOnly = propertiesOf(endpoint.schema).filter(({ keywords }) => keywords.readOnly)
  const fixed = [
    ...new Set([...endpoint.records.address.keys, ...readOnly.map(({ name }) => name)]),
  ]
  const isGiven = (name: string) => getOwn(data, name) !== undefined
  const errors = fixed
    .filter((name) => isGiven(name) && !isEqual(getOwn(data, name), getOwn(stored, name)))
    .map((name): FieldError => ({
      pointer: toPointer([name]),
      message: `${name} cannot be changed`,
    }))
  if (errors.length > 0) throw invalid(errors)
  const kept = [...fixed, ...endpoint.secrets].filter((name) => !isGiven(name))
  const inOrder = mapValues(stored, (value, name) => (kept.includes(name) ? value : undefined))
  return withoutUndefined({ ...inOrder, ...withoutUndefined(data) })
}

function applyOperations(data: JsonObject, operations: unknown, maxCopied: number): unknown {
  if (!Array.isArray(operations) || !operations.every(isOperation)) {
    throw refusal(400, 'A JSON Patch must be an array of operations as RFC 6902 describes them')
  }
  if (operations.length > MOST_OPERATIONS) {
    throw refusal(413, `A JSON Patch may have at most ${MOST_OPERATIONS} operations`)
  }
  let copied = 0
  return operations.reduce((current: unknown, operation, index) => {
    // Each copy can double the record, so a short patch could otherwise fill the memory.
    if (operation.op === 'copy') {
      copied += stringifyJson(valueAt(current, parsePointer(operation.from))).length
      if (copied > maxCopied) throw refusal(413, `The patch copies more than ${maxCopied} bytes`)
    }
    try {
      return applyPatch(current, [operation])
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      const message = error.fieldErrors[0]?.message.replace(/^.*?: /, '') ?? error.message
      const errors = [{ pointer: operation.path, message }]
      throw refusal(409, `Operation ${index + 1} of the patch does not apply: ${message}`, {
        errors,
      })
    }
  }, data)
}

function isOperation(operation: unknown): operation is PatchOperation {
  if (!isObject(operation)) return false
  const { op, path, from, value } = operation
  const isPointer = (each: unknown) => typeof each === 'string' && /^(\/|$)/.test(each)
  if (op === 'move' || op === 'copy') return isPointer(path) && isPointer(from)
  const takesValue = op === 'add' || op === 'replace' || op === 'test'
  return isPointer(path) && (takesValue ? value !== undefined : op === 'remove')
}
