import type { Field } from '../../../model/field.js'
import type { JsonObject } from '../../../model/json.js'
import type { DescribeContext, Reading } from '../../../model/reading.js'
import { queryOf } from '../../../model/url.js'
import type { SchemaView } from '../../../schema/view.js'
import type { Api, Place } from '../api/api.js'
import type { RelationOf } from '../read/relations.js'

export interface FormsContext {
  api: Api
  place: Place
  context: DescribeContext
  /** What makes a field a picker, once a safe request has confirmed the list that it names. */
  relationOf: RelationOf
}

/** A list or a record that forms are made for. */
export interface Subject extends FormsContext {
  reading: Reading
  /** What the path calls such a record. */
  noun: string
  /** The record's values. A list has none. */
  record: JsonObject
  /** The record, or the list's members. */
  samples: JsonObject[]
  /** The schema that such a record is read by. */
  shown: SchemaView | undefined
}

/** How an operation takes a record. */
export interface RecordRequest {
  contentType: string
  /** The schema of the record's values, without their envelope. */
  schema: SchemaView
  fields: Field[]
  /** The fields whose values stand beside the record's, outside its envelope. */
  beside?: string[]
  /** True if the values go in the query, as the operation has no body. */
  isInQuery?: boolean
  /** True if the body lists the steps from the stored values to the new ones. */
  isSteps?: boolean
  toPayload(values: JsonObject, held: JsonObject): unknown
}

/** What a required parameter may take its value from: the URL that was read, and the record. */
export function knownValues({ context, record }: Subject): JsonObject {
  return { ...Object.fromEntries(queryOf(context.resource.response?.url ?? '')), ...record }
}
