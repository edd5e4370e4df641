import type { ReactElement, ReactNode } from 'react'

/** Lets a wide table scroll sideways, by keyboard too. */
export function Scroller({
  label,
  children,
}: {
  label: string
  children: ReactNode
}): ReactElement {
  return (
    <div data-relkit="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  )
}
