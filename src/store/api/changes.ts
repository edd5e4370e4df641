import { JSON_PATCH, MERGE_PATCH } from '../../formats/http/patch-types.js'
import { isEqual } from '../../model/equal.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import {
  getOwn,
  isObject,
  mapValues,
  toList,
  withoutUndefined,
  type JsonObject,
} from '../../model/json.js'
import { applyMergePatch } from '../../model/patch.js'
import { toPointer } from '../../model/pointer.js'
import { propertiesOf, propertyOf } from '../properties.js'
import { visibleData, type Endpoint } from './endpoint.js'
import { applyOperations, blindChanges, readOperations } from './json-patch.js'
import { JSON_TYPE, type Body } from './read-body.js'
import { invalid } from './refusal.js'

export const PATCH_TYPES: string[] = [JSON_PATCH, MERGE_PATCH, JSON_TYPE]

/** A body as a record. A client may send back what it read, controls and all. */
export function asRecord(body: unknown): JsonObject {
  if (!isObject(body)) throw invalid([{ pointer: '', message: 'The body must be a JSON object' }])
  const { _links, _embedded, _templates, ...data } = body
  return data
}

/** What a client asks a record to become. */
export interface Change {
  data: JsonObject
  /** The top-level properties that its request may have set. */
  named: string[]
}

/** Tells the top-level properties whose stored values a client may not learn. No name is the whole. */
export function hiddenIn(
  { secrets, records }: Endpoint,
  stored: JsonObject,
  isReadable: boolean,
): (name: string | undefined) => boolean {
  return (name) => {
    if (name === undefined) return !isReadable
    if (records.address.keys.includes(name)) return false
    return !isReadable || (secrets.includes(name) && Object.hasOwn(stored, name))
  }
}

export function patched(
  endpoint: Endpoint,
  stored: JsonObject,
  { mediaType, value }: Body,
  { isReadable, maxCopied }: { isReadable: boolean; maxCopied: number },
): Change {
  // A patch sees what a read does, or `test` and `copy` would give secrets away.
  const data = visibleData(endpoint, stored)
  const setting = (changes: JsonObject) => ({
    data: withoutUndefined({ ...data, ...changes }),
    named: Object.keys(changes),
  })
  if (mediaType === JSON_PATCH) {
    const operations = readOperations(value)
    if (!isReadable) return setting(asRecord(blindChanges(operations)))
    const result = asRecord(applyOperations(data, operations, maxCopied))
    return { data: result, named: Object.keys(result) }
  }
  const patch = asRecord(value)
  if (mediaType === MERGE_PATCH) {
    return { data: applyMergePatch(data, patch) as JsonObject, named: Object.keys(patch) }
  }

  // Plain JSON is what a form sends: whole values, and `null` for a field that was emptied.
  const isNullable = (name: string) => {
    const { type, enum: options } = propertyOf(endpoint.schema, name).keywords
    return options ? (options as unknown[]).includes(null) : toList(type ?? 'null').includes('null')
  }
  return setting(
    mapValues(patch, (each, name) => (each === null && !isNullable(name) ? undefined : each)),
  )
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
  known: JsonObject = stored,
): JsonObject {
  const readOnly = propertiesOf(endpoint.schema).filter(({ keywords }) => keywords.readOnly)
  const fixed = [
    ...new Set([...endpoint.records.address.keys, ...readOnly.map(({ name }) => name)]),
  ]
  const isGiven = (name: string) => getOwn(data, name) !== undefined
  const errors = fixed
    .filter((name) => isGiven(name) && !isEqual(getOwn(data, name), getOwn(known, name)))
    .map((name): FieldError => ({
      pointer: toPointer([name]),
      message: `${name} cannot be changed`,
    }))
  if (errors.length > 0) throw invalid(errors)
  const kept = [...fixed, ...endpoint.secrets].filter((name) => !isGiven(name))
  const inOrder = mapValues(stored, (value, name) => (kept.includes(name) ? value : undefined))
  return withoutUndefined({ ...inOrder, ...withoutUndefined(data) })
}
