import { changedKeys } from '../../model/diff.js'
import { restoreDecimals } from '../../model/exact-number.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, mapValues, type JsonObject } from '../../model/json.js'
import type { Source, WritePart, Writer } from '../../model/reading.js'
import { guardParts } from './partial-lists.js'
import { dataOf } from './payload.js'

type Send = (values: JsonObject, form: Form) => WritePart[]

/** How a collection is written, or with `node` an entity, whatever its type. */
export function plainWriter(
  source: Source,
  node?: JsonObject,
  send: Send = (payload) => [{ payload }],
): Writer {
  return {
    update: 'PATCH',
    describeFirst: true,
    check: node && guardParts(node, source),
    patch: (changes, before) => mapValues(changes, (value, name) => withNulls(value, before[name])),
    divide(values, form) {
      if (form.role !== 'edit' && form.role !== 'create') return undefined
      if (form.role === 'create' || !node || form.resource) return send(values, form)
      // Without a declared form, the values are the whole record, of which only the changes are sent.
      const stored = restoreDecimals(dataOf(node, source), source.decimals) as JsonObject
      const changes = changedKeys(stored, values).map((name) => [
        name,
        withNulls(values[name], stored[name]),
      ])
      return send(Object.fromEntries(changes) as JsonObject, form)
    },
  }
}

/** A server merges a complex value into the stored one, so what is removed must be said as null. */
function withNulls(value: unknown, before: unknown): unknown {
  if (!isObject(value) || !isObject(before)) return value ?? null
  return mapValues({ ...before, ...value }, (_, name) =>
    withNulls(getOwn(value, name), getOwn(before, name)),
  )
}
