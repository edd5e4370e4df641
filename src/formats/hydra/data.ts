import { isEqual } from '../../model/equal.js'
import { restoreDecimals, type Decimals } from '../../model/exact-number.js'
import { getOwn, isObject, mapValues, setOwn, toList, type JsonObject } from '../../model/json.js'
import { valueAt } from '../../model/pointer.js'
import { stringifyJson } from '../../model/stringify-json.js'
import type { Context } from './context.js'
import { controlsOf } from './controls.js'
import { idOf, isBlank, isReference, keyword, keywordKey, toNode, type Node } from './node.js'

/** The node that each nested object of data was made from, so that a write can name it again. */
const origins = new WeakMap<object, Node>()

/** A node's own properties as plain JSON. A reference becomes its IRI. */
export function dataOf(node: Node): JsonObject {
  const controls = controlsOf(node)
  const data: JsonObject = {}
  for (const key in node.json) {
    if (!controls.has(key)) setOwn(data, key, toPlain(node.json[key], node.context))
  }
  return data
}

function toPlain(value: unknown, context: Context): unknown {
  if (Array.isArray(value)) return value.map((member) => toPlain(member, context))
  if (!isObject(value)) return value
  const node = toNode(value, context)
  if (keywordKey(node, '@value')) return keyword(node, '@value')
  const list = listKey(node)
  if (list) return toPlain(toList(value[list]), node.context)
  if (isReference(node)) return idOf(node)
  const data = dataOf(node)
  origins.set(data, node)
  return data
}

/** The node that the object at these keys of the data was made from. */
export function nodeAt(data: JsonObject, keys: string[]): Node | undefined {
  const part = valueAt(data, keys)
  return isObject(part) ? origins.get(part) : undefined
}

function listKey(node: Node): string | undefined {
  return keywordKey(node, '@list') ?? keywordKey(node, '@set')
}

export interface Dialect {
  /** True if the server takes a reference only as a string, as API Platform does. */
  hasBareReferences: boolean
  decimals: Decimals | undefined
}

/**
 * Puts back what `dataOf` took out of the nested values. Without its `@id`, an embedded record
 * would be created anew, and without its `@language`, a text would lose it.
 */
export function restore(values: JsonObject, node: Node, dialect: Dialect): JsonObject {
  return mapValues(values, (value, key) =>
    restoreValue(value, getOwn(node.json, key), node.context, dialect),
  )
}

function restoreValue(value: unknown, was: unknown, context: Context, dialect: Dialect): unknown {
  const refer = (id: unknown) => (dialect.hasBareReferences ? id : { '@id': id })
  if (value === null || value === undefined) return value
  const node =
    (isObject(value) && origins.get(value)) || (isObject(was) ? toNode(was, context) : undefined)

  const valueKey = node && keywordKey(node, '@value')
  if (valueKey) return { ...node.json, [valueKey]: value }
  if (Array.isArray(value)) {
    const list = node && listKey(node)
    const members = restoreList(value, toList(list ? node.json[list] : was), context, dialect)
    return list ? { [list]: members } : members
  }
  if (!node) return value

  const id = idOf(node)
  const isNamed = id !== undefined && !isBlank(id)
  if (!isObject(value)) return isNamed && typeof value === 'string' ? refer(value) : value
  if (isNamed && isEqual(value, restoreDecimals(dataOf(node), dialect.decimals))) return refer(id)
  const keywords = Object.entries(node.json).filter(([key]) =>
    node.context.expand(key).startsWith('@'),
  )
  const isGenerated = id !== undefined && !isNamed && dialect.hasBareReferences
  return { ...(!isGenerated && Object.fromEntries(keywords)), ...restore(value, node, dialect) }
}

/** A member is the one that it equals, or else the one whose place it has taken. */
function restoreList(values: unknown[], was: unknown[], context: Context, dialect: Dialect) {
  const unclaimed = new Map<string, number[]>()
  for (const [index, member] of was.entries()) {
    const text = stringifyJson(restoreDecimals(toPlain(member, context), dialect.decimals))
    if (!unclaimed.get(text)?.push(index)) unclaimed.set(text, [index])
  }
  const places = values.map((value) => unclaimed.get(stringifyJson(value))?.shift())
  const claimed = new Set(places)
  return values.map((value, index) => {
    const isInPlace = values.length === was.length && !claimed.has(index)
    const place = places[index] ?? (isInPlace ? index : -1)
    return restoreValue(value, was[place], context, dialect)
  })
}
