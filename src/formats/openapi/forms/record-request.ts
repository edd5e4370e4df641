import type { JsonObject } from '../../../model/json.js'
import { localSchema } from '../../../schema/load.js'
import { viewOf, type SchemaView } from '../../../schema/view.js'
import { toJsonPatch } from '../../../model/diff.js'
import { slotsOf } from '../api/slots.js'
import type { Operation } from '../document/types.js'
import type { Fields } from './fields.js'
import { jsonApiRequest } from './json-api.js'
import { recordFields } from './record-fields.js'
import {
  ANYTHING,
  enclosed,
  envelopeOf,
  forEncoding,
  isJsonPatch,
  requestBodyOf,
  takesValues,
} from './request-body.js'
import { isScalar, keywordsOf } from '../api/shapes.js'
import { propertiesOf } from './shapes.js'
import type { RecordRequest, Subject } from './subject.js'

/** `undefined` if what the operation takes is a single text or file, and no record. */
export async function recordRequest(
  subject: Subject,
  operation: Operation,
  builder: Fields,
): Promise<RecordRequest | undefined> {
  const { reading, noun, shown, samples } = subject
  const { method } = operation
  const { wrap, contentType: ownType } = reading.writer ?? {}
  const declared = requestBodyOf(operation, ownType)
  const inQuery = declared ? undefined : queryAsSchema(subject, operation)
  const body = declared ?? {
    contentType: ownType ?? 'application/json',
    schema: inQuery ?? ANYTHING,
  }
  if (!takesValues(body)) return undefined
  const { contentType } = body
  const own = [...propertiesOf(shown).keys(), ...Object.keys(samples[0] ?? {})]

  if (method === 'PATCH' && isJsonPatch(body)) {
    const whole = subject.place.route.operation('PUT')
    const replacement = whole && requestBodyOf(whole)
    const schema = replacement
      ? envelopeOf(replacement.schema, noun, own).schema
      : (shown ?? ANYTHING)
    const fields = await recordFields(subject, schema, builder)
    const toPayload = (values: JsonObject, held: JsonObject) =>
      toJsonPatch(held, { ...held, ...values })
    return { contentType, schema, fields, isSteps: true, toPayload }
  }
  const asJsonApi = await jsonApiRequest(subject, operation, body, builder)
  if (asJsonApi) return asJsonApi

  const envelope = envelopeOf(body.schema, noun, own)
  if (isSingleValue(envelope.schema)) return undefined
  // A request that is left untold is taken to be like the answer.
  const schema =
    propertiesOf(envelope.schema).size > 0 ? envelope.schema : (shown ?? envelope.schema)
  const beside = builder.of(body.schema).filter(({ name }) => envelope.beside.includes(name))
  return {
    contentType,
    schema,
    fields: [...(await recordFields(subject, schema, builder)), ...beside],
    beside: envelope.beside,
    isInQuery: !!inQuery,
    toPayload: (values) =>
      forEncoding(
        enclosed(envelope, wrap ? (wrap(values, method) as JsonObject) : values),
        contentType,
      ),
  }
}

/** JSON that is declared as bytes is a record that the generator could not see into. */
function isSingleValue(schema: SchemaView): boolean {
  return isScalar(schema) && keywordsOf(schema).format !== 'binary'
}

/** An operation with no body may take a record's values as parameters. */
function queryAsSchema(
  { samples, shown, place }: Subject,
  operation: Operation,
): SchemaView | undefined {
  const slots = slotsOf(operation).filter(({ keys }) => keys.length === 0)
  const isOwn = (name: string) =>
    propertiesOf(shown).has(name) || Object.hasOwn(samples[0] ?? {}, name)
  if (place.filter || !slots.some(({ parameter, required }) => required || isOwn(parameter)))
    return undefined
  const properties = slots.map(({ parameter, schema, description }) => [
    parameter,
    { ...keywordsOf(schema), description },
  ])
  const required = slots.filter((slot) => slot.required).map(({ parameter }) => parameter)
  return viewOf(
    localSchema({ type: 'object', properties: Object.fromEntries(properties), required }),
  )
}
