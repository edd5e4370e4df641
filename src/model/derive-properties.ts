import { decimalKey, ownDecimals, type Decimals } from './exact-number.js'
import { humanize } from './humanize.js'
import { asString, isObject } from './json.js'
import { memberOf } from './lazy.js'
import { toPointer, valueAt } from './pointer.js'
import type { Property, StringKind, Value } from './property.js'
import type { Reading } from './reading.js'

export interface PropertyContext {
  kindOf: (name: string, value: string) => StringKind
  decimals: Decimals | undefined
}

const KIND_BY_FORMAT = new Map<unknown, StringKind>([
  ['date', 'date'],
  ['date-time', 'timestamp'],
  ['uri', 'link'],
  ['uri-reference', 'link'],
])

/** The properties of JSON data. A schema has the first word on labels and kinds. */
export function deriveProperties(
  reading: Reading,
  data: unknown,
  { kindOf, decimals }: PropertyContext,
): Property<Reading>[] {
  const keywordsAt = (keys: string[]) => reading.schema?.at(toPointer(keys))?.keywords

  const toProperty = (name: string, value: unknown, keys: string[]): Property<Reading> => ({
    name,
    label: asString(keywordsAt(keys)?.title) ?? humanize(name),
    values: Array.isArray(value) ? toValues(name, value, keys) : [toValue(name, value, keys)],
  })

  const toValues = (name: string, list: unknown[], keys: string[]) =>
    list.map((item, index) => toValue(name, item, [...keys, String(index)]))

  const toValue = (name: string, value: unknown, keys: string[]): Value<Reading> => {
    if (typeof value === 'string') {
      return { kind: KIND_BY_FORMAT.get(keywordsAt(keys)?.format) ?? kindOf(name, value), value }
    }
    if (typeof value === 'boolean') return { kind: 'boolean', value }
    if (typeof value === 'bigint') return { kind: 'number', value }
    if (typeof value === 'number') {
      const own =
        decimals && (ownDecimals.get(valueAt(data, keys.slice(0, -1)) as object) ?? decimals)
      const exact = own?.get(decimalKey(keys.at(-1) ?? '', value))
      return { kind: 'number', value, ...(exact && { text: exact.text }) }
    }
    if (Array.isArray(value)) return { kind: 'list', value: toValues(name, value, keys) }
    if (!isObject(value)) return { kind: 'null', value: null }
    const part = reading.at?.(keys)
    if (part && hasControls(part)) return { kind: 'resource', value: part }
    const members = Object.entries(value)
    return {
      kind: 'map',
      value: members.map(([key, item]) => toProperty(key, item, [...keys, key])),
    }
  }

  if (!isObject(data)) {
    const isShownAsItems = Array.isArray(data) && memberOf(reading, 'items') !== undefined
    return data === undefined || data === null || isShownAsItems
      ? []
      : [toProperty('value', data, [])]
  }
  const unlisted = memberOf(reading, 'unlisted') ?? []
  return Object.entries(data)
    .filter(([name]) => !unlisted.includes(name))
    .map(([name, value]) => toProperty(name, value, [name]))
}

function hasControls(part: Reading): boolean {
  return Boolean(
    memberOf(part, 'url') ??
    (memberOf(part, 'links')?.length || memberOf(part, 'embedded')?.length),
  )
}
