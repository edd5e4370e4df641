import type { OptionsSource } from '../../../model/field.js'
import { humanize } from '../../../model/humanize.js'
import { getOwn, isObject } from '../../../model/json.js'
import type { DescribeContext } from '../../../model/reading.js'
import { recordOf } from '../../../model/record.js'
import type { Resource } from '../../../model/resource.js'
import type { Schema } from '../../../model/schema.js'
import { guessTitle } from '../../guesses/values.js'
import { toText } from '../../http/to-text.js'
import type { Api, Place } from '../api/api.js'
import { answerOf, isReadable } from '../api/lists.js'
import { isArray, itemOf, propertiesOf, typeOf } from '../api/shapes.js'
import { opened } from './answer.js'
import { isCopyOf, keyIn, isKey } from './copies.js'
import { addressOf } from './list-link.js'
import { locatorOf, type Locator } from './locate.js'
import { targetOf, type Target } from './targets.js'

/** A property whose values are keys or copies of another collection's members, as that has borne out. */
export interface Relation {
  rel: string
  label: string
  multiple: boolean
  /** None for copies, which a picker could not write. */
  optionsSource: OptionsSource | undefined
  /** True for a property of the related records. */
  has(name: string): boolean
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
    const holdsCopies = values.some(isObject)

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
      const keyed = values.filter((value) => isKey(keyIn(value, key)))
      const memberFor = (value: unknown) => known.get(toText(keyIn(value, key)))
      if (values.length > 0 && !keyed.some(memberFor)) {
        const first = keyIn(keyed[0], key)
        const canRead = collection.record ? isReadable(collection.record) : !!collection.filterKey
        const url = canRead && first !== undefined ? urlOf(first) : undefined
        const found = url === undefined ? undefined : await open(url).catch(() => undefined)
        if (!found || toText(recordOf(found)[key]) !== toText(first)) continue
        known.set(toText(first), found)
      }
      const isOther = (value: unknown) => {
        const member = memberFor(value)
        return isObject(value) && !!member && !isCopyOf(value, recordOf(member), key)
      }
      if (keyed.some(isOther)) continue

      const linkTo: Relation['linkTo'] = (value) => {
        const url = isKey(keyIn(value, key)) ? urlOf(keyIn(value, key)) : undefined
        const title = memberFor(value)?.title ?? (isObject(value) ? guessTitle(value) : undefined)
        return url === undefined ? undefined : { href: url, title }
      }
      const has = (its: string) =>
        propertiesOf(answerOf(collection.record)).has(its) ||
        [...known.values()].some((member) => Object.hasOwn(recordOf(member), its))
      const optionsSource = holdsCopies ? undefined : { href, valueKey: key }
      return { rel, label: humanize(rel), multiple, optionsSource, has, linkTo }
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
  { key, isText }: Target,
  locator: Locator | undefined,
  member: unknown,
): string[] {
  const [path = [], other] = locator?.parts ?? []
  const inPath = path.length === 1 && !other ? path : []
  const all = [...(key ? [key, name] : []), 'id', 'pk', '_id', ...inPath, 'uuid']
  // A text that matches a name or a number may still be free text, which a picker would forbid.
  const suits = (its: string) =>
    !isText || (typeof getOwn(member, its) === 'string' && !/^(name|title|label)$/.test(its))
  return [...new Set(all)].filter((its) => isKey(getOwn(member, its)) && suits(its))
}

function hasTypeOf(key: unknown, schema: Schema | undefined): boolean {
  const type = typeOf(isArray(schema) ? itemOf(schema) : schema)
  return type === undefined || (type === 'string') === (typeof key === 'string')
}
