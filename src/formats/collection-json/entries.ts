import { deriveProperties } from '../../model/derive-properties.js'
import { isEqual } from '../../model/equal.js'
import { restoreDecimals } from '../../model/exact-number.js'
import { fromSlots, listFromSlots, slotOf, type Slot } from '../../model/slots.js'
import { humanize } from '../../model/humanize.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { Property } from '../../model/property.js'
import type { Reading, Source } from '../../model/reading.js'

/** The members of a `data` array, by name. A name may come more than once. */
export type Entries = Map<string, JsonObject[]>

/** `array` and `object` come from the value types extension. */
const VALUE_KEYS = ['value', 'array', 'object']

export function entriesOf(holder: unknown): Entries {
  const entries: Entries = new Map()
  for (const entry of toList(getOwn(holder, 'data'))) {
    if (!isObject(entry)) continue
    // Spring sends an item that is a bare value as one entry with no name.
    const name = asString(entry.name) ?? 'value'
    const known = entries.get(name)
    if (known) known.push(entry)
    else entries.set(name, [entry])
  }
  return entries
}

export function toData(entries: Entries): JsonObject {
  return fromSlots([...entries].map(([name, group]) => [name, slotOfValue(group)]))
}

export function valueOf(group: JsonObject[]): unknown {
  return getOwn(...slotOfValue(group))
}

function slotOfValue(group: JsonObject[]): Slot {
  const slots = group.map((entry): Slot => {
    const key = VALUE_KEYS.find((its) => (entry[its] ?? null) !== null)
    return key === undefined ? slotOf(null) : [entry, key]
  })
  return (slots.length === 1 && slots[0]) || slotOf(listFromSlots(slots))
}

/** The entries with every digit of their long decimals. */
export function exactly(group: JsonObject[], { decimals }: Source): JsonObject[] {
  return restoreDecimals(group, decimals) as JsonObject[]
}

export function toProperties(entries: Entries, source: Source): Property<Reading>[] {
  return [...entries].map(([name, group]) => {
    const context = {
      kindOf: (key: string, text: string) =>
        source.settings.kindOf(key === 'value' ? name : key, text),
      decimals: source.decimals,
    }
    const values = group.flatMap((entry) => {
      const data = fromSlots([['value', slotOfValue([entry])]])
      return deriveProperties({ data }, data, context).flatMap((property) => property.values)
    })
    return { name, label: asString(group[0]?.prompt) ?? humanize(name), values }
  })
}

/** The write template for these values. One that is unchanged goes back exactly as it came. */
export function toTemplate(
  values: JsonObject,
  source: Source,
  known: { stored?: Entries; template?: Entries },
): JsonObject {
  const data = Object.entries(values).flatMap(([name, value]): JsonObject[] => {
    if (value === undefined) return []
    const stored = known.stored?.get(name)
    const isAsStored = (exact: JsonObject[]) => isEqual(value, valueOf(exact))
    if (stored && [stored, exactly(stored, source)].some(isAsStored))
      return exactly(stored, source).map(bare)
    const [model] = stored ?? known.template?.get(name) ?? []
    const key = Array.isArray(value) ? 'array' : isObject(value) ? 'object' : 'value'
    if (model && key in model) return [{ name, [key]: value }]
    const isRepeated = Array.isArray(value) && !Array.isArray(model?.value)
    return isRepeated ? value.map((one: unknown) => ({ name, value: one })) : [{ name, value }]
  })
  return { template: { data } }
}

function bare(entry: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(entry).filter(([key]) => key === 'name' || VALUE_KEYS.includes(key)),
  )
}
