import { stemOf } from '../../../model/collection-names.js'
import { asString, getOwn, isObject } from '../../../model/json.js'
import type { Schema } from '../../../model/schema.js'
import { typesOf } from '../../../schema/field-kind.js'
import { viewOf } from '../../../schema/view.js'

const SCALARS = new Set<unknown>(['string', 'integer', 'number', 'boolean'])

/** A schema, and what each of its alternatives allows besides null. */
function variantsOf(schema: Schema): Schema[] {
  const variants = viewOf(schema)
    .alternatives()
    .filter(({ keywords }) => keywords.type !== 'null')
  return variants.length > 0 ? variants : [schema]
}

/** The keywords of a value that is there, seen through the `anyOf` that makes it nullable. */
export function keywordsOf(schema: Schema | undefined): Schema['keywords'] {
  return (schema && variantsOf(schema)[0]?.keywords) ?? {}
}

export function typeOf(schema: Schema | undefined): string | undefined {
  return asString(typesOf(keywordsOf(schema))[0])
}

const knownProperties = new WeakMap<Schema, Map<string, Schema>>()

/** An object's properties, with those of each of its variants. */
export function propertiesOf(schema: Schema | undefined): Map<string, Schema> {
  let properties = schema && knownProperties.get(schema)
  if (!schema || properties) return properties ?? new Map()
  knownProperties.set(schema, (properties = new Map()))
  for (const variant of variantsOf(schema)) {
    const { properties: own } = variant.keywords
    for (const name of isObject(own) ? Object.keys(own) : []) {
      const member = properties.get(name) ?? viewOf(variant).member(name, false)
      if (member) properties.set(name, member)
    }
  }
  return properties
}

/**
 * An object's properties, without the schemas of those that say outright that they are scalars. A
 * home looks into the answer of every `GET`, and those schemas are most of a document.
 */
export function containersOf(schema: Schema): [string, Schema | undefined][] {
  const { properties, oneOf, anyOf } = schema.keywords
  if (oneOf || anyOf || !isObject(properties)) return [...propertiesOf(schema)]
  return Object.keys(properties).map((name) => [
    name,
    SCALARS.has(getOwn(properties[name], 'type')) ? undefined : viewOf(schema).member(name, false),
  ])
}

export function isArray(schema: Schema | undefined): boolean {
  return !!schema && variantsOf(schema).some(({ keywords }) => typesOf(keywords).includes('array'))
}

export function itemOf(schema: Schema | undefined): Schema | undefined {
  const list = schema && variantsOf(schema).find(({ keywords }) => keywords.items)
  return list && viewOf(list).member('0', true)
}

export function isScalar(schema: Schema | undefined): boolean {
  return SCALARS.has(typeOf(schema))
}

export function schemaAt(schema: Schema | undefined, keys: string[]): Schema | undefined {
  return keys.reduce(
    (part, key) => (isArray(part) ? itemOf(part) : propertiesOf(part).get(key)),
    schema,
  )
}

/** What the document calls a schema among its components, as a stem. */
export function nameOf(schema: Schema | undefined): string | undefined {
  const names = schema?.ids.flatMap(
    (id) => /\/(?:schemas|definitions)\/([^/]+)$/.exec(id)?.[1] ?? [],
  )
  return names?.[0] && stemOf(names[0])
}
