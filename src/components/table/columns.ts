import { humanize } from '../../model/humanize.js'
import { canonicalRel } from '../../model/link.js'
import type { Property, Value } from '../../model/property.js'
import type { Resource } from '../../model/resource.js'
import { shownProperties } from '../shown-properties.js'
import { textOf } from '../values/text.js'

export interface Column {
  name: string
  label: string
  /** Its values are what the rows go by, and link to them. */
  isTitle: boolean
  isNumeric: boolean
  /** Worth showing unasked. */
  isDefault: boolean
}

const SAMPLE_SIZE = 50
const DEFAULT_COUNT = 7
const LONGEST_CELL = 80
const PLUMBING =
  /^(self|collection|up|curies|profile|describedby|about|type|alternate|edit|(edit|create)-form|first|prev|next|last)$/

const cellsByItem = new WeakMap<Resource, Map<string, Property>>()

/** What a row has to show: its properties, and its relations to single, named records. */
export function cellsOf(item: Resource): Map<string, Property> {
  let cells = cellsByItem.get(item)
  if (cells) return cells
  const properties = shownProperties(item)
  cells = new Map(properties.map((property) => [property.name, property]))
  const linked = new Set(properties.flatMap(({ values }) => values.map(urlOfValue)))
  for (const rel of item.rels()) {
    if (cells.has(rel) || PLUMBING.test(canonicalRel(rel))) continue
    const embedded = item.embedded(rel).map((value): Value => ({ kind: 'resource', value }))
    const links = item
      .links(rel)
      .filter(({ href, templated }) => !templated && href !== item.url && !linked.has(href))
      .map(({ href, title }): Value => ({ kind: 'link', value: href, title }))
    const values = embedded.length > 0 ? embedded : links
    if (values.length > 0) cells.set(rel, { name: rel, label: humanize(rel), values })
  }
  cellsByItem.set(item, cells)
  return cells
}

/** Every column that the first rows have. The title comes first, and the rest keep their order. */
export function columnsOf(items: readonly Resource[]): Column[] {
  const sample = items.slice(0, SAMPLE_SIZE)
  const found = new Map<string, { label: string; cells: [Resource, Value[]][] }>()
  for (const item of sample) {
    for (const { name, label, values } of cellsOf(item).values()) {
      const column = found.get(name) ?? { label, cells: [] }
      column.cells.push([item, values.filter(({ kind }) => kind !== 'null')])
      found.set(name, column)
    }
  }

  const titleName = [...found].find(([, { cells }]) =>
    cells.some(
      ([{ title }, [first]]) =>
        first && first.kind !== 'link' && first.kind !== 'resource' && textOf(first) === title,
    ),
  )?.[0]
  const scored = [...found].map(([name, { label, cells }]) => {
    const values = cells.flatMap(([, its]) => its)
    const isNumeric =
      values.length > 0 &&
      values.every(
        ({ kind, value }) => kind === 'number' || (kind === 'string' && /^-?\d+\.\d+$/.test(value)),
      )
    return {
      name,
      label,
      isNumeric,
      isTitle: name === titleName,
      score: name === titleName ? Infinity : scoreOf(name, cells),
    }
  })
  const best = scored
    .filter(({ score }) => score > 0 || scored.length <= 3)
    .sort((a, b) => b.score - a.score)
    .slice(0, DEFAULT_COUNT)
  return scored
    .map(({ score, ...column }) => ({
      ...column,
      isDefault: best.some(({ name }) => name === column.name),
    }))
    .sort((a, b) => Number(b.isTitle) - Number(a.isTitle))
}

/** How much a column tells at a glance. Nothing, if it is empty, long or nested. */
function scoreOf(name: string, cells: [Resource, Value[]][]): number {
  const values = cells.flatMap(([, its]) => its)
  const texts = values.map(textOf).filter(Boolean)
  const isBulky = ({ kind }: Value) => ['map', 'list', 'html', 'text', 'file'].includes(kind)
  if (texts.length === 0 || values.some(isBulky)) return 0
  const urls = values.map(urlOfValue).filter((url) => url !== undefined)
  if (urls.length === 0 && texts.join('').length / texts.length > LONGEST_CELL) return 0
  const isVaried = cells.length < 3 || new Set(texts).size > 1
  if (urls.length > 0) {
    const isNamed = values.some((value) => textOf(value) !== urlOfValue(value))
    const isShared = new Set(urls).size < urls.length
    // A link that is each row's own, such as its comments, reads the same in every row.
    const isOwn = cells.every(
      ([{ url }, its]) =>
        url && its.every((value) => urlOfValue(value)?.startsWith(url.replace(/\/?$/, '/'))),
    )
    if (isOwn || (!isVaried && isNamed && !isShared)) return 0
    // Too few rows cannot show that, but a query such as `?post=7` gives it away.
    if (cells.length < 3 && urls.every((url) => url.includes('?'))) return 1
    return isNamed || isShared ? 4 : 1
  }
  if (/^guid$|_gmt$/.test(name)) return 0.5
  if (/^(id|uuid|slug)$|[_-]id$|[a-z]Id$/.test(name)) return 2
  return isVaried || /^(status|state)$/.test(name) ? 3 : 1.5
}

export function urlOfValue(value: Value): string | undefined {
  if (value.kind === 'link') return value.value
  return value.kind === 'resource' ? value.value.url : undefined
}
