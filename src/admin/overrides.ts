import { createContext, type ComponentType, type ReactNode } from 'react'
import type { Renderers } from '../components/values/renderers.js'
import type { Resource } from '../model/resource.js'

export interface PageProps {
  resource: Resource
  /** The generated page, to wrap or to leave out. */
  children: ReactNode
}

/** Changes to one collection's screens. What it leaves out stays generated. */
export interface CollectionOverride {
  label?: string
  /** The names of the table's default columns. */
  columns?: readonly string[]
  /** By property name, in the table and on each record's page. */
  renderers?: Renderers
  ListPage?: ComponentType<PageProps>
  RecordPage?: ComponentType<PageProps>
  /** Leaves it out of the navigation. */
  hidden?: boolean
}

/** By the relation that leads from the root to the collection. */
export type Overrides = Record<string, CollectionOverride>

export const OverridesContext = createContext<Overrides>({})
