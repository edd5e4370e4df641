import { allowedMethods } from '../../formats/http/allow.js'
import { parseMediaType } from '../../formats/http/media-type.js'
import { JSON_PATCH, MERGE_PATCH } from '../../formats/http/patch-types.js'
import { setsNull, toJsonPatch, toMergePatch } from '../../model/diff.js'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { fieldNamed } from '../../model/form-copies.js'
import { getOwn, mapValues, type JsonObject } from '../../model/json.js'
import type { Writer } from '../../model/reading.js'
import { recordOf } from '../../model/record.js'
import { exactRecordOf } from '../../model/exact-record.js'
import { ABSENT, sendsJson, valuesOf, withChanges, withoutAbsent } from './form-values.js'
import { planParts, planValues, type Step } from './plan.js'
import { currentValues, isPatch, type EditForm } from './versions.js'

/** The requests for an edit: they change what it names, and leave every other value as it is. */
export function planEdit(form: EditForm, writer: Writer, changes: JsonObject): Step[] {
  const current = currentValues(form)
  if (!isPatch(form)) return planValues(form, writer, wholeOf(form, current, changes))

  const { mediaType } = parseMediaType(form.contentType)
  // A default that the form shows is not there to be replaced.
  const stored = form.wrap ? current : exactRecordOf(form.resource)
  const before = mapValues(changes, (_, name) => getOwn(stored, name))
  const after = mapValues(changes, (value) => (value === ABSENT ? undefined : value))
  if (mediaType === JSON_PATCH) return planParts(form, [{ payload: toJsonPatch(before, after) }])

  // A merge patch reads null as "remove", so only the whole record can set one.
  const isMerge = mediaType === MERGE_PATCH && !writer.patch
  // Any other patch has only null to remove a value by, which a declared schema may rule out.
  const removes = Object.keys(changes).some(
    (name) => changes[name] === ABSENT && !fieldNamed(form, name)?.nullable,
  )
  const needsWhole = isMerge
    ? setsNull(current, changes)
    : removes && writer.onlyByForms && !writer.patch
  const put = needsWhole && putFor(form, writer)
  if (put) return planEdit(put, writer, changes)

  const patch =
    writer.patch?.(after, before) ??
    mapValues(after, (value, name) => (isMerge ? toMergePatch(before[name], value) : value) ?? null)
  const tokens = valuesOf(form.fields.filter(({ kind }) => kind === 'hidden'))
  return planValues(form, writer, { ...tokens, ...patch })
}

function putFor(patch: EditForm, writer: Writer): EditForm | undefined {
  const { resource } = patch
  const declared = resource.forms().find(({ role, method }) => role === 'edit' && method === 'PUT')
  if (declared) return { ...declared, resource }
  if (writer.onlyByForms || !allowedMethods(resource.response)?.includes('PUT')) return undefined
  return {
    ...patch,
    resource,
    method: 'PUT',
    contentType: writer.contentType ?? 'application/json',
  }
}

function wholeOf(form: EditForm, current: JsonObject, changes: JsonObject): JsonObject {
  // The name of a stored file is no upload.
  const fields = form.fields.filter(({ kind, inUrl }) => kind !== 'file' && !inUrl)
  const values = sendsJson(form)
    ? withoutAbsent({
        ...unlistedValues(form),
        ...mapValues(valuesOf(fields), (_, name) => getOwn(current, name)),
        ...changes,
      })
    : withChanges({ ...form, fields }, changes)
  if (wouldEmpty(form, values, changes)) {
    const reason = 'the edit form has no values to send, so it would empty the record'
    throw new HypermediaError(`Nothing was sent to ${form.target}: ${reason}`, form.target)
  }
  return values
}

/** What has no field is still part of the record that is replaced, unless the schema forbids it. */
function unlistedValues({ resource, schema, fields }: EditForm): JsonObject {
  const { additionalProperties, properties } = schema?.keywords ?? {}
  const files = fields.filter(({ kind }) => kind === 'file').map(({ name }) => name)
  return Object.fromEntries(
    Object.entries(exactRecordOf(resource)).filter(
      ([name]) =>
        !files.includes(name) &&
        (additionalProperties !== false || getOwn(properties, name) !== undefined),
    ),
  )
}

function wouldEmpty(form: EditForm, values: JsonObject, changes: JsonObject): boolean {
  const isEmpty = (object: JsonObject) => Object.keys(object).length === 0
  const { data, properties } = form.resource
  const hasContent = !isEmpty(recordOf(form.resource)) || Array.isArray(data) || !!properties[0]
  return form.method === 'PUT' && isEmpty(values) && isEmpty(changes) && hasContent
}
