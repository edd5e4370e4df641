import { isEqual } from './equal.js'
import { ownDecimals, restoreDecimals } from './exact-number.js'
import { getOwn, isObject, mapValues, type JsonObject } from './json.js'
import { internalsOf } from './lazy-resource.js'
import { isNew, madeFrom, originalOf } from './lineage.js'
import type { Resource } from './resource.js'
import { stringifyJson } from './stringify-json.js'

/**
 * Data with the digits that this resource's long decimals lost on becoming doubles. A number gets
 * them only in the place where it was read, which for a list's item goes with the item.
 */
export function exactData(resource: Resource, data: unknown = resource.data): unknown {
  const { decimals } = internalsOf(resource).origin.source ?? {}
  if (!decimals?.size) return data

  /** `read` is what was read in the value's place, and `exact` is that with its digits. */
  const restore = (value: unknown, read: unknown, exact: unknown): unknown => {
    if (value === read) return exact
    if (ownDecimals.has(value as object)) return restoreDecimals(value, decimals)
    const from = (member: unknown, key: string) =>
      restore(member, getOwn(read, key), getOwn(exact, key))
    if (isObject(value)) return isNew(value) ? value : copyOf(value, from)
    if (!Array.isArray(value)) return value
    const places = placesOf(value, Array.isArray(read) ? read : [])
    return value.map((item, index) => from(item, String(places[index])))
  }
  const read = unwrapped(resource.data, data)
  return restore(data, read, restoreDecimals(read, decimals))
}

/** A writer may still have to tell which record an object is. */
function copyOf(object: JsonObject, map: (member: unknown, key: string) => unknown): JsonObject {
  const copy = mapValues(object, map)
  if (Object.keys(copy).every((key) => copy[key] === object[key])) return object
  return originalOf(object) === object ? copy : madeFrom(copy, object)
}

/** A record that comes wrapped in a single key may be written bare. */
function unwrapped(read: unknown, data: unknown): unknown {
  const [only, ...others] = isObject(read) ? Object.entries(read) : []
  const isBare = only && others.length === 0 && isObject(data) && !Object.hasOwn(data, only[0])
  return isBare ? only[1] : read
}

/** For each item of an edited list, the index that it had before, if it was there. */
function placesOf(items: unknown[], before: unknown[]): (number | undefined)[] {
  const [texts, textsBefore] = [items.map(textOf), before.map(textOf)]
  const places: (number | undefined)[] = items.map(() => undefined)
  const free = new Set(before.keys())
  const settle = (find: (item: unknown, index: number) => number | undefined) => {
    for (const [index, item] of items.entries()) {
      const place = places[index] ?? find(item, index)
      if (place !== undefined && free.delete(place)) places[index] = place
    }
  }

  // Items that round alike are told apart by their neighbours, so the unchanged ends go first.
  const shift = before.length - items.length
  const start = texts.findIndex((text, index) => text !== textsBefore[index])
  const end = texts.findLastIndex((text, index) => text !== textsBefore[index + shift])
  const byIdentity = new Map(before.map((item, index) => [item, index]))
  settle((item) => (typeof item === 'object' ? byIdentity.get(item) : undefined))
  settle((_, index) => (start < 0 || index < start ? index : undefined))
  settle((_, index) => (index > end ? index + shift : undefined))

  const byText = new Map<string | undefined, number[]>()
  for (const place of free)
    if (!byText.get(textsBefore[place])?.push(place)) byText.set(textsBefore[place], [place])
  settle((_, index) => byText.get(texts[index])?.shift())
  settle((item, index) => likest(item, before, free, index))

  // What is left is new, or a copy.
  const originals = new Map<string | undefined, number>(
    textsBefore.map((text, index) => [text, index]),
  )
  return places.map(
    (place, index) => place ?? (isObject(items[index]) ? originals.get(texts[index]) : undefined),
  )
}

/** The item that an edited one has most in common with, and of equals the one at its own index. */
function likest(
  item: unknown,
  before: unknown[],
  free: Set<number>,
  index: number,
): number | undefined {
  if (typeof item !== 'object' || item === null) return undefined
  let best: number | undefined
  let most = 0
  for (const place of free) {
    const score = likeness(item, before[place]) + (place === index ? 0.5 : 0)
    if (score > most) [best, most] = [place, score]
  }
  return best
}

function likeness(item: object, other: unknown): number {
  const id = getOwn(item, 'id')
  if (id !== undefined) return isEqual(id, getOwn(other, 'id')) ? Infinity : -1
  return Object.entries(item).filter(([key, value]) => isEqual(value, getOwn(other, key))).length
}

function textOf(item: unknown): string {
  return stringifyJson(item)
}
