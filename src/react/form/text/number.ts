import { toDecimal, toPlainText } from '../../../schema/validate-form/decimal.js'

const separators = new Map<string | undefined, { point: string; group: string }>()

function separatorsOf(locale: string | undefined) {
  let found = separators.get(locale)
  if (!found) {
    const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(12345.6)
    const part = (wanted: string) => parts.find(({ type }) => type === wanted)?.value
    separators.set(locale, (found = { point: part('decimal') ?? '.', group: part('group') ?? ',' }))
  }
  return found
}

/** Every digit, with the locale's decimal mark and no grouping. */
export function formatNumber(value: unknown, locale: string | undefined): string {
  const decimal = toDecimal(value)
  return decimal ? toPlainText(decimal).replace('.', separatorsOf(locale).point) : String(value)
}

/** A typed number as plain decimal text, or why it has no single reading. */
export function parseNumber(
  typed: string,
  locale: string | undefined,
): { text: string } | 'ambiguous' | 'invalid' {
  const { point, group } = separatorsOf(locale)
  const text = typed
    // Only the full-width forms: folding all would turn 2² into 22.
    .replace(/[\uff0b-\uff0e]/g, (mark) => mark.normalize('NFKC'))
    .replace(/\p{Nd}/gu, digitValue)
    .replace(/[\u200e\u200f\u061c]/g, '')
    .trim()
    .replace('\u2212', '-')
    .replace('\u066b', point)
    .replace(/(?<=^[+-]?\d{1,3}(?:[\s'’\u066c]\d{3}){0,20})[\s'’\u066c](?=\d{3}(?!\d))/g, '')
  const other = point === '.' ? ',' : '.'
  const [whole = '', ...fraction] = text.split(point)

  let plain = [whole, ...fraction].join('.')
  if (text.includes(other)) {
    const groups = whole.split(other)
    const isGrouped = /^[+-]?[1-9]\d{0,2}( \d{2,3})* \d{3}$/.test(groups.join(' '))
    const isAlone = groups.length === 2 && fraction.length === 0
    if (isAlone && (other === ',' || (isGrouped && group === other)))
      return toDecimal(groups.join('.')) ? 'ambiguous' : 'invalid'
    if (!isAlone && (!isGrouped || fraction.join().includes(other))) return 'invalid'
    // A point that cannot be grouping is a decimal point in any locale.
    plain = isAlone ? text : [groups.join(''), ...fraction].join('.')
  }
  const decimal = toDecimal(plain)
  return decimal ? { text: toPlainText(decimal) } : 'invalid'
}

/** Unicode lays out each script's digits in order, in runs that are a multiple of ten long. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) ?? 0
  let start = code
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--
  return String((code - start) % 10)
}
