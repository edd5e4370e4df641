import { cellsOf, urlOfValue } from '../../model/cells.js'
import type { Value } from '../../model/property.js'
import type { Resource } from '../../model/resource.js'
import { textOf } from '../../model/value-text.js'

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
