import { getOwn, isObject, mapValues, setOwn, toList, type JsonObject } from '../model/json.js'
import { toPointer } from '../model/pointer.js'
import type { Schema } from '../model/schema.js'

/** What the store needs to know of one top-level property. */
export interface StoredProperty {
  name: string
  /** Its type besides `null`. */
  type: unknown
  keywords: JsonObject
}

const known = new WeakMap<Schema, StoredProperty[]>()

export function propertiesOf(schema: Schema): StoredProperty[] {
  let list = known.get(schema)
  if (!list) {
    const { properties } = schema.keywords
    const names = Object.keys(isObject(properties) ? properties : {})
    known.set(schema, (list = names.map((name) => propertyOf(schema, name))))
  }
  return list
}

export function propertyOf(schema: Schema, name: string): StoredProperty {
  const keywords = schema.at(toPointer([name]))?.keywords ?? {}
  const type = toList(keywords.type).find((each) => each !== 'null')
  return { name, keywords, type: type ?? (keywords.enum && typeof toList(keywords.enum)[0]) }
}

/** A copy with a default for each absent property, in nested objects and arrays too. */
export function withDefaults(schema: Schema | undefined, data: unknown): unknown {
  if (!schema) return data
  const fill = (value: unknown, key: string | number) =>
    typeof value === 'object' ? withDefaults(schema.at(toPointer([key])), value) : value
  if (Array.isArray(data)) return data.map(fill)
  if (!isObject(data)) return data
  const filled = mapValues(data, fill)
  for (const { name, keywords } of propertiesOf(schema)) {
    if (getOwn(filled, name) === undefined && keywords.default !== undefined) {
      setOwn(filled, name, keywords.default)
    }
  }
  return filled
}
