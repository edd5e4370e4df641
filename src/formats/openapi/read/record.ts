import { internalsOf, wrapperOf } from '../../../model/lazy-resource.js'
import type { Reading } from '../../../model/reading.js'
import { recordOf } from '../../../model/record.js'
import type { Resource } from '../../../model/resource.js'
import type { Schema } from '../../../model/schema.js'
import type { Api, Place } from '../api/api.js'
import { answerOf } from '../api/lists.js'
import { propertiesOf, schemaAt } from '../api/shapes.js'
import { linksBelow } from './list-link.js'
import { describedProperties, relatedLinks, withLinks } from './properties.js'
import { relationsIn, type RelationOf } from './relations.js'

/** A record with the schema's labels, the records that it names, and the lists that are below it. */
export async function describeRecord(
  record: Resource,
  api: Api,
  place: Place,
  relationOf: RelationOf,
): Promise<Reading> {
  const { reading, origin } = internalsOf(record)
  const wrapper = wrapperOf(reading)
  const data = recordOf(record)
  const schema = schemaOf(place, wrapper, Object.keys(data))
  const knowledge = { schema, origin, relations: await relationsIn([data], schema, relationOf) }
  const shown = (part: Reading): Reading => ({
    ...part,
    properties: () => describedProperties(part, knowledge),
  })
  const links = () => withLinks(relatedLinks(reading, data, knowledge), linksBelow(api, place))
  if (wrapper === undefined) return { ...shown(reading), links }

  const at: Reading['at'] = (keys) => {
    const part = reading.at?.(keys)
    return part && keys.length === 1 && keys[0] === wrapper
      ? shown({ ...part, unlisted: [] })
      : part
  }
  return { ...reading, at, links }
}

/** Of the schemas that the document gives such a record, the one that knows most of its properties. */
function schemaOf({ route, collection }: Place, wrapper: string | undefined, names: string[]) {
  const answer = answerOf(route)
  const fit = (schema: Schema | undefined) =>
    names.filter((name) => propertiesOf(schema).has(name)).length
  const schemas = [wrapper === undefined ? answer : schemaAt(answer, [wrapper]), collection?.member]
  return schemas.sort((a, b) => fit(b) - fit(a))[0]
}
