import { isObject, type JsonObject } from '../model/json.js'

/** A schema within a schema, and the keys that lead to it. */
export type Subschema = [json: JsonObject, keys: string[]]

const HOLD_SCHEMAS = new Set([
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'extends'],
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
])
const HOLD_MAPS = new Set([
  ...['properties', 'patternProperties', 'dependencies', 'dependentSchemas'],
  ...['definitions', '$defs'],
])
const LINK_SCHEMAS = ['schema', 'submissionSchema', 'hrefSchema', 'targetSchema']

/** The schemas directly within one. An object under `enum` or `default` is data, whatever it holds. */
export function* subschemasOf(schema: JsonObject): Generator<Subschema> {
  for (const [keyword, value] of Object.entries(schema)) {
    if (HOLD_SCHEMAS.has(keyword) && isObject(value)) yield [value, [keyword]]
    else if (HOLD_SCHEMAS.has(keyword) || HOLD_MAPS.has(keyword)) {
      for (const [key, member] of objectsIn(value)) yield [member, [keyword, key]]
    } else if (keyword === 'links') {
      for (const [index, link] of objectsIn(value)) {
        for (const name of LINK_SCHEMAS) {
          if (isObject(link[name])) yield [link[name], [keyword, index, name]]
        }
      }
    }
  }
}

function objectsIn(container: unknown): [string, JsonObject][] {
  const entries = typeof container === 'object' ? Object.entries(container ?? {}) : []
  return entries.filter(([, member]) => isObject(member))
}
