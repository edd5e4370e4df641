import type { OptionsSource } from '../../../model/field.js'
import { humanize } from '../../../model/humanize.js'
import { getOwn, isObject } from '../../../model/json.js'
import type { DescribeContext } from '../../../model/reading.js'
import { recordOf } from '../../../model/record.js'
import type { Resource } from '../../../model/resource.js'
import type { Schema } from '../../../model/schema.js'
import { toText } from '../../http/to-text.js'
import type { Api, Place } from '../api/api.js'
import { isReadable } from '../api/lists.js'
import { isArray, itemOf, propertiesOf, typeOf } from '../api/shapes.js'
import { opened } from './answer.js'
import { addressOf } from './list-link.js'
import { locatorOf, type Locator } from './locate.js'
import { targetOf, type Target } from './targets.js'

/** A property whose values are keys of another collection's members, as that collection has borne out. */
export interface Relation {
  rel: string
  label: string
  multiple: boolean
  optionsSource: OptionsSource
  /** The record that a value names. */
  linkTo(value: unknown): { href: string; title: string | undefined } | undefined
}

/** `held` are the values that records at hand have for the property. */
export type RelationOf = (
  name: string,
  schema: Schema | undefined,
  held?: unknown[],
) => Promise<Relation | undefined>

/** Guesses by name, and asks the server. A list that cannot be read costs only its relation. */
export function relationFinder(api: Api, place: Place, get: DescribeContext['get']): RelationOf {
  const open = async (url: string) => {
    const found = api.placeOf(url)
    return found && opened(await get(url), found)
  }

  async function confirm(
    name: string,
    target: Target,
    schema: Schema | undefined,
    held: unknown[],
  ) {
    const { collection, rel, multiple } = target
    const { href, templated } = addressOf(api, collection, place.values)
    const members = (templated ? undefined : await open(href))?.items ?? []
    const data = members.map((member) => member.data)
    const locator = await locatorOf({ api, collection, values: place.values }, data, get)
    const values = held
      .flat()
      .filter((value) => value !== null && value !== undefined && value !== '')

    for (const key of keysOf(name, target, locator, data[0])) {
      const known = new Map<string, Resource>(
        members.map((member) => [toText(getOwn(member.data, key)), member]),
      )
      const isInPath = !!locator?.isSure && toText(locator.parts) === toText([[key]])
      const urlOf = (value: unknown) => {
        const member = known.get(toText(value))
        if (member) return (locator?.isSure ? locator.urlOf(member.data) : undefined) ?? member.url
        return isInPath && value !== 0 ? locator.urlOf({ [key]: value }) : undefined
      }
      if (values.length === 0 && !hasTypeOf(getOwn(data[0], key), schema)) continue
      if (values.length > 0 && !values.some((value) => known.has(toText(value)))) {
        const canRead = collection.record ? isReadable(collection.record) : !!collection.filterKey
        const url = canRead ? urlOf(values[0]) : undefined
        const found = url === undefined ? undefined : await open(url).catch(() => undefined)
        if (!found || toText(recordOf(found)[key]) !== toText(values[0])) continue
        known.set(toText(values[0]), found)
      }
      const linkTo: Relation['linkTo'] = (value) => {
        const url = value === null || value === undefined ? undefined : urlOf(value)
        return url === undefined ? undefined : { href: url, title: known.get(toText(value))?.title }
      }
      return { rel, label: humanize(rel), multiple, optionsSource: { href, valueKey: key }, linkTo }
    }
    return undefined
  }

  return async (name, schema, held = []) => {
    const target = targetOf(api, place, name, schema, held)
    return target && confirm(name, target, schema, held).catch(() => undefined)
  }
}

/** The relations among the properties of some records, by property. */
export async function relationsIn(
  records: unknown[],
  schema: Schema | undefined,
  relationOf: RelationOf,
): Promise<Map<string, Relation>> {
  const names = new Set(records.flatMap((record) => (isObject(record) ? Object.keys(record) : [])))
  const found = await Promise.all(
    [...names].map(async (name) => {
      const held = records.map((record) => getOwn(record, name))
      const isEmpty = held.flat().every((value) => value === null || value === undefined)
      const relation = isEmpty
        ? undefined
        : await relationOf(name, propertiesOf(schema).get(name), held)
      return relation ? [[name, relation] as const] : []
    }),
  )
  return new Map(found.flat())
}

/** The properties of a target's members that a relation may hold, the likeliest first. */
function keysOf(
  name: string,
  { key }: Target,
  locator: Locator | undefined,
  member: unknown,
): string[] {
  const [path = [], other] = locator?.parts ?? []
  const inPath = path.length === 1 && !other ? path : []
  const all = [...(key ? [key, name] : []), 'id', 'pk', '_id', ...inPath, 'uuid']
  const isKey = (value: unknown) => /^(string|number|bigint)$/.test(typeof value)
  return [...new Set(all)].filter((its) => isKey(getOwn(member, its)))
}

function hasTypeOf(key: unknown, schema: Schema | undefined): boolean {
  const type = typeOf(isArray(schema) ? itemOf(schema) : schema)
  return type === undefined || (type === 'string') === (typeof key === 'string')
}
