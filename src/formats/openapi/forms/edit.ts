import { ValidationError } from '../../../model/errors/validation-error.js'
import type { Field } from '../../../model/field.js'
import type { FormInit } from '../../../model/form.js'
import { getOwn, type JsonObject } from '../../../model/json.js'
import { toPointer } from '../../../model/pointer.js'
import { parseMediaType } from '../../http/media-type.js'
import { MERGE_PATCH } from '../../http/patch-types.js'
import { changed, FOR_STORED } from './fields.js'
import { addressOf } from './parameters.js'
import { recordRequest } from './record-request.js'
import { RecordValues } from './record-values.js'
import { sendsJson } from './request-body.js'
import type { Aimed } from './roles.js'
import { requiredNames } from './shapes.js'
import { knownValues, type RecordRequest, type Subject } from './subject.js'
import { inQuery, withMask } from './writer.js'

const GENERATED_KEY = /^(_?id|uuid|guid|pk)$/i
const MASK = /^update_?mask$/i
const RESET = 'Save, and reset what is not shown'
const UNSEEN = 'The server does not show this value, and saving replaces it'

/** A form that changes what the user changes, and repeats the rest where the request replaces all. */
export async function editForm(
  subject: Subject,
  { operation, url }: Aimed,
): Promise<FormInit | undefined> {
  const request = await recordRequest(subject, operation, FOR_STORED)
  if (!request) return undefined
  const { method } = operation
  const stored = new RecordValues(subject.record, request.schema, subject.shown)
  const mask = operation.parameters.find((its) => its.in === 'query' && MASK.test(its.name))?.name
  const isPartial = method === 'PATCH'
  const unseen = isPartial ? [] : stored.unseen()
  const isKey = ({ name }: Field) => isRecordKey(name, subject)
  const own = request.fields.filter((field) => !isKey(field))
  const address = addressOf(operation, {
    url,
    known: knownValues(subject),
    read: subject.place.route.operation('GET'),
    taken: [...own.map(({ name }) => name), mask ?? ''],
  })

  const key = pick(
    stored.held,
    request.fields.filter(isKey).map(({ name }) => name),
  )
  // The schema of a table, or of a standard patch, tells what a record needs and not what a change does.
  const isStandard =
    request.isSteps || parseMediaType(request.contentType).mediaType === MERGE_PATCH
  const demanded = isStandard || subject.place.filter ? [] : requiredNames(request.schema)
  const send = (values: JsonObject) => {
    const body = isPartial
      ? patchOf(values, stored, request, demanded)
      : { ...key, ...stored.toRequest(values) }
    return request.toPayload(body, stored.held)
  }
  const sendChecked = (values: JsonObject) => {
    checkGiven(unseen, stored.toRequest(values), url)
    return send(values)
  }
  const placed = (wrap: typeof send) =>
    request.isInQuery ? inQuery(wrap) : mask && isPartial ? withMask(wrap, mask) : wrap

  return {
    name: 'edit',
    title: 'Edit',
    role: 'edit',
    method,
    target: request.isInQuery || (mask && address.fields.length === 0) ? url : address.target,
    contentType: request.contentType,
    fields: [...own.map((field) => filled(field, stored, unseen, request)), ...address.fields],
    wrap: placed(sendChecked),
    buttons:
      unseen.length > 0 ? [{ label: 'Save' }, { label: RESET, wrap: placed(send) }] : undefined,
  }
}

/** A key that the server has made, or that a filter goes by, is sent as it is and has no field. */
function isRecordKey(name: string, { place, record }: Subject): boolean {
  const isFilter = place.filter?.some(([its]) => its === name)
  return isFilter || (GENERATED_KEY.test(name) && getOwn(record, name) !== undefined)
}

function filled(
  field: Field,
  { held }: RecordValues,
  unseen: string[],
  { contentType }: RecordRequest,
): Field {
  const { name, kind, help } = field
  // In a form encoding, a required boolean would have to be ticked, as on a web page.
  const required = field.required && (kind !== 'boolean' || sendsJson(contentType))
  if (Object.hasOwn(held, name))
    return changed(field, { value: held[name], required, writeOnly: undefined })
  if (!unseen.includes(name)) return changed(field, { required })
  const options = [true, false].map((value) => ({ value, label: value ? 'Yes' : 'No' }))
  return changed(field, {
    help: [UNSEEN, help].filter(Boolean).join('. '),
    // A box that is not ticked would pass for the stored value.
    ...(kind === 'boolean' && { kind: 'choice', options }),
  })
}

/** The changes, and what the schema demands of every request. */
function patchOf(
  values: JsonObject,
  stored: RecordValues,
  { contentType }: RecordRequest,
  demanded: string[],
): JsonObject {
  // A form encoding is given every field.
  const given = sendsJson(contentType)
    ? values
    : pick(
        values,
        Object.keys(values).filter((name) => !stored.isStored(name, values[name])),
      )
  return { ...pick(stored.held, demanded), ...stored.toRequest(given) }
}

function checkGiven(unseen: string[], request: JsonObject, url: string): void {
  const message = `${UNSEEN}. Enter it, or choose “${RESET}”`
  const errors = unseen
    .filter((name) => getOwn(request, name) === undefined)
    .map((name) => ({ pointer: toPointer([name]), message }))
  if (errors.length > 0) throw new ValidationError(url, errors)
}

function pick(values: JsonObject, names: string[]): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)))
}
