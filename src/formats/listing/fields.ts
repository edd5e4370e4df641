import type { FieldInit } from '../../model/field.js'
import type { JsonObject } from '../../model/json.js'
import { signed, type ListParameters, type Sort } from '../../model/listing.js'
import { narrows, PAGING, SORTING } from './names.js'

const SEARCH = /^(q|query|search|s|text|term|keywords?|filter\[(q|search)\])$/i
const TITLE = /^(name|title|label)$/i

/** Tells which of the fields that a list takes is its search, which filter it, and which sort it. */
export function parametersOf(fields: readonly FieldInit[]): ListParameters {
  const shown = fields.filter(({ kind, disabled }) => kind !== 'hidden' && !disabled)
  // `after` and `before` are cursors as text, and filters as dates.
  const narrowing = shown.filter(
    ({ name, kind }) => narrows(name) || (PAGING.test(name) && kind?.startsWith('date')),
  )
  const texts = narrowing.filter(({ kind = 'text' }) => kind === 'text')
  const search =
    texts.find(({ name }) => SEARCH.test(name)) ??
    texts.find(({ name }) => TITLE.test(name)) ??
    texts[0]
  const sorting = shown.filter(({ name }) => SORTING.test(name))
  const names = sorting.flatMap(
    ({ name, options = [] }) =>
      /\[(.+)\]/.exec(name)?.[1] ??
      options.map(({ value }) => `${value}`.replace(/^-|(^|[,:_ ])(asc|desc)$/gi, '')),
  )
  const sort = (wanted: Sort) => sortValues(sorting, wanted) ?? {}
  const canSort = (name: string) =>
    name && DIRECTIONS.every((direction) => sortValues(sorting, { name, direction }))
  return {
    search: search?.name,
    filters: narrowing.filter((field) => field !== search),
    sortable: [...new Set(names)].filter(canSort),
    sort,
  }
}

export const DIRECTIONS: readonly Sort['direction'][] = ['ascending', 'descending']

export function wordOf({ direction }: Sort): 'asc' | 'desc' {
  return direction === 'descending' ? 'desc' : 'asc'
}

/** By a field for the property, by one for the property and one for the way, or by one for both. */
function sortValues(fields: FieldInit[], sort: Sort): JsonObject | undefined {
  const [{ name }, word] = [sort, wordOf(sort)]
  const choose = (wanted: string) =>
    fields.flatMap((field) =>
      (field.options ?? [])
        .filter(({ value }) => `${value}`.toLowerCase() === wanted.toLowerCase())
        .map(({ value }) => ({ [field.name]: value })),
    )[0]

  const own = fields.find((field) => field.name.endsWith(`[${name}]`))
  if (own) return { [own.name]: word }
  const [by, way] = [choose(name), choose(word)]
  if (by && way) return { ...by, ...way }
  const spellings = [...',:_ '].map((sign) => name + sign + word)
  return [...spellings, signed(sort)].map(choose).find(Boolean)
}
