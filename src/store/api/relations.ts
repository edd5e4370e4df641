import { asString, getOwn, toList, type JsonObject } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'
import { linksOf, splitHref, VARIABLE, variablesOf } from '../address.js'
import type { Records } from '../records.js'

/** A schema's link to another model's records: `/authors/{author}` where that has `/authors/{id}`. */
export interface Relation {
  rel: string
  /** The properties that hold the target's key. */
  properties: string[]
  target: Records
  /** True if the API keeps it from pointing at nothing. */
  mustExist: boolean
}

export function relationsOf(schema: Schema, models: Records[]): Relation[] {
  const shapeOf = (template: string) => template.replace(VARIABLE, '{}')
  return linksOf(schema).flatMap((link) => {
    const rel = asString(link.rel)
    const { origin, template } = splitHref(asString(link.href) ?? '')
    const target = models.find(
      ({ address }) =>
        shapeOf(address.template) === shapeOf(template) && [address.origin, ''].includes(origin),
    )
    if (!rel || rel === 'self' || !target || (link.method ?? 'GET') !== 'GET') return []
    return { rel, properties: variablesOf(template), target, mustExist: link.mustExist === true }
  })
}

/** The keys that a record points at. A property that holds a list points at several. */
export function targetKeys({ properties, target }: Relation, data: JsonObject): JsonObject[] {
  const [first = '', ...others] = properties
  return toList(getOwn(data, first))
    .map((value) => [value, ...others.map((name) => getOwn(data, name))])
    .map((values) => Object.fromEntries(target.address.keys.map((key, at) => [key, values[at]])))
    .filter((key) => target.address.isKey(key))
}
