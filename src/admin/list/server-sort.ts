import type { Field } from '../../model/field.js'
import type { JsonObject } from '../../model/json.js'
import type { Sort } from '../../model/listing.js'
import { SORT_FIELD, type Search } from './search.js'

/** The values that make the server sort by a column, if it says that it can. */
export function sortValues({ form }: Search, { name, direction }: Sort): JsonObject | undefined {
  const word = direction === 'ascending' ? 'asc' : 'desc'
  const fields = form.fields.filter((field) => SORT_FIELD.test(field.name))
  const offering = (value: string) =>
    fields.find(({ options }) => options?.some((option) => option.value === value))
  const set = (field: Field, value: string) => ({ [field.name]: field.multiple ? [value] : value })

  const own = fields.find((field) => field.name === `order[${name}]`)
  if (own) return set(own, word)
  const [by, way] = [offering(name), offering(word)]
  if (by && way) return { ...set(by, name), ...set(way, word) }
  for (const value of [`${name},${word}`, `${name}:${word}`, word === 'asc' ? name : `-${name}`]) {
    const field = offering(value)
    if (field) return set(field, value)
  }
  return undefined
}

/** The values that leave a list in the server's own order. */
export function unsorted({ form }: Search): JsonObject {
  return Object.fromEntries(
    form.fields.filter(({ name }) => SORT_FIELD.test(name)).map(({ name }) => [name, undefined]),
  )
}

/** The order that the current URL asks the server for. */
export function currentSort(search: Search, names: readonly string[]): Sort | undefined {
  const isCurrent = (values: JsonObject | undefined) =>
    values &&
    Object.entries(values).every(([name, value]) => String(search.values[name]) === String(value))
  return names
    .flatMap((name): Sort[] => [
      { name, direction: 'ascending' },
      { name, direction: 'descending' },
    ])
    .find((sort) => isCurrent(sortValues(search, sort)))
}
