import { labelOfResource } from '../../components/labels.js'
import { cellsOf } from '../../model/cells.js'
import type { Sort } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { textOf } from '../../model/value-text.js'

export function parseSort(text: string | undefined): Sort | undefined {
  if (!text) return undefined
  return text.startsWith('-')
    ? { name: text.slice(1), direction: 'descending' }
    : { name: text, direction: 'ascending' }
}

export function formatSort(sort: Sort | undefined): string | undefined {
  return sort && (sort.direction === 'descending' ? `-${sort.name}` : sort.name)
}

/** Filters and sorts the loaded rows, for what the server does not offer to do. */
export function arrange(
  items: Resource[],
  find: string | undefined,
  sort: Sort | undefined,
  locale: string | undefined,
): Resource[] {
  const words = find?.toLowerCase().match(/\S+/g) ?? []
  const found =
    words.length === 0
      ? items
      : items.filter((item) => words.every((word) => wordsOf(item).includes(word)))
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
  return [labelOfResource(item), ...texts.filter((text) => !/^https?:/.test(text))]
    .join(' ')
    .toLowerCase()
}

function sortKey(item: Resource, name: string): string | number | bigint {
  const [value] = cellsOf(item).get(name)?.values ?? []
  if (!value) return ''
  if (value.kind === 'number') return value.value
  if (value.kind === 'timestamp') return Date.parse(value.value) || value.value
  const text = textOf(value)
  return /^-?\d+\.\d+$/.test(text) ? Number(text) : text
}
