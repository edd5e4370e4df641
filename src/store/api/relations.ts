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
  return linksOf(schema).flatMap((link) => toRelation(link, models) ?? [])
}

/** A link with `mustExist` that leads to none of the API's models, and so cannot be checked. */
export interface Unserved {
  href: string
  properties: string[]
}

export function unservedOf(schema: Schema, models: Records[]): Unserved[] {
  return linksOf(schema)
    .filter((link) => link.mustExist === true && !toRelation(link, models))
    .map(({ href }) => ({ href: String(href), properties: variablesOf(String(href)) }))
}

/** The keys that a record points at. A property that holds a list points at several. */
export function targetKeys(relation: Relation, data: JsonObject): JsonObject[] {
  return referencesIn(relation, data).filter((key) => relation.target.address.isKey(key))
}

/** Also those that could be no record's key. One with an absent or `null` part is no reference. */
export function referencesIn({ properties, target }: Relation, data: JsonObject): JsonObject[] {
  const [first = '', ...others] = properties
  return toList(getOwn(data, first))
    .map((value) => [value, ...others.map((name) => getOwn(data, name))])
    .filter((values) => values.every((value) => value !== undefined && value !== null))
    .map((values) => Object.fromEntries(target.address.keys.map((key, at) => [key, values[at]])))
}

function toRelation(link: JsonObject, models: Records[]): Relation | undefined {
  const shapeOf = (template: string) => template.replace(VARIABLE, '{}')
  const rel = asString(link.rel)
  const { origin, template } = splitHref(asString(link.href) ?? '')
  const target = models.find(
    ({ address }) =>
      shapeOf(address.template) === shapeOf(template) && [address.origin, ''].includes(origin),
  )
  if (!rel || rel === 'self' || !target || (link.method ?? 'GET') !== 'GET') return undefined
  return { rel, properties: variablesOf(template), target, mustExist: link.mustExist === true }
}
