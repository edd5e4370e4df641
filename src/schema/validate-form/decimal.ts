const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i

/** `units` × 10^-`scale`. Doubles would find that 0.07 is no multiple of 0.01. */
export interface Decimal {
  units: bigint
  scale: number
}

/** Reads a number, a `bigint`, an exact number or numeric text. */
export function toDecimal(value: unknown): Decimal | undefined {
  const match = Array.isArray(value) ? null : DECIMAL.exec(String(value).trim())
  if (!match) return undefined
  const [, sign, whole = '', fraction = '', exponent = 0] = match
  return { units: BigInt(sign + whole + fraction), scale: fraction.length - Number(exponent) }
}

export function isLess(a: Decimal, b: Decimal): boolean {
  const [left, right] = aligned([a, b]) as [bigint, bigint]
  return left < right
}

export function isOnStep(value: Decimal, step: Decimal, start?: Decimal): boolean {
  const [units = 0n, size, from = 0n] = aligned(start ? [value, step, start] : [value, step])
  return !size || (units - from) % size === 0n
}

/** Without an exponent, and with as many places as it was given with. */
export function toPlainText(decimal: Decimal): string {
  const places = Math.max(decimal.scale, 0)
  const units = decimal.units * 10n ** BigInt(places - decimal.scale)
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0')
  const text = places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits
  return units < 0n ? `-${text}` : text
}

function aligned(decimals: Decimal[]): bigint[] {
  const finest = Math.max(...decimals.map(({ scale }) => scale))
  return decimals.map(({ units, scale }) => units * 10n ** BigInt(finest - scale))
}
