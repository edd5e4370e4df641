import { allowedMethods } from '../../formats/allow.js'
import { encodeBody } from '../../formats/encode.js'
import { parseMediaType } from '../../formats/media-type.js'
import { JSON_PATCH, MERGE_PATCH } from '../../formats/patch-types.js'
import { rebase, setsNull, toJsonPatch, toMergePatch } from '../../model/diff.js'
import { isEqual } from '../../model/equal.js'
import { exactData } from '../../model/exact-data.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, mapValues, type JsonObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { canLoadFull, get } from '../get.js'
import type { WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import {
  bodyValues,
  payloadOf,
  sendsJson,
  valuesOf,
  withChanges,
  withoutAbsent,
} from './form-values.js'
import { versionOf, type Write } from './write.js'

type Request = Omit<Write, 'url'>

/** The request for an edit: it changes what it names, and leaves every other value as it is. */
export async function editOf(
  session: Session,
  form: Form,
  owner: Resource,
  entered: JsonObject,
  options: WriteOptions,
): Promise<Request> {
  const seen = currentValues(form, owner)
  const changed = Object.entries(bodyValues(form, entered)).filter(
    ([name, value]) => !isUnchanged(form, owner, name, value),
  )
  const changes = Object.fromEntries(changed)
  const isSelfSufficient = isPatch(form) && !changed.some(([, value]) => isObject(value))
  if (isSelfSufficient || !canLoadFull(owner)) return requestOf(form, owner, changes)

  // An embedded copy may be abridged, so its changes are made afresh in the full record.
  const full = await get(session, owner.url, { signal: options.signal, fresh: true })
  const fullForm = formOfFull(form, owner, full)
  const current = currentValues(fullForm, full)
  const rebased = mapValues(changes, (value, name) =>
    rebase(getOwn(current, name), getOwn(seen, name), value),
  )
  return requestOf(fullForm, full, rebased)
}

/** The full record's own form, or else the copy's without the values that came from the copy. */
function formOfFull(form: Form, copy: Resource, full: Resource): Form {
  const own = full
    .forms()
    .find(
      ({ role, method, target }) =>
        role === 'edit' && method === form.method && target === form.target,
    )
  if (own) return own
  const [abridged, record] = [recordOf(copy), recordOf(full)]
  const fields = form.fields.map((field) => {
    const { name, value } = field
    const isCopied = value === undefined || isEqual(value, getOwn(abridged, name))
    return isCopied && Object.hasOwn(record, name) ? { ...field, value: record[name] } : field
  })
  return { ...form, fields }
}

function requestOf(form: Form, subject: Resource, changes: JsonObject): Request {
  const current = currentValues(form, subject)
  // A merge patch reads null as "remove", so only the whole record can set one.
  const isMerge = isPatch(form) && parseMediaType(form.contentType).mediaType === MERGE_PATCH
  const put = isMerge && setsNull(current, changes) && putFor(form, subject)
  if (put) return requestOf(put, subject, changes)

  const payload = (isPatch(form) ? patchOf : wholeOf)(form, subject, current, changes)
  return {
    method: form.method,
    ...encodeBody(payload, form.contentType),
    ifMatch: versionOf(subject),
    subject,
    changes: withoutAbsent(changes),
  }
}

function putFor(patch: Form, subject: Resource): Form | undefined {
  const declared = subject.forms().find(({ role, method }) => role === 'edit' && method === 'PUT')
  if (declared || !allowedMethods(subject.response)?.includes('PUT')) return declared
  const contentType = internalsOf(subject).reading.writer?.contentType ?? 'application/json'
  return { ...patch, method: 'PUT', contentType }
}

/** A form encoding is sent whole even by `PATCH`, as a browser sends it. */
function isPatch(form: Form): boolean {
  return form.method === 'PATCH' && sendsJson(form)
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
  if (!sendsJson(form)) {
    // The name of a stored file is no upload.
    const fields = form.fields.filter(({ kind }) => kind !== 'file')
    return payloadOf(form, withChanges({ ...form, fields }, changes))
  }
  const { additionalProperties, properties } = form.schema?.keywords ?? {}
  const listed = valuesOf(form.fields.filter(({ inUrl }) => !inUrl))
  // What has no field is still part of the record that is replaced, unless the schema forbids it.
  const unlisted = Object.entries(recordOf(subject)).filter(
    ([name]) => additionalProperties !== false || getOwn(properties, name) !== undefined,
  )
  const body = withoutAbsent({
    ...Object.fromEntries(unlisted),
    ...mapValues(listed, (_, name) => getOwn(current, name)),
    ...changes,
  })
  return form.wrap?.(body) ?? body
}
