import { restoreDecimals, toNumber } from '../../../model/exact-number.js'
import type { Field } from '../../../model/field.js'
import { toList } from '../../../model/json.js'
import { DEFAULT_LIMITS } from '../../../model/limits.js'
import { parseJson } from '../../../model/parse-json.js'
import { stringifyJson } from '../../../model/stringify-json.js'
import { isCalendarDate } from '../../../schema/validate-form/check-value.js'
import type { FormMessages } from '../messages.js'
import { restoreLineEnds } from './line-ends.js'
import { formatNumber, parseNumber } from './number.js'
import { optionText, readReferences } from './references.js'
import { formatTime, parseTime, partsOf } from './time.js'

export interface TextSettings {
  locale: string | undefined
  messages: FormMessages
  /** True while the markup must match a server's, which knows neither the user's zone nor locale. */
  isHydrating: boolean
}

/** A value, or why the text gives none. */
export interface Parsed {
  value?: unknown
  problem?: string
}

const KEEPS_SPACES = ['text', 'textarea', 'password', 'hidden']

export function isBlank({ kind }: Field, text: string): boolean {
  return (KEEPS_SPACES.includes(kind) ? text : text.trim()) === ''
}

/** The text that an input shows for a value. */
export function toText(field: Field, value: unknown, settings: TextSettings): string {
  const { kind, untyped } = field
  if (value === undefined || value === null) return ''
  const { locale, isHydrating } = settings
  if (isReference(field) && (field.multiple || !untyped))
    return toList(value).map(optionText).join()
  if (untyped && typeof value === 'string' && !isMeantAsJson(value)) return value
  if (kind === 'json') return stringifyJson(value, 2)
  if (untyped) return stringifyJson(value)
  if (kind === 'integer' || kind === 'decimal')
    return formatNumber(value, locale ?? (isHydrating ? 'en' : undefined))
  const parts = partsOf(value)
  if (parts && (kind === 'time' || kind === 'datetime')) return formatTime(parts, isHydrating)
  if (parts?.date && kind === 'date') return parts.date
  return String(value).replace(/\r\n?/g, '\n')
}

/** The value of text that is not blank, written in the manner of the one that it replaces. */
export function fromText(field: Field, text: string, old: unknown, settings: TextSettings): Parsed {
  const { kind, label } = field
  if (kind === 'integer' || kind === 'decimal') return readNumber(field, text, old, settings)
  if (kind === 'time' || kind === 'datetime') return readTime(field, text.trim(), old, settings)
  if (kind === 'date' && partsOf(old)?.date) return { value: text + String(old).slice(10) }
  if (isReference(field) && (field.multiple || !field.untyped))
    return { value: readReferences(field, text, old) }
  if (field.untyped ? isMeantAsJson(text) : kind === 'json') {
    try {
      const { value, decimals } = parseJson(text, label, DEFAULT_LIMITS.depth)
      return { value: restoreDecimals(value, decimals) }
    } catch (error) {
      return { problem: settings.messages.notJson(label, (error as Error).message) }
    }
  }
  if (!KEEPS_SPACES.includes(kind)) return { value: text.trim() }
  return { value: typeof old === 'string' ? restoreLineEnds(text, old) : text }
}

/** True for JSON, and for what begins as JSON does: a slip in it must not be stored as text. */
export function isMeantAsJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return /^\s*(\{|\[\s*($|["'\d{[-]))/.test(text)
  }
}

function isReference({ kind }: Field): boolean {
  return kind === 'choice' || kind === 'relation'
}

function readNumber(field: Field, text: string, old: unknown, settings: TextSettings): Parsed {
  const { kind, label, quoted } = field
  const { locale, messages } = settings
  const read = parseNumber(text, locale)
  if (read === 'ambiguous') {
    const example = formatNumber(kind === 'integer' ? 1234 : 1234.5, locale)
    return { problem: messages.ambiguousNumber(label, example) }
  }
  if (read === 'invalid')
    return { problem: (kind === 'integer' ? messages.notInteger : messages.notNumber)(label) }
  const whole = read.text.replace(/\.0+$/, '')
  const isQuoted = quoted ?? (typeof old === 'string' && old !== '')
  return { value: isQuoted ? (kind === 'integer' ? whole : read.text) : toNumber(whole) }
}

function readTime(field: Field, text: string, old: unknown, { messages }: TextSettings): Parsed {
  const typed = partsOf(text)
  const isReal =
    typed && !Number.isNaN(Date.parse(`2000-01-01T${typed.minutes}:${typed.seconds ?? '00'}Z`))
  // Validation says what is wrong with it.
  if (!isReal || (typed.date && !isCalendarDate(typed.date))) return { value: text }
  const read = parseTime(typed, partsOf(old), !!field.local)
  if (read === 'skipped') return { problem: messages.skippedTime(field.label) }
  if (read === 'repeated') return { problem: messages.repeatedTime(field.label) }
  return { value: read.text }
}
