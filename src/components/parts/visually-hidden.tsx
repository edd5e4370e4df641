import type { CSSProperties, ReactElement, ReactNode } from 'react'

// Inline, so that it holds without the stylesheet.
const HIDDEN: CSSProperties = {
  position: 'absolute',
  width: 1,
  height: 1,
  overflow: 'hidden',
  clipPath: 'inset(50%)',
  whiteSpace: 'nowrap',
}

export function VisuallyHidden({ children }: { children: ReactNode }): ReactElement {
  return <span style={HIDDEN}>{children}</span>
}
