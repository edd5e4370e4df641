import { asString, getOwn, toList, type JsonObject } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'
import { linksOf, VARIABLE } from '../address.js'
import { linkedPath } from '../linked-path.js'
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
  return linksOf(schema).flatMap((link) => {
    const { properties } = linkedPath(link)
    const isUnserved = link.mustExist === true && properties && !toRelation(link, models)
    return isUnserved ? { href: String(link.href), properties } : []
  })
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
  const rel = asString(link.rel)
  const mustExist = link.mustExist === true
  const { origin, template, properties } = linkedPath(link)
  if (!properties || !rel || rel === 'self' || (link.method ?? 'GET') !== 'GET') return undefined
  // A query may make it another resource, unless the link says that it is a record.
  if (!mustExist && /[?#]/.test(String(link.href))) return undefined
  const target = models.find(
    ({ address }) =>
      shapeOf(address.template) === shapeOf(template) &&
      address.keys.length === properties.length &&
      [address.origin, ''].includes(origin),
  )
  return target && { rel, properties, target, mustExist }
}

function shapeOf(template: string): string {
  return template.replace(VARIABLE, '{}')
}
