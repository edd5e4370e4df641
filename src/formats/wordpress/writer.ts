import { changedKeys } from '../../model/diff.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import { getOwn, isObject, mapValues, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Writer } from '../../model/reading.js'
import { isRichText } from './text.js'

/**
 * Sends only what differs from `stored`. Much that WordPress shows is derived, such as a draft's
 * date and a custom field's default, and would become fixed if it were sent back. `editable` is the
 * record in the edit context, which has the raw text.
 */
export function writerFor(stored: () => JsonObject, editable?: JsonObject): Writer {
  return {
    update: 'PATCH',
    describeFirst: true,
    get deletesByState() {
      return stored().status !== undefined
    },
    wrap(values, method) {
      if (method === 'POST') return toNewRecord(values)
      const before = stored()
      const changes = changedKeys(before, values).map((name) => [name, values[name]])
      const withRaw = mapValues(before, (value, name) =>
        isRichText(value) ? { raw: getOwn(getOwn(editable, name), 'raw'), ...value } : value,
      )
      return toChanges(Object.fromEntries(changes) as JsonObject, withRaw)
    },
  }
}

/** A new record has no raw text to lose, so a copy of what was rendered is better than nothing. */
export function toNewRecord(record: JsonObject): JsonObject {
  const { id, ...values } = record
  return mapValues(values, (value) =>
    isRichText(value) ? (value.raw ?? value.rendered) : (value ?? undefined),
  )
}

export function toChanges(changes: JsonObject, stored: JsonObject): JsonObject {
  return mapValues(changes, (value, name) => {
    const before = getOwn(stored, name)
    if (isRichText(before) || isRichText(value)) return toRawText(name, value, before)
    if (name !== 'meta' || !isObject(value) || !isObject(before)) return value
    // Custom fields are updated one by one, and `null` deletes one.
    const keys = changedKeys(before, value).filter((key) => getOwn(value, key) !== undefined)
    return Object.fromEntries(keys.map((key) => [key, value[key]]))
  })
}

function toRawText(name: string, value: unknown, before: unknown): unknown {
  const rendered = getOwn(before, 'rendered')
  if (!isObject(value)) {
    const isEcho = value === rendered && value !== '' && value !== getOwn(before, 'raw')
    return isEcho ? undefined : value
  }
  const hasNewRaw = value.raw !== undefined && value.raw !== getOwn(before, 'raw')
  if (hasNewRaw) return toRawText(name, value.raw, before)
  if (value.rendered === undefined || value.rendered === rendered) return undefined
  const message = `WordPress makes "${name}.rendered" itself; give the new text as "${name}"`
  throw new ValidationError(undefined, [{ pointer: toPointer([name]), message }])
}
