import { isEqual } from '../../model/equal.js'
import { restoreDecimals, type Decimals } from '../../model/exact-number.js'
import { exactAt, fromSlots, listFromSlots, slotOf, type Slot } from '../../model/slots.js'
import { getOwn, isObject, mapValues, toList, type JsonObject } from '../../model/json.js'
import { identify, isOtherRecord, originalOf } from '../../model/lineage.js'
import { valueAt } from '../../model/pointer.js'
import type { Context } from './context.js'
import { controlsOf } from './controls.js'
import { lexicalForm } from './literals.js'
import { idOf, isBlank, isReference, keywordKey, toNode, type Node } from './node.js'
import { pairMembers } from './pair-members.js'

/** The node that each nested object of data was made from, so that a write can name it again. */
const origins = new WeakMap<object, Node>()

/** A node's own properties as plain JSON. A reference becomes its IRI. */
export function dataOf(node: Node): JsonObject {
  const controls = controlsOf(node)
  const keys = Object.keys(node.json).filter((key) => !controls.has(key))
  return fromSlots(keys.map((key) => [key, plainSlot([node.json, key], node.context)]))
}

/** Where the plain form of a value is. A literal stays in its own slot, which knows its digits. */
function plainSlot(slot: Slot, context: Context): Slot {
  const value = getOwn(...slot)
  if (Array.isArray(value))
    return slotOf(listFromSlots(value.map((_, index) => plainSlot([value, `${index}`], context))))
  if (!isObject(value)) return slot
  const node = toNode(value, context)
  const literal = keywordKey(node, '@value')
  if (literal) return [value, literal]
  const list = listKey(node)
  if (list) return plainSlot(slotOf(toList(value[list])), node.context)
  if (isReference(node)) return slotOf(idOf(node))
  const data = dataOf(node)
  origins.set(data, node)
  const id = storedId(node)
  if (id) identify(data, id)
  return slotOf(data)
}

/** The node that the object at these keys of the data was made from. */
export function nodeAt(data: JsonObject, keys: string[]): Node | undefined {
  const part = valueAt(data, keys)
  return isObject(part) ? origins.get(part) : undefined
}

/** The IRI of a node that is a record of its own. */
function storedId(node: Node): string | undefined {
  const id = idOf(node)
  return id === undefined || isBlank(id) ? undefined : id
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
export function restore(
  values: JsonObject,
  node: Node,
  dialect: Dialect,
  path: string[] = [],
): JsonObject {
  return mapValues(values, (value, key) =>
    restoreValue(value, getOwn(node.json, key), node.context, dialect, [...path, key]),
  )
}

function restoreValue(
  value: unknown,
  was: unknown,
  context: Context,
  dialect: Dialect,
  path: string[],
): unknown {
  const refer = (id: unknown) => (dialect.hasBareReferences ? id : { '@id': id })
  if (value === null || value === undefined) return value
  const isReplaced = !isObject(was) || isOtherRecord(was, value)
  const node =
    origins.get(originalOf(value) as object) ?? (isReplaced ? undefined : toNode(was, context))

  const valueKey = node && keywordKey(node, '@value')
  if (valueKey) {
    const isText = typeof node.json[valueKey] === 'string'
    return { ...node.json, [valueKey]: isText ? lexicalForm(value) : value }
  }
  if (Array.isArray(value)) {
    const list = node && listKey(node)
    const before = toList(list ? node.json[list] : was)
    const stored = before.map((member, index) => ({
      data: exactAt(plainSlot([before, `${index}`], context)),
      id: isObject(member) ? storedId(toNode(member, context)) : undefined,
    }))
    const members = pairMembers(value, stored, path).map((place, index) =>
      restoreValue(value[index], before[place], context, dialect, [...path, String(index)]),
    )
    return list ? { [list]: members } : members
  }
  if (!node) return value

  const id = storedId(node)
  if (!isObject(value)) return id && typeof value === 'string' ? refer(value) : value
  if (id && isEqual(value, restoreDecimals(dataOf(node), dialect.decimals))) return refer(id)
  const keywords = Object.entries(node.json).filter(([key]) =>
    node.context.expand(key).startsWith('@'),
  )
  const isGenerated = idOf(node) !== undefined && !id && dialect.hasBareReferences
  const own = restore(value, node, dialect, path)
  return { ...(!isGenerated && Object.fromEntries(keywords)), ...own }
}
