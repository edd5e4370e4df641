import type { ReactNode } from 'react'
import type { Resource } from '../../model/resource.js'

export interface ScreenProps {
  resource: Resource
  /** The buttons that every resource has, to stand before its own actions. */
  tools: ReactNode
  /** A failure that leaves the resource on show. */
  notice: ReactNode
}
