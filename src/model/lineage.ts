import { isEqual } from './equal.js'
import { getOwn } from './json.js'

const sources = new WeakMap<object, unknown>()
const identities = new WeakMap<object, string>()

/** Notes that an object is an edited copy of a value, so that a writer can tell which record it is. */
export function madeFrom<T extends object>(copy: T, source: unknown): T {
  sources.set(copy, originalOf(source))
  return copy
}

/** The value that an object was first copied from, or else itself. */
export function originalOf(value: unknown): unknown {
  return sources.has(value as object) ? sources.get(value as object) : value
}

/** True for an object that a user has made from nothing, and that stands for no stored one. */
export function isNew(value: unknown): boolean {
  return originalOf(value) === undefined
}

/** Notes which record a nested object is, for a format that keeps its identity out of the data. */
export function identify(data: object, identity: string): void {
  identities.set(data, identity)
}

/** True if one nested record has taken the place of another, so that the two must not be merged. */
export function isOtherRecord(before: unknown, after: unknown): boolean {
  return isOtherNode(before, after) || differ(getOwn(before, 'id'), getOwn(after, 'id'))
}

/** The same, by an identity that the server itself goes by. */
export function isOtherNode(before: unknown, after: unknown): boolean {
  const identityOf = (value: unknown) =>
    getOwn(value, '@id') ?? identities.get(originalOf(value) as object)
  return differ(identityOf(before), identityOf(after))
}

function differ(one: unknown, other: unknown): boolean {
  return one !== undefined && other !== undefined && !isEqual(one, other)
}
