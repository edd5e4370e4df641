import { isObject, mapValues } from './json.js'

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

/** Those of each object and list as it was parsed, since two in a document may round alike. */
export const ownDecimals: WeakMap<object, Decimals> = new WeakMap()

export function decimalKey(key: string, rounded: number): string {
  return `${key}:${rounded}`
}

/** Gives back the digits that a document's decimals lost on becoming doubles. */
export function restoreDecimals(value: unknown, decimals: Decimals | undefined, key = ''): unknown {
  if (!decimals?.size) return value
  if (typeof value === 'number') return decimals.get(decimalKey(key, value)) ?? value
  const own = ownDecimals.get(value as object) ?? decimals
  const restore = (member: unknown, name: string | number) =>
    restoreDecimals(member, typeof member === 'number' ? own : decimals, String(name))
  if (Array.isArray(value)) return value.map(restore)
  return isObject(value) ? mapValues(value, restore) : value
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
