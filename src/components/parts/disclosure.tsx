import { useState, type ReactElement, type ReactNode } from 'react'

/** Renders its content only once it is opened, which also ends cycles of embedding. */
export function Disclosure({
  summary,
  children,
}: {
  summary: ReactNode
  children: ReactNode
}): ReactElement {
  const [wasOpened, setWasOpened] = useState(false)
  return (
    <details data-relkit="disclosure" onToggle={() => setWasOpened(true)}>
      <summary>{summary}</summary>
      {wasOpened && children}
    </details>
  )
}
