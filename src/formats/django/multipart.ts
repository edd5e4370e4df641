import { ValidationError } from '../../model/errors/validation-error.js'
import { fieldNamed } from '../../model/form-copies.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { WritePart } from '../../model/reading.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { hasFile } from '../http/encode.js'
import { isFile } from '../http/pairs.js'

type Pair = [name: string, value: string | Blob]

export const MULTIPART = 'multipart/form-data'

/** True if multipart is sure to mean the same as JSON. It cannot tell empty from null or absent. */
export function canSay(value: unknown, field: unknown): boolean {
  if (value === null || value === '' || Array.isArray(value)) return false
  // An untyped field may be a JSON one, which would read a text as JSON.
  if (!isObject(value)) return typeof value !== 'string' || !isUntyped(field)
  const children = getOwn(field, 'children')
  const members = Object.entries(value)
  return (
    !!children &&
    !!members[0] &&
    members.every(([name, its]) => canSay(its, getOwn(children, name)))
  )
}

/**
 * `address.city` for a nested serializer or a `DictField`, `lines[0]count` for a list of them, and
 * JSON as text. `fields` is what `OPTIONS` says of them.
 */
export function toMultipart(values: JsonObject, fields: unknown, form: Form): WritePart {
  const refuse = (path: string[]): never => {
    const message = 'This value cannot be sent beside a file. Save the two one after the other'
    throw new ValidationError(form.target, [{ pointer: toPointer(path), message }])
  }

  const toPairs = (key: string, value: unknown, field: unknown, path: string[]): Pair[] => {
    if (value === undefined) return []
    if (isFile(value)) return [[key, value]]
    if (isJson(value, field, path, form)) return [[key, stringifyJson(value)]]
    if (typeof value !== 'object' || !(isObject(value) || Array.isArray(value)))
      return [[key, value instanceof Date ? value.toISOString() : String(value ?? '')]]

    const members = Object.entries(value)
    // What is left out of a `PATCH` stays, where other methods take it for empty.
    if (members.length === 0 && form.method === 'PATCH') refuse(path)
    return members.flatMap(([name, member]) => {
      const own = getOwn(getOwn(field, 'children'), name) ?? getOwn(field, 'child')
      if (Array.isArray(value))
        return toPairs(isObject(member) ? `${key}[${name}]` : key, member, own, [...path, name])
      // A `DictField` keeps as text whatever it has no type for.
      if (getOwn(field, 'child') && isUntyped(own) && typeof member !== 'string') refuse(path)
      return toPairs(key + (key.endsWith(']') ? '' : '.') + name, member, own, [...path, name])
    })
  }

  const payload = Object.entries(values).flatMap(([name, value]) =>
    toPairs(name, value, getOwn(fields, name), [name]),
  )
  return { contentType: MULTIPART, payload }
}

/** A relation is untyped too, but is no object, and has another kind in the form. */
function isJson(
  value: unknown,
  field: unknown,
  [name = '', nested]: string[],
  form: Form,
): boolean {
  if (!isUntyped(field) || hasFile(value) || value === null) return false
  return isObject(value) || (nested === undefined && fieldNamed(form, name)?.kind === 'json')
}

function isUntyped(field: unknown): boolean {
  return getOwn(field, 'type') === 'field' && !getOwn(field, 'child')
}
