import { createField, type Field } from '../../../model/field.js'
import { asString, getOwn, isObject, toList } from '../../../model/json.js'
import type { SchemaView } from '../../../schema/view.js'
import { MEDIA_TYPE, shapeOf, toDocument, type Shape } from '../../json-api/envelope.js'
import { idOf, relationshipsOf } from '../../json-api/members.js'
import type { Operation } from '../document/types.js'
import type { Fields } from './fields.js'
import { recordFields } from './record-fields.js'
import { ANYTHING, type RequestBody } from './request-body.js'
import { itemOf, propertiesOf, requiredNames, solid, typeOf, writableNames } from './shapes.js'
import type { RecordRequest, Subject } from './subject.js'

export function isJsonApi({ reading }: Pick<Subject, 'reading'>): boolean {
  return reading.writer?.contentType === MEDIA_TYPE
}

/** The document tells of attributes and relationships, and the format puts them in its envelope. */
export async function jsonApiRequest(
  subject: Subject,
  { body }: Operation,
  { contentType, schema: request }: RequestBody,
  builder: Fields,
): Promise<RecordRequest | undefined> {
  const data = partOf(request, 'data')
  const attributes = partOf(data, 'attributes')
  const isDeclared = !!partOf(data, 'type') && !!(attributes ?? partOf(data, 'relationships'))
  if (!isDeclared && !isJsonApi(subject)) return undefined

  const { context, record, place, noun } = subject
  const nodes = toList(getOwn(context.source?.json, 'data')).filter(isObject)
  const current =
    place.kind === 'list' ? undefined : nodes.find((node) => idOf(node) === idOf(record))
  const sampled = shapeOf(nodes)
  const shape: Shape = { ...sampled, type: sampled.type ?? fixedType(data) ?? noun, current }
  for (const name of writableNames(attributes)) shape.attributes.add(name)

  // Without its linkage, a field would show a relationship as empty and then overwrite it.
  const shown = (current ? [current] : nodes).flatMap(relationshipsOf)
  const isUnlinked = (name: string) =>
    shown.some((its) => its.name === name) &&
    !shown.some((its) => its.name === name && its.identifiers)
  const relationships = partOf(data, 'relationships')
  const required = requiredNames(relationships)
  const names = relationships ? writableNames(relationships) : [...shape.relations.keys()]
  const relations = names
    .filter((name) => required.includes(name) || !isUnlinked(name))
    .map((name) =>
      relationField(subject, name, partOf(partOf(relationships, name), 'data'), shape, required),
    )

  const schema = attributes ?? ANYTHING
  const own = await recordFields(subject, schema, builder)
  return {
    contentType: body ? contentType : MEDIA_TYPE,
    schema,
    fields: [...own.filter(({ name }) => !names.includes(name)), ...(await Promise.all(relations))],
    toPayload: (values) => toDocument(values, shape),
  }
}

/** Also notes the relationship in `shape`. */
async function relationField(
  { relationOf }: Subject,
  name: string,
  linkage: SchemaView | undefined,
  shape: Shape,
  required: string[],
): Promise<Field> {
  const known = shape.relations.get(name)
  const multiple = known?.isMany || typeOf(linkage) === 'array'
  const declared = known?.type ?? fixedType(itemOf(linkage) ?? linkage)
  const { href } = (await relationOf(`${declared ?? name}_id`, undefined))?.optionsSource ?? {}
  const type = declared ?? (href && /([^/]+)\/?$/.exec(href.replace(/[{?].*/, ''))?.[1])
  shape.relations.set(name, { type, isMany: multiple })

  const field = {
    name,
    required: required.includes(name),
    nullable: !multiple && !required.includes(name),
  }
  if (href)
    return createField({
      ...field,
      kind: 'relation',
      multiple,
      optionsSource: { href, valueKey: 'id' },
    })
  if (!type) return createField({ ...field, kind: 'json', help: 'As { "type": "…", "id": "…" }' })
  const item = createField({ name, label: 'ID' })
  return createField(multiple ? { ...field, kind: 'array', item } : { ...field, help: 'Its ID' })
}

function partOf(schema: SchemaView | undefined, name: string): SchemaView | undefined {
  return propertiesOf(schema).get(name)
}

function fixedType(object: SchemaView | undefined): string | undefined {
  const type = partOf(object, 'type')
  const { const: fixed, enum: options, default: usual } = type ? solid(type).keywords : {}
  const [only, other] = toList(fixed ?? options ?? usual)
  return other === undefined ? asString(only) : undefined
}
