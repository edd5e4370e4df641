import type { Property, Value } from './property.js'
import type { Resource } from './resource.js'

/** A resource's properties. One that holds only a key gives way to the titled link of its name. */
export function shownProperties(resource: Resource): Property[] {
  const titled = resource.links().filter(({ title, templated }) => title && !templated)
  if (titled.length === 0) return resource.properties
  return resource.properties.map((property) => {
    const links = titled.filter(({ rel }) => rel === property.name)
    const isKey = ({ kind }: Value) => kind === 'number' || kind === 'string'
    if (links.length !== property.values.length || !property.values.every(isKey)) return property
    return {
      ...property,
      values: links.map(({ href, title }) => ({ kind: 'link', value: href, title })),
    }
  })
}
