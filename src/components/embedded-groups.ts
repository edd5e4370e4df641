import { humanize } from '../model/humanize.js'
import type { Resource } from '../model/resource.js'

export interface EmbeddedGroup {
  rel: string
  label: string
  resources: Resource[]
}

/** What a resource embeds, apart from its items and from what its properties already show. */
export function embeddedGroups(resource: Resource): EmbeddedGroup[] {
  const shown = new Set<unknown>(resource.items)
  const names = new Set(resource.properties.map(({ name }) => name))
  for (const { values } of resource.properties) for (const { value } of values) shown.add(value)
  return resource
    .rels()
    .filter((rel) => !names.has(rel))
    .map((rel) => ({
      rel,
      label: humanize(rel),
      resources: resource.embedded(rel).filter((member) => !shown.has(member)),
    }))
    .filter(({ resources }) => resources.length > 0)
}
