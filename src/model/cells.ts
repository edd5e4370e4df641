import { humanize } from './humanize.js'
import { canonicalRel } from './link.js'
import type { Property, Value } from './property.js'
import type { Resource } from './resource.js'
import { shownProperties } from './shown-properties.js'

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

export function urlOfValue(value: Value): string | undefined {
  if (value.kind === 'link') return value.value
  return value.kind === 'resource' ? value.value.url : undefined
}
