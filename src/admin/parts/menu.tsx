import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react'

/** A button that opens a small panel, until Escape or a click elsewhere. */
export function Menu({ label, children }: { label: string; children: ReactNode }): ReactElement {
  const container = useRef<HTMLDivElement>(null)
  const [isOpen, setIsOpen] = useState(false)

  useEffect(() => {
    if (!isOpen) return
    const closeIfOutside = ({ target }: Event) =>
      setIsOpen(container.current?.contains(target as Node) ?? false)
    addEventListener('pointerdown', closeIfOutside)
    addEventListener('focusin', closeIfOutside)
    return () => {
      removeEventListener('pointerdown', closeIfOutside)
      removeEventListener('focusin', closeIfOutside)
    }
  }, [isOpen])

  return (
    <div
      data-relkit="menu"
      ref={container}
      onKeyDown={({ key }) => {
        if (key !== 'Escape') return
        setIsOpen(false)
        container.current?.querySelector('button')?.focus()
      }}
    >
      <button type="button" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
        {label}
      </button>
      {isOpen && (
        <div role="group" aria-label={label} tabIndex={-1}>
          {children}
        </div>
      )}
    </div>
  )
}
