import type { FieldInit } from '../../model/field.js'
import { asString, getOwn, isObject, mapValues, type JsonObject } from '../../model/json.js'
import type { DescribeContext } from '../../model/reading.js'
import { formFields } from '../django/form-fields.js'
import type { Shape } from './envelope.js'
import { relationField } from './fields.js'
import type { Scope } from './scope.js'

/** Where Django REST framework's own name for a type is not just in lower case. */
const PLAIN_TYPES = new Map([
  ['MultipleChoice', 'multiple choice'],
  ['Dict', 'nested object'],
  ['GenericField', 'field'],
])

/** Adds the attributes and relationships that are declared, of which the records may show none. */
export function extendShape({ attributes, relations }: Shape, declared: JsonObject): void {
  for (const [name, field] of Object.entries(declared)) {
    const type = asString(getOwn(field, 'relationship_resource'))
    const isMany = /ToMany$/.test(asString(getOwn(field, 'relationship_type')) ?? '')
    const known = relations.get(name)
    if (known) known.type ??= type
    else if (getOwn(field, 'type') !== 'Relationship') attributes.add(name)
    else if (!attributes.has(name)) relations.set(name, { type, isMany })
  }
}

/** The fields that can be written. An edit has only those of `sampled`, whose values it knows. */
export async function declaredFields(
  declared: JsonObject,
  sampled: FieldInit[],
  { shape, scope, isNew }: { shape: Shape; scope: Scope; isNew: boolean },
  context: DescribeContext,
): Promise<FieldInit[]> {
  const known = new Map(sampled.map((field) => [field.name, field]))
  const names = Object.keys(declared).filter(
    (name) => (isNew || known.has(name)) && isWritable(declared[name]),
  )
  const plain = names.filter((name) => !shape.relations.has(name))
  const metadata = Object.fromEntries(plain.map((name) => [name, inPlainWords(declared[name])]))
  const attributes = await formFields(metadata, context, { isNew })

  const fields = names.map((name) => {
    const attribute = attributes.find((field) => field.name === name)
    const relation = known.get(name) ?? relationField(name, shape.relations.get(name), scope)
    return attribute ?? { ...relation, required: getOwn(declared[name], 'required') === true }
  })
  return [...fields, ...sampled.filter(({ name }) => !Object.hasOwn(declared, name))]
}

/** A JSON:API document cannot carry a file. */
function isWritable(field: unknown): boolean {
  return isObject(field) && field.read_only !== true && !/^(File|Image)$/.test(`${field.type}`)
}

function inPlainWords(field: unknown): unknown {
  if (!isObject(field)) return field
  const { child, children } = field
  const type = asString(field.type) ?? ''
  return {
    ...field,
    type: PLAIN_TYPES.get(type) ?? type.toLowerCase(),
    child: inPlainWords(child),
    children: isObject(children) ? mapValues(children, inPlainWords) : undefined,
  }
}
