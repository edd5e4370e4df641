import { cellsOf, urlOfValue } from '../../model/cells.js'
import { getOwn, toList } from '../../model/json.js'
import type { ListState } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { textOf } from '../../model/value-text.js'

/** Searches, filters and sorts the loaded rows, for what the server does not offer to do. */
export function arrange(
  items: Resource[],
  { search, filters = {}, sort }: ListState,
  locale: string | undefined,
): Resource[] {
  const words = search?.toLowerCase().match(/\S+/g) ?? []
  const found = items.filter(
    (item) =>
      words.every((word) => wordsOf(item).includes(word)) &&
      Object.entries(filters).every(([name, wanted]) => hasAny(item, name, toList(wanted))),
  )
  if (!sort) return found

  const { compare } = new Intl.Collator(locale, { numeric: true })
  const sign = sort.direction === 'ascending' ? 1 : -1
  return found
    .map((item) => ({ item, key: sortKey(item, sort.name) }))
    .sort(({ key: a }, { key: b }) => {
      // Empty cells come last in either direction.
      if (a === '' || b === '') return Number(a === '') - Number(b === '')
      if (typeof a === 'string' || typeof b === 'string')
        return sign * compare(String(a), String(b))
      return sign * (Number(a > b) - Number(a < b))
    })
    .map(({ item }) => item)
}

function wordsOf(item: Resource): string {
  const texts = [...cellsOf(item).values()].flatMap(({ values }) => values.map(textOf))
  return [item.title, ...texts.filter((text) => !/^https?:/.test(text))].join(' ').toLowerCase()
}

/** A value matches as it is stored, as it is shown, or by the URL that it leads to. */
function hasAny(item: Resource, name: string, wanted: unknown[]): boolean {
  const shown = cellsOf(item).get(name)?.values ?? []
  const held = [...toList(getOwn(item.data, name)), ...shown.map(textOf), ...shown.map(urlOfValue)]
  return wanted.some((value) => held.some((its) => its != null && String(its) === String(value)))
}

function sortKey(item: Resource, name: string): string | number | bigint {
  const [value] = cellsOf(item).get(name)?.values ?? []
  if (!value) return ''
  if (value.kind === 'number') return value.value
  if (value.kind === 'timestamp') return Date.parse(value.value) || value.value
  const text = textOf(value)
  return /^-?\d+\.\d+$/.test(text) ? Number(text) : text
}
