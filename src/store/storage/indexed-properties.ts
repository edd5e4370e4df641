import { toPointer } from '../../model/pointer.js'
import type { Schema } from '../../model/schema.js'
import { linksOf, type Address } from '../address.js'
import { linkedPath } from '../linked-path.js'
import { propertiesOf } from '../properties.js'

/** The properties that a model names, and those that stand in the path of a link to something else. */
export function indexedProperties(
  schema: Schema,
  address: Address,
  named: string[] = [],
): string[] {
  const declared = propertiesOf(schema).map(({ name }) => name)
  if (!Array.isArray(named) || !named.every((name) => typeof name === 'string')) {
    throw new TypeError(`The indexes of ${address.template} must be a list of property names`)
  }
  const unknown = named.find((name) => declared.length > 0 && !schema.at(toPointer([name])))
  if (unknown !== undefined) {
    throw new TypeError(
      `Cannot index "${unknown}" of ${address.template}. Its top-level properties are ${declared.join(', ')}`,
    )
  }

  const linked = linksOf(schema).flatMap((link) => {
    const { template, properties = [] } = linkedPath(link)
    const isOwn = `${template}/`.startsWith(`${address.template}/`)
    return isOwn || (link.method ?? 'GET') !== 'GET' ? [] : properties
  })
  return [...new Set([...named, ...linked.filter((name) => /^[\w$@][^,*]*$/.test(name))])]
}
