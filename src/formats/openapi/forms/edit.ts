import { ValidationError } from '../../../model/errors/validation-error.js'
import type { Field } from '../../../model/field.js'
import type { FormInit } from '../../../model/form.js'
import { getOwn, type JsonObject } from '../../../model/json.js'
import { toPointer } from '../../../model/pointer.js'
import { parseMediaType } from '../../http/media-type.js'
import { MERGE_PATCH } from '../../http/patch-types.js'
import { unticked } from './actions.js'
import { asYesOrNo, changed, FOR_STORED } from './fields.js'
import { addressOf } from './parameters.js'
import { recordRequest } from './record-request.js'
import { RecordValues } from './record-values.js'
import { sendsJson } from './request-body.js'
import type { Aimed } from './roles.js'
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

  const held = { ...pick(subject.record, request.beside ?? []), ...stored.held }
  const fixed = [...request.fields.filter(isKey).map(({ name }) => name), ...(request.beside ?? [])]
  const repeated = pick(held, isPartial ? demandedBy(request, subject) : fixed)
  const send = (values: JsonObject) => {
    // A form encoding is given every field, even for a `PATCH`.
    const given = isPartial && !sendsJson(request.contentType) ? stored.changesIn(values) : values
    return request.toPayload({ ...repeated, ...stored.toRequest(given) }, stored.held)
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
    fields: [
      ...own.map((field) => unticked(filled(field, stored, unseen), request.contentType)),
      ...address.fields,
    ],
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

function filled(field: Field, stored: RecordValues, unseen: string[]): Field {
  const { name, help } = field
  if (Object.hasOwn(stored.held, name)) {
    const value = stored.held[name]
    // In a change, "or null" is often only a generator's way to say "optional".
    const isNeeded = field.nullable && value !== null && stored.isNeverNull(name)
    const isText = /^text/.test(field.kind) && field.blank !== false
    const needed = isNeeded && { nullable: undefined, required: field.required || !isText }
    return changed(field, { value, writeOnly: undefined, ...needed })
  }
  if (!unseen.includes(name)) return field
  // A box that is not ticked would pass for the stored value.
  return asYesOrNo(changed(field, { help: [UNSEEN, help].filter(Boolean).join('. ') }))
}

/** The properties that even a change must carry. */
function demandedBy({ fields, isSteps, contentType }: RecordRequest, { place }: Subject): string[] {
  // The schema of a table, or of a standard patch, tells what a record needs and not what a change does.
  if (place.filter || isSteps || parseMediaType(contentType).mediaType === MERGE_PATCH) return []
  return fields.flatMap(({ name, required, kind }) => (kind !== 'file' && required ? name : []))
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
