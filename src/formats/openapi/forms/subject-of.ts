import { exactRecordOf } from '../../../model/exact-record.js'
import { getOwn, isObject, type JsonObject } from '../../../model/json.js'
import type { Reading } from '../../../model/reading.js'
import { viewOf, type SchemaView } from '../../../schema/view.js'
import { answerOf } from '../api/lists.js'
import { holderOf } from '../api/records.js'
import { isJsonApi } from './json-api.js'
import { itemOf, propertiesOf } from './shapes.js'
import type { FormsContext, Subject } from './subject.js'

const SAMPLE_SIZE = 20
const ENVELOPE_DEPTH = 2

export function subjectOf(reading: Reading, given: FormsContext): Subject {
  const { place, context } = given
  const { items } = context.resource
  const samples = (items ?? [context.resource])
    .slice(0, SAMPLE_SIZE)
    .map((its) => flat(exactRecordOf(its)))
  return {
    ...given,
    reading,
    noun: place.collection?.name ?? holderOf(place.route).segment,
    samples,
    record: (!items && samples[0]) || {},
    shown: isJsonApi({ reading }) ? undefined : shownBy(given, Object.keys(samples[0] ?? {})),
  }
}

/** Of the schemas in the answer that a record came in, the one that knows most of its properties. */
function shownBy({ place, context }: FormsContext, names: string[]): SchemaView | undefined {
  const isWhole = place.kind !== 'list' && !place.filter && !context.resource.partial
  const within = (schema: SchemaView, depth: number): SchemaView[] => {
    const inner = [...propertiesOf(schema)].filter(([name]) => depth > 0 && !names.includes(name))
    return [schema, ...inner.flatMap(([, part]) => within(itemOf(part) ?? part, depth - 1))]
  }
  const fit = (schema: SchemaView) => names.filter((name) => propertiesOf(schema).has(name)).length
  return [isWhole ? answerOf(place.route) : undefined, place.collection?.member]
    .flatMap((schema) => (schema ? within(viewOf(schema), ENVELOPE_DEPTH) : []))
    .filter((schema) => propertiesOf(schema).size > 0)
    .sort((a, b) => fit(b) - fit(a))[0]
}

/** Some servers show a record's values under `attributes`, and take them bare. */
function flat(record: JsonObject): JsonObject {
  const attributes = getOwn(record, 'attributes')
  const isHolder = Object.keys(record).every((key) => /^(id|type|attributes|meta)$/.test(key))
  return isHolder && isObject(attributes) ? { ...attributes, id: record.id } : record
}
