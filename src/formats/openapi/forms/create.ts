import { createField, type Field } from '../../../model/field.js'
import type { FormInit } from '../../../model/form.js'
import { toList, withoutUndefined } from '../../../model/json.js'
import { actionOf, unticked } from './actions.js'
import { FOR_NEW } from './fields.js'
import { addressOf } from './parameters.js'
import { recordRequest } from './record-request.js'
import { RecordValues } from './record-values.js'
import type { Aimed } from './roles.js'
import { propertiesOf, solid } from './shapes.js'
import { knownValues, type RecordRequest, type Subject } from './subject.js'
import { inQuery } from './writer.js'

export async function createForm(subject: Subject, { operation, url }: Aimed): Promise<FormInit> {
  const identity = { name: 'create', title: 'Create', role: 'create' } as const
  const request = await recordRequest(subject, operation, FOR_NEW)
  const [known, read] = [knownValues(subject), subject.place.route.operation('GET')]
  if (!request) return { ...actionOf(operation, { url, known, read }), ...identity }

  const { contentType, schema } = request
  // Given the id of another record, many servers would overwrite that one.
  const own = [
    ...request.fields.filter((field) => field.required || !isGeneratedKey(field, subject)),
    ...undescribed(request),
  ]
  const { target, fields } = addressOf(operation, {
    url,
    known,
    read,
    taken: own.map(({ name }) => name),
  })
  const blank = new RecordValues({}, schema, subject.shown)
  const wrap: FormInit['wrap'] = (values) =>
    request.toPayload(blank.toRequest(withoutUndefined(values)), {})
  return {
    ...identity,
    method: operation.method,
    target: request.isInQuery ? url : target,
    contentType,
    fields: [...own.map((field) => unticked(field, contentType)), ...fields],
    wrap: request.isInQuery ? inQuery(wrap) : wrap,
  }
}

/** A schema may require a property that it says no more of. */
function undescribed({ schema }: RecordRequest): Field[] {
  return toList(solid(schema).keywords.required)
    .map(String)
    .filter((name) => !propertiesOf(schema).has(name))
    .map((name) => createField({ name, required: true, untyped: true }))
}

function isGeneratedKey({ name, kind }: Field, { samples }: Subject): boolean {
  const isOpaque = (value: unknown) => /^(\d+|[\da-f-]{24,36})$/i.test(String(value))
  return (
    /^_?id$/i.test(name) && (kind !== 'text' || samples.every((sample) => isOpaque(sample[name])))
  )
}
