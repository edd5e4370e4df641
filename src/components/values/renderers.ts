import type { ComponentType } from 'react'
import type { Property } from '../../model/property.js'
import type { Resource } from '../../model/resource.js'

export interface PropertyProps {
  property: Property
  resource: Resource
}

/** Components that show a property in place of the default, by its name. */
export type Renderers = Record<string, ComponentType<PropertyProps>>

export function rendererFor(
  renderers: Renderers | undefined,
  name: string,
): ComponentType<PropertyProps> | undefined {
  return renderers && Object.hasOwn(renderers, name) ? renderers[name] : undefined
}
