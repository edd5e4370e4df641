import { allowedMethods } from '../../formats/allow.js'
import { encodeBody, isFile } from '../../formats/encode.js'
import { isJsonType, parseMediaType } from '../../formats/media-type.js'
import { JSON_PATCH, MERGE_PATCH } from '../../formats/patch-types.js'
import { rebase, setsNull, toJsonPatch, toMergePatch } from '../../model/diff.js'
import { isEqual } from '../../model/equal.js'
import { exactData } from '../../model/exact-data.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, mapValues, toList, type JsonObject } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { canLoadFull, get } from '../get.js'
import type { WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import { ABSENT, bodyValues, payloadOf, valuesOf, withoutAbsent } from './form-values.js'
import { versionOf, type Write } from './write.js'

/** The request for an edit: it changes what it names, and leaves every other value as it is. */
export async function editOf(
  session: Session,
  form: Form,
  owner: Resource,
  entered: JsonObject,
  options: WriteOptions,
): Promise<Omit<Write, 'url'>> {
  const { mediaType } = parseMediaType(form.contentType)
  const seen = currentValues(form, owner)
  const changed = Object.entries(bodyValues(form, entered)).filter(
    ([name, value]) => !isUnchanged(form, owner, name, value),
  )
  const isPatch = form.method === 'PATCH' && isJsonType(mediaType)
  // A merge patch reads null as "remove", so only the whole record can set one.
  const needsPut =
    mediaType === MERGE_PATCH &&
    changed.some(([name, value]) => setsNull(getOwn(seen, name), value)) &&
    allowedMethods(owner.response)?.includes('PUT')
  if (isPatch && needsPut) {
    const put = { ...form, method: 'PUT', contentType: 'application/json' }
    return editOf(session, put, owner, entered, options)
  }

  const replacesObjects = !isPatch || changed.some(([, value]) => isObject(value))
  const subject =
    replacesObjects && canLoadFull(owner)
      ? await get(session, owner.url, { signal: options.signal, fresh: true })
      : owner
  // An embedded copy may be abridged, so its changes are made afresh in the full record.
  const current = subject === owner ? seen : { ...seen, ...fullValues(form, subject) }
  const changes = mapValues(Object.fromEntries(changed), (value, name) =>
    rebase(getOwn(current, name), getOwn(seen, name), value),
  )
  const payload = isPatch
    ? patchOf(form, subject, current, changes)
    : wholeOf(form, subject, current, changes)
  return {
    method: form.method,
    ...encodeBody(payload, form.contentType),
    ifMatch: versionOf(subject),
    subject,
    changes: withoutAbsent(changes),
  }
}

function recordOf(resource: Resource): JsonObject {
  const data = exactData(resource)
  return isObject(data) ? data : {}
}

/** The record's values and the form's. Forms often give as text what the record has typed. */
function currentValues(form: Form, owner: Resource): JsonObject {
  const record = recordOf(owner)
  const shown = mapValues(valuesOf(form.fields), (value, name) => {
    const stored = getOwn(record, name)
    return typeof value === 'string' && isShownAs(stored, value) ? stored : value
  })
  return { ...record, ...shown }
}

function isShownAs(stored: unknown, text: string): boolean {
  return stored !== undefined && !isObject(stored) && String(stored ?? '') === text
}

function fullValues(form: Form, full: Resource): JsonObject {
  const own = full.forms().find(({ name, method }) => name === form.name && method === form.method)
  return own ? currentValues(own, full) : { ...recordOf(full), ...tokensOf(form) }
}

function tokensOf({ fields }: Form): JsonObject {
  return valuesOf(fields.filter(({ kind }) => kind === 'hidden'))
}

function isUnchanged(form: Form, owner: Resource, name: string, value: unknown): boolean {
  const field = form.fields.find((field) => field.name === name)
  if (field?.writeOnly && value === '') return true
  const stored = exactData(owner, { [name]: getOwn(owner.data, name) }) as JsonObject
  return isEqual(value, getOwn(stored, name)) && isEqual(value, field?.value ?? value)
}

function patchOf(form: Form, subject: Resource, current: JsonObject, changes: JsonObject): unknown {
  const { mediaType } = parseMediaType(form.contentType)
  const after = withoutAbsent(changes)
  // A default that the form shows is not there to be replaced.
  const stored = form.wrap ? current : recordOf(subject)
  const before = mapValues(changes, (_, name) => getOwn(stored, name))
  if (mediaType === JSON_PATCH) return toJsonPatch(before, after)
  const patch = mapValues(changes, (_, name) =>
    mediaType === MERGE_PATCH
      ? toMergePatch(getOwn(before, name), getOwn(after, name))
      : (getOwn(after, name) ?? null),
  )
  return payloadOf(form, { ...tokensOf(form), ...patch })
}

function wholeOf(form: Form, subject: Resource, current: JsonObject, changes: JsonObject): unknown {
  const isJson = isJsonType(parseMediaType(form.contentType).mediaType)
  const fields = new Map(form.fields.map((field) => [field.name, field]))
  const { additionalProperties, properties } = form.schema?.keywords ?? {}
  const isSent = (name: string, value: unknown) => {
    const field = fields.get(name)
    if (!field) return isJson && (additionalProperties !== false || !!getOwn(properties, name))
    // The name of a stored file is no upload.
    return isJson || field.kind !== 'file' || toList(value).some(isFile)
  }
  const kept = Object.entries(current).filter(([name, value]) => isSent(name, value))
  // A form encoding can only empty a value, and to leave it out would often keep it.
  const made = isJson ? changes : mapValues(changes, (value) => (value === ABSENT ? null : value))
  const values = withoutAbsent({ ...Object.fromEntries(kept), ...made })
  if (!isJson) return payloadOf(form, values)

  // What fills the URL is still part of the record that is replaced.
  const record = recordOf(subject)
  const fixed = Object.entries(record).filter(([name]) => {
    const field = fields.get(name)
    return field?.inUrl && additionalProperties !== false
  })
  const body = { ...Object.fromEntries(fixed), ...bodyValues(form, values) }
  return form.wrap?.(body) ?? body
}
