import { getOwn, isObject, type JsonObject } from './json.js'

/** A JSON number with more digits than a double holds. It is written back as it was read. */
export class ExactNumber {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return 'ExactNumber'
  }

  toString(): string {
    return this.text
  }
}

/** The long decimals of one document, by their key and the double that each was rounded to. */
export type Decimals = Map<string, ExactNumber>

/** Those of each object and list, since two in a document may round alike. A format that copies one carries them along. */
export const ownDecimals: WeakMap<object, Decimals> = new WeakMap()

export function decimalKey(key: string, rounded: number): string {
  return `${key}:${rounded}`
}

/** Notes for a copy the digits of the objects that it has its members from, under the same keys. */
export function withDecimalsOf<T extends object>(copy: T, ...originals: unknown[]): T {
  const known = originals.flatMap((original) => ownDecimals.get(original as object) ?? [])
  if (known.length > 0) ownDecimals.set(copy, new Map(known.flatMap((its) => [...its])))
  return copy
}

/** Gives back the digits that a document's decimals lost on becoming doubles. */
export function restoreDecimals(value: unknown, decimals: Decimals | undefined, key = ''): unknown {
  if (!decimals) return value
  if (typeof value === 'number') return decimals.get(decimalKey(key, value)) ?? value
  if (!Array.isArray(value) && !isObject(value)) return value
  const own = ownDecimals.get(value) ?? decimals
  const entries = Object.entries(value as JsonObject).map(
    ([name, member]) =>
      [name, restoreDecimals(member, typeof member === 'number' ? own : decimals, name)] as const,
  )
  // A format may know a part of the data by its identity.
  if (entries.every(([name, member]) => member === getOwn(value, name))) return value
  return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries)
}

/** The number that JSON text denotes, in the simplest type that keeps every digit. */
export function toNumber(text: string): number | bigint | ExactNumber {
  const rounded = Number(text)
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(rounded) ? rounded : BigInt(text)
  const isExact = significantDigits(text) === significantDigits(String(rounded))
  return isExact ? rounded : new ExactNumber(text)
}

function significantDigits(text: string): string {
  return text.replace(/e.*|[-.]/gi, '').replace(/^0+|(?<!0)0+$/g, '')
}
