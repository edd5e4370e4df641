import { getOwn, mapValues, type JsonObject } from '../../model/json.js'
import { exactRecordOf } from '../../model/exact-record.js'
import type { Resource } from '../../model/resource.js'
import { ABSENT } from './form-values.js'

const written = new WeakMap<Resource, JsonObject>()

/**
 * The values that have been saved over a version. A caller who writes from it again means to go on
 * from these: to set one back is a change, and to change one again is no conflict.
 */
export function writtenOver(version: Resource): JsonObject {
  return written.get(version) ?? {}
}

export function noteWritten(version: Resource, changes: JsonObject, answer?: Resource): void {
  const stored = answer && answer.url === version.url ? exactRecordOf(answer) : {}
  const values = mapValues(changes, (value, name) => {
    const tidied = getOwn(stored, name)
    // An answer may show a value in another shape than a form does.
    return typeof tidied === typeof value ? tidied : value === ABSENT ? undefined : value
  })
  written.set(version, { ...writtenOver(version), ...values })
}
