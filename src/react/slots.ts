import type { AnchorHTMLAttributes, ComponentType, ReactNode } from 'react'
import type { FieldKind } from '../model/field.js'
import type { Value } from '../model/property.js'
import type { Resource } from '../model/resource.js'
import type { FieldFrameProps, InputProps } from './form/input-props.js'

export interface ValueProps<Kind extends Value['kind'] = Value['kind']> {
  value: Value & { kind: Kind }
  /** The name of the property that holds it. */
  name: string
  resource: Resource
}

export interface LinkProps extends AnchorHTMLAttributes<HTMLAnchorElement> {
  /** The absolute URL of a resource. */
  href: string
  children?: ReactNode
}

/** Replacements for the parts that components are made of. */
export interface Components {
  /** Renders every link to a resource, as a router's link would. */
  Link?: ComponentType<LinkProps>
  /** Surrounds each input of a form with its label, help and error. */
  FieldFrame?: ComponentType<FieldFrameProps>
  /** By kind of value. */
  values?: { [Kind in Value['kind']]?: ComponentType<ValueProps<Kind>> }
  /** By kind of field. */
  inputs?: { [Kind in FieldKind]?: ComponentType<InputProps> }
}
