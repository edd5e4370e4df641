import type { ForwardRefExoticComponent, RefAttributes } from 'react'

/**
 * A component with a ref that JSX calls by `Signature`, which `forwardRef` cannot express.
 * `ComponentProps` and its like read the last signature, and so still find `Props`.
 */
export type Overloaded<Signature, Props, Element> = Signature &
  ForwardRefExoticComponent<Props & RefAttributes<Element>>
