import { isObject, toList } from '../../../model/json.js'
import { isNull } from '../../../schema/field-choices.js'
import { typesOf } from '../../../schema/field-kind.js'
import type { SchemaView } from '../../../schema/view.js'
import { discriminatedOf } from './discriminator.js'

// Questions about a request's schema. Each sees through a union with `null`.

/** The schema without the `null` that it may also be. */
export function solid(schema: SchemaView): SchemaView {
  const [only, other] = schema.alternatives().filter(({ keywords }) => !isNull(keywords))
  return only && !other ? solid(only) : schema
}

export function typeOf(schema: SchemaView | undefined): unknown {
  const [type, other] = schema ? typesOf(solid(schema).keywords) : []
  return other ? undefined : type
}

export function isNullable(schema: SchemaView): boolean {
  return [schema, ...schema.alternatives()].some(
    ({ keywords }) =>
      isNull(keywords) || keywords.nullable || toList(keywords.type).includes('null'),
  )
}

export function itemOf(schema: SchemaView | undefined): SchemaView | undefined {
  return schema && typeOf(schema) === 'array' ? solid(schema).member('0', true) : undefined
}

const known = new WeakMap<SchemaView, Map<string, SchemaView>>()

/** The properties that an object may have, in any of its variants. */
export function propertiesOf(schema: SchemaView | undefined): Map<string, SchemaView> {
  if (!schema) return new Map()
  let found = known.get(schema)
  if (!found) {
    const cases = discriminatedOf(solid(schema))?.cases.values() ?? []
    found = new Map()
    for (const variant of [schema, ...solid(schema).alternatives(), solid(schema), ...cases]) {
      const { properties } = variant.keywords
      for (const name of Object.keys(isObject(properties) ? properties : {})) {
        const member = found.get(name) ?? variant.member(name, false)
        if (member) found.set(name, member)
      }
    }
    known.set(schema, found)
  }
  return found
}

export function isReadOnly(schema: SchemaView | undefined): boolean {
  return !!schema && solid(schema).keywords.readOnly === true
}

/** The names of the properties that a request may carry. */
export function writableNames(schema: SchemaView | undefined): string[] {
  return [...propertiesOf(schema)].flatMap(([name, member]) => (isReadOnly(member) ? [] : name))
}

export function requiredNames(schema: SchemaView | undefined): string[] {
  const required = toList(schema && solid(schema).keywords.required)
  return writableNames(schema).filter((name) => required.includes(name))
}

export function hasDefault(schema: SchemaView | undefined): boolean {
  return !!schema && solid(schema).keywords.default != null
}
