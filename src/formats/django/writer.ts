import type { Field } from '../../model/field.js'
import { fieldNamed } from '../../model/form-copies.js'
import type { Form } from '../../model/form.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import { isObject, toList, type JsonObject } from '../../model/json.js'
import type { WritePart, Writer } from '../../model/reading.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { toPointer } from '../../model/pointer.js'
import { hasFile, isFile } from '../encode.js'

type Pair = [name: string, value: string | Blob]

const MULTIPART = 'multipart/form-data'

/**
 * A file needs multipart, in which Django reads nested values in a way of its own, and some values
 * not at all. Those go in a second request, as JSON.
 */
export const djangoWriter: Writer = {
  divide(values, form) {
    if (!hasFile(values)) return undefined
    const files = pick(values, hasFile)
    const others = pick(values, (value) => !hasFile(value))
    const isSayable = Object.entries(others).every(([name, value]) =>
      canSay(value, fieldNamed(form, name)),
    )
    if (form.method === 'PATCH')
      return isSayable ? [multipart(values, form)] : [multipart(files, form), { payload: others }]

    // Multipart takes a missing boolean for false and a missing list for empty, whatever the default.
    const unset = form.fields.filter(
      ({ name, kind }) => kind === 'boolean' && values[name] === undefined,
    )
    const canWait = Object.keys(files).every((name) => !fieldNamed(form, name)?.required)
    if (form.role === 'create' && canWait && (!isSayable || unset.length > 0))
      return [{ payload: others }, { ...multipart(files, form), method: 'PATCH' }]
    // It skips an empty text for an optional boolean, which leaves the default.
    const skipped = Object.fromEntries(unset.map(({ name }) => [name, '']))
    return [multipart({ ...skipped, ...values }, form)]
  },
}

function pick(values: JsonObject, isWanted: (value: unknown) => boolean): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => isWanted(value)))
}

/** True if multipart is sure to mean the same as JSON. It cannot tell empty from null or absent. */
function canSay(value: unknown, field: Field | undefined): boolean {
  if (!field || field.kind === 'json' || value === null || value === '') return false
  if (field.untyped && !field.optionsSource) return false
  if (!isObject(value)) return !Array.isArray(value)
  const members = Object.entries(value)
  const fields = field.fields ?? []
  return (
    members.length > 0 && members.every(([name, its]) => canSay(its, fieldNamed({ fields }, name)))
  )
}

function multipart(values: JsonObject, form: Form): WritePart {
  const payload = Object.entries(values).flatMap(([name, value]) =>
    toPairs(name, value, fieldNamed(form, name), [name], form),
  )
  return { contentType: MULTIPART, payload }
}

/** `address.city` for a nested serializer, `lines[0]count` for a list of them, and JSON as text. */
function toPairs(
  key: string,
  value: unknown,
  field: Field | undefined,
  path: string[],
  form: Form,
): Pair[] {
  if (value === undefined) return []
  if (isFile(value)) return [[key, value]]
  if (field?.kind === 'json' && !hasFile(value)) return [[key, stringifyJson(value)]]
  if (isObject(value)) {
    const prefix = key.endsWith(']') ? key : `${key}.`
    return Object.entries(value).flatMap(([name, member]) => {
      const own = fieldNamed({ fields: field?.fields ?? [] }, name)
      return toPairs(prefix + name, member, own, [...path, name], form)
    })
  }
  if (!Array.isArray(value))
    return [[key, value instanceof Date ? value.toISOString() : String(value ?? '')]]

  if (value.length === 0 && form.method !== 'POST') {
    const message = 'An empty list cannot be sent beside a file. Save the two one after the other'
    throw new ValidationError(form.target, [{ pointer: toPointer(path), message }])
  }
  return toList(value).flatMap((member, index) => {
    const name = isObject(member) ? `${key}[${index}]` : key
    return toPairs(name, member, field?.item, [...path, String(index)], form)
  })
}
