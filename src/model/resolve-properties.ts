import type { Property, Value } from './property.js'
import type { Reading } from './reading.js'
import type { Resource } from './resource.js'
import { isTemplate } from './template.js'
import { resolveUrl } from './url.js'

/** Properties as a format read them, with their links made absolute and their parts made resources. */
export function resolveProperties(
  properties: Property<Reading>[],
  base: string | undefined,
  toResource: (part: Reading) => Resource,
): Property[] {
  const resolveAll = (members: Property<Reading>[]): Property[] =>
    members.map(({ name, label, values }) => ({ name, label, values: values.map(resolve) }))

  const resolve = (value: Value<Reading>): Value => {
    switch (value.kind) {
      case 'resource':
        return { kind: 'resource', value: toResource(value.value) }
      case 'list':
        return { kind: 'list', value: value.value.map(resolve) }
      case 'map':
        return { kind: 'map', value: resolveAll(value.value) }
      case 'link':
        return isTemplate(value.value)
          ? value
          : { ...value, value: resolveUrl(value.value, base) ?? value.value }
      case 'html':
        return { base, ...value }
      default:
        return value
    }
  }
  return resolveAll(properties)
}
