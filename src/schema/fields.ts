import { createField, type Field } from '../model/field.js'
import { isObject } from '../model/json.js'
import type { Schema } from '../model/schema.js'

/** A field for each property of an object's schema. */
export function fieldsOf({ keywords }: Schema): Field[] {
  return Object.keys(isObject(keywords.properties) ? keywords.properties : {}).map((name) =>
    createField({ name, kind: 'json' }),
  )
}
