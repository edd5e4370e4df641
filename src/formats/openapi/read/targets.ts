import { stemOf, wordsOf } from '../../../model/collection-names.js'
import { isObject } from '../../../model/json.js'
import type { Schema } from '../../../model/schema.js'
import { toText } from '../../http/to-text.js'
import type { Api, Place } from '../api/api.js'
import type { Collection } from '../api/collection.js'
import { isCalled, isPlural } from '../api/names.js'
import { commonRoute, nearness } from '../api/records.js'
import type { Route } from '../api/routes.js'
import { isArray, itemOf, keywordsOf, typeOf } from '../api/shapes.js'

/** What a property's name suggests that it points into. */
export interface Target {
  collection: Collection
  /** The property's name without its key: `author` for `author_id`. */
  rel: string
  /** The property of the target that the name or the document speaks of. */
  key: string | undefined
  multiple: boolean
  /** True for words under a name that does not say that they are keys. */
  isText: boolean
}

const KEY_SUFFIX = /(?:[_-](id|uuid|guid|uid|pk|slug)|(?<=[a-z\d])(Id|ID|Uuid|UUID|Guid|Slug))(s?)$/
const FOREIGN_KEY = /<fk table='([^']+)' column='([^']+)'\/>/
/** Numbers that measure, whatever lists there are of that name. */
const MEASURE =
  /\b(order|position|rank|rating|priority|version|revision|level|score|page|size|year|count|index|weight|volume|price|amount|total|port|stock|step|limit|time|duration)$/
const OWN_KIND = /^(parents?|children|child)$/
const PERSON = /^(owner|creator|author|assignee|assigned to|reporter|\w+ed by)s?$/
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

export function targetOf(
  api: Api,
  place: Place,
  name: string,
  schema: Schema | undefined,
  held: unknown[],
): Target | undefined {
  const [suffix = '', lower, upper, many] = KEY_SUFFIX.exec(name) ?? []
  const multiple = isArray(schema) || held.some(Array.isArray)
  const one = isArray(schema) ? itemOf(schema) : schema
  const values = held.flat().filter((value) => value !== null && value !== undefined)
  const [, table, column] = FOREIGN_KEY.exec(toText(schema?.keywords.description ?? '')) ?? []
  const base = name.slice(0, name.length - suffix.length)
  const words = wordsOf(base)
  if (values.some((value) => Array.isArray(value) || typeof value === 'boolean')) return undefined
  const holdsCopies = values.some(isObject)
  const isOtherKind = keywordsOf(one).enum || /^(object|boolean)$/.test(typeOf(one) ?? '')
  if (!table && !holdsCopies && isOtherKind) return undefined

  const isBare = !table && !suffix && !holdsCopies
  if (isBare) {
    const isKey = (value: unknown) =>
      Number.isInteger(value) || typeof value === 'bigint' || isWord(value)
    const holdsKeys =
      values.length > 0
        ? values.every(isKey)
        : typeOf(one) === 'integer' || keywordsOf(one).format === 'uuid'
    // `books: 5` counts them.
    if (
      !holdsKeys ||
      MEASURE.test(words) ||
      (isPlural(base) && !multiple && !words.endsWith('status'))
    )
      return undefined
  }

  const collection =
    OWN_KIND.test(words) && !table ? place.collection : named(api, place.route, table ?? words)
  const isOwnKey =
    collection === place.collection && !table && stemOf(words) === stemOf(collection?.name ?? '')
  if (!collection || isOwnKey || place.values.length < collection.list.arity) return undefined
  const rel = many && !isPlural(base) ? base.replace(/(?<![aeiou])y$/, 'ie').concat('s') : base
  const isText = isBare && values.some((value) => isWord(value) && !UUID.test(toText(value)))
  return { collection, rel, key: column ?? (lower ?? upper)?.toLowerCase(), multiple, isText }
}

/** What a slug or a generated id may be, and a URL or a phrase is not. */
function isWord(value: unknown): boolean {
  return typeof value === 'string' && /^[\w-]+$/.test(value)
}

/** The nearest collection that is called as a relation is: `authors` for `author`, or for `main author`. */
function named(api: Api, from: Route, words: string): Collection | undefined {
  const tests: ((name: string) => boolean)[] = [
    (name) => stemOf(name) === stemOf(words),
    (name) => isCalled(words, name),
    (name) => isCalled(name, words),
    (name) => PERSON.test(words) && stemOf(name) === 'user',
  ]
  const reachable = reachableFrom(api, from)
  for (const [index, test] of tests.entries()) {
    const [nearest, other] = reachable.filter(({ name }) => test(name))
    // `type` could be any of several kinds of types.
    const isAmbiguous =
      index === 2 && nearest && other && nearness(nearest.list, from) === nearness(other.list, from)
    if (nearest && !isAmbiguous) return nearest
  }
  return undefined
}

const reachable = new WeakMap<Route, Collection[]>()

/** The collections of records that a route's own values are enough to name, the nearest first. */
function reachableFrom(api: Api, from: Route): Collection[] {
  let found = reachable.get(from)
  if (!found) {
    const depth = ({ list }: Collection) => list.path.split('/').length
    found = api
      .routes()
      .filter((route) => commonRoute(route, from).arity === route.arity)
      .flatMap((route) => api.collectionAt(route) ?? [])
      // What is listed below this very record is only what it has already.
      .filter(({ list }) => list.arity < from.arity || !from.isVariable)
      .sort(
        (a, b) =>
          b.list.arity - a.list.arity ||
          nearness(b.list, from) - nearness(a.list, from) ||
          depth(a) - depth(b),
      )
    reachable.set(from, found)
  }
  return found
}
