import type { ComponentType } from 'react'
import type { Property } from '../../model/property.js'
import type { Resource } from '../../model/resource.js'

export interface PropertyProps<T = unknown> {
  property: Property
  resource: Resource<T>
}

/** Components that show a property in place of the default, by its name. */
export type Renderers<T = unknown> = Record<string, ComponentType<PropertyProps<T>>>

export function rendererFor(
  renderers: Renderers | undefined,
  name: string,
): ComponentType<PropertyProps> | undefined {
  return renderers && Object.hasOwn(renderers, name) ? renderers[name] : undefined
}
