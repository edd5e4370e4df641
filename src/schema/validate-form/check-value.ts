import { isEqual } from '../../model/equal.js'
import type { Field, FieldOption } from '../../model/field.js'
import { matcherOf, toRegExp } from '../pattern.js'
import { isLess, isOnStep, toDecimal, toPlainText } from './decimal.js'
import type { ValidationMessages } from './messages.js'

const ONE = { units: 1n, scale: 0 }
/** Small, as a field is checked at every keystroke. */
const RESERVE_STEPS = 100_000
const TIME = /^([01]\d|2[0-3]):[0-5]\d(:([0-5]\d|60)([.,]\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?(\[.+\])?$/i

/** What is wrong with one value that is present, and is not a list or an object of fields. */
export function checkValue(
  field: Field,
  value: unknown,
  messages: ValidationMessages,
): string | undefined {
  const { kind, label, options } = field
  if (kind === 'integer' || kind === 'decimal') return checkNumber(field, value, messages)
  if (kind === 'choice') {
    const isListed = !options?.length || field.optionsSource || findOption(options, value)
    return isListed ? undefined : messages.notOption(label)
  }
  if (typeof value !== 'string' || ['json', 'file', 'hidden'].includes(kind)) return undefined
  return checkSyntax(field, value, messages) ?? checkText(field, value, messages)
}

/** Servers list `"1"` and store `1`, so text is compared if nothing is the same outright. */
export function findOption(options: FieldOption[], value: unknown): FieldOption | undefined {
  const isScalar = (some: unknown) => typeof some !== 'object' && some !== undefined
  return (
    options.find((option) => isEqual(option.value, value)) ??
    options.find((option) => isScalar(value) && String(option.value) === String(value))
  )
}

export function isCalendarDate(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text)
}

function checkNumber(field: Field, value: unknown, messages: ValidationMessages) {
  const { kind, label } = field
  const number = toDecimal(value)
  if (kind === 'integer' && !(number && isOnStep(number, ONE))) return messages.notInteger(label)
  if (!number) return messages.notNumber(label)
  const [min, max, step] = [field.min, field.max, field.step].map(toDecimal)
  // No value could meet such bounds, so they are the server's slip.
  if (min && max && isLess(max, min)) return undefined
  if (min && isLess(number, min)) return messages.tooSmall(label, toPlainText(min))
  if (max && isLess(max, number)) return messages.tooLarge(label, toPlainText(max))
  // HTML counts steps from the minimum, and JSON Schema from zero.
  const isOff = step && !isOnStep(number, step) && !isOnStep(number, step, min)
  return isOff ? messages.notStep(label, toPlainText(step)) : undefined
}

function checkSyntax(field: Field, text: string, messages: ValidationMessages) {
  const { kind, label } = field
  if (kind === 'email') {
    const addresses = field.multiple ? text.split(/\s*,\s*/) : [text]
    const isValid = addresses.every((address) => /^[^\s@]+@[^\s@]+$/.test(address))
    return isValid ? undefined : messages.notEmail(label)
  }
  if (kind === 'url')
    return /^([a-z][\w+.-]*:.|[./#?])/i.test(text) ? undefined : messages.notUrl(label)
  if (kind === 'time' && !TIME.test(text)) return messages.notTime(label)
  const [date, time] = [text.slice(0, 10), text.slice(11)]
  // Some servers keep a date as the timestamp of its midnight, and take it back so.
  if (kind === 'date' && !(isCalendarDate(date) && (text === date || TIME.test(time))))
    return messages.notDate(label)
  if (kind === 'datetime' && !(isCalendarDate(date) && TIME.test(time)))
    return messages.notDateTime(label)
  const isOrdered = ['date', 'time', 'datetime', 'month', 'week'].includes(kind)
  return isOrdered ? checkPeriod(field, text, messages) : undefined
}

function checkPeriod({ kind, label, min, max }: Field, text: string, messages: ValidationMessages) {
  const isBefore = (a: string, b: string) =>
    kind === 'datetime'
      ? Date.parse(a) < Date.parse(b)
      : a.slice(0, b.length) < b.slice(0, a.length)
  if (typeof min === 'string' && isBefore(text, min)) return messages.tooEarly(label, min)
  if (typeof max === 'string' && isBefore(max, text)) return messages.tooLate(label, max)
  return undefined
}

function checkText(field: Field, text: string, messages: ValidationMessages) {
  const { label, minLength = 0, maxLength = Infinity, pattern } = field
  const { length } = [...text]
  if (length < minLength) return messages.tooShort(label, minLength)
  if (length > maxLength) return messages.tooLong(label, maxLength)
  return pattern && !matches(pattern, text) ? messages.notPattern(label) : undefined
}

/** A pattern in another language's dialect, or one that takes too long, is left for the server. */
function matches(pattern: string, text: string): boolean {
  const isForeign = /\\[AZzhQp]|\[:\w+:\]/.test(pattern) && !toRegExp(pattern)?.unicode
  return isForeign || (matcherOf(pattern)?.(text, { steps: RESERVE_STEPS }) ?? true)
}
