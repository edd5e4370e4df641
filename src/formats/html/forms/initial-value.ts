import { colord, extend } from 'colord'
import names from 'colord/plugins/names'
import { trim } from '../text.js'
import { keyword, type Element } from '../tree.js'

const FLOAT = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i
const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/

/** The value that an `<input>` starts with. A browser mends or drops one that is not of its type. */
export function initialValue(input: Element, type: string): string {
  const value = input.attributes.get('value') ?? ''
  const line = value.replace(/[\r\n]/g, '')
  const keepIf = (isValid: boolean) => (isValid ? value : '')
  switch (type) {
    case 'hidden':
      return value
    case 'url':
      return trim(line)
    case 'email':
      return input.attributes.has('multiple') ? line.split(',').map(trim).join() : trim(line)
    case 'number':
      return keepIf(numberAt(input, 'value') !== undefined)
    case 'range':
      return String(rangeValue(input))
    case 'color':
      return colorValue(trim(value).toLowerCase())
    case 'date':
      return keepIf(isDate(value))
    case 'month':
      return keepIf(isDate(`${value}-01`))
    case 'week':
      return keepIf(isWeek(value))
    case 'time':
      return keepIf(TIME.test(value))
    case 'datetime-local':
      return localDateTime(value)
    default:
      return line
  }
}

export function numberAt({ attributes }: Element, name: string): number | undefined {
  const text = attributes.get(name) ?? ''
  return FLOAT.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined
}

/** The distance between a numeric input's values, or `undefined` if any will do. */
export function stepOf(input: Element): number | undefined {
  const step = numberAt(input, 'step') ?? 0
  return keyword(input, 'step') === 'any' ? undefined : step > 0 ? step : 1
}

/** The value from which steps are counted. */
export function stepBase(input: Element): number {
  return numberAt(input, 'min') ?? numberAt(input, 'value') ?? 0
}

function rangeValue(input: Element): number {
  const min = numberAt(input, 'min') ?? 0
  const max = Math.max(min, numberAt(input, 'max') ?? 100)
  const value = Math.min(max, Math.max(min, numberAt(input, 'value') ?? (min + max) / 2))
  const [step, base] = [stepOf(input), stepBase(input)]
  if (step === undefined) return value
  const tidy = (number: number) => Number(number.toPrecision(15))
  const nearest = base + Math.round(tidy((value - base) / step)) * step
  const fitting = [nearest, nearest - step, nearest + step].map(tidy)
  return fitting.find((candidate) => candidate >= min && candidate <= max) ?? value
}

/** A browser takes any CSS colour. One in a notation that is not read here goes back as it came. */
function colorValue(value: string): string {
  extend([names])
  const color = colord(value)
  if (color.isValid()) return color.alpha(1).toHex()
  return /^(hwb|(ok)?l(ab|ch)|color(-mix)?|rgba?|hsla?)\(.+\)$/.test(value) ? value : '#000000'
}

function isDate(value: string): boolean {
  const [, year, month, day] = (/^(\d{4,})-(\d\d)-(\d\d)$/.exec(value) ?? []).map(Number)
  if (!year || !month || !day) return false
  const date = utcDate(year, month, day)
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
}

function isWeek(value: string): boolean {
  const [, year, week] = (/^(\d{4,})-W(\d\d)$/.exec(value) ?? []).map(Number)
  if (!year || !week) return false
  // A year has 53 weeks if it starts or ends on a Thursday.
  const isLong = [utcDate(year, 1, 1), utcDate(year, 12, 31)].some((day) => day.getUTCDay() === 4)
  return week <= (isLong ? 53 : 52)
}

function utcDate(year: number, month: number, day: number): Date {
  return new Date(new Date(0).setUTCFullYear(year, month - 1, day))
}

/** In its shortest form, with a `T`. */
function localDateTime(value: string): string {
  const [date = '', time = '', ...rest] = value.split(/[T ]/)
  if (!isDate(date) || !TIME.test(time) || rest.length > 0) return ''
  const short = time.includes('.') ? time.replace(/\.?0*$/, '') : time
  return `${date}T${short.replace(/^(.{5}):00$/, '$1')}`
}
