import { ExactNumber } from '../../model/exact-number.js'

export type Numeric = number | bigint | ExactNumber

/** `digits` times ten to the `exponent`, with no trailing zero in `digits`. */
interface Decimal {
  digits: string
  exponent: number
}

export function isNumeric(value: unknown): value is Numeric {
  return Number.isFinite(value) || typeof value === 'bigint' || value instanceof ExactNumber
}

/** Negative if `a` is the smaller, and positive if it is the larger. */
export function compare(a: Numeric, b: Numeric): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b
  const [x, y] = aligned(toDecimal(a), toDecimal(b))
  return x < y ? -1 : x > y ? 1 : 0
}

/** As decimals: 19.99 is a multiple of 0.01, though the doubles nearest to them say otherwise. */
export function isMultiple(value: Numeric, divisor: Numeric): boolean {
  const [x, y] = aligned(toDecimal(value), toDecimal(divisor))
  return x % y === 0n
}

export function isWhole(value: Numeric): boolean {
  return typeof value === 'number' ? Number.isInteger(value) : toDecimal(value).exponent >= 0
}

/** The same text for equal numbers, however each is written. */
export function canonical(value: Numeric): string {
  const { digits, exponent } = toDecimal(value)
  return `${digits}e${exponent}`
}

function toDecimal(value: Numeric): Decimal {
  const [mantissa = '', power = '0'] = String(value).split(/e/i)
  const [whole = '', fraction = ''] = mantissa.split('.')
  const all = whole + fraction
  let end = all.length
  while (all[end - 1] === '0') end--
  if (!/\d/.test(all.slice(0, end))) return { digits: '0', exponent: 0 }
  const digits = all.slice(0, end).replace(/^(-?)0+/, '$1')
  return { digits, exponent: Number(power) + whole.length - end }
}

/** Both as whole numbers of one unit. */
function aligned(a: Decimal, b: Decimal): [bigint, bigint] {
  // Past this many zeros, more change neither order nor divisibility: 1e999999999 stays cheap.
  const enough = 4 * (a.digits.length + b.digits.length)
  const scale = (by: number) => 10n ** BigInt(Math.min(Math.max(by, 0), enough))
  return [
    BigInt(a.digits) * scale(a.exponent - b.exponent),
    BigInt(b.digits) * scale(b.exponent - a.exponent),
  ]
}
