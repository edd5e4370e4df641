import { useEffect, useId, useRef, type ReactElement, type ReactNode } from 'react'

interface DialogProps {
  title: string
  /** Called on Escape. The dialog closes by being unmounted. */
  onClose: () => void
  children: ReactNode
}

export function Dialog({ title, onClose, children }: DialogProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null)
  const titleId = useId()

  useEffect(() => {
    const dialog = ref.current
    const opener = document.activeElement
    // jsdom, where applications run their tests, has no modal dialogs.
    if (dialog?.showModal) dialog.showModal()
    else dialog?.setAttribute('open', '')
    // A stray Enter must not destroy anything, so focus starts on the way out.
    dialog?.querySelector<HTMLElement>('[data-variant=danger] + button')?.focus()
    return () => {
      dialog?.close?.()
      if (opener instanceof HTMLElement) opener.focus()
    }
  }, [])

  return (
    <dialog
      data-relkit="dialog"
      ref={ref}
      aria-labelledby={titleId}
      onCancel={(event) => {
        if (event.target !== event.currentTarget) return
        event.preventDefault()
        onClose()
      }}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  )
}
