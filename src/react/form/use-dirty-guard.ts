import { useEffect, useRef } from 'react'
import type { FormStore } from './form-store.js'

/** Asks before the page is left with unsaved input, and reports each change in that. */
export function useDirtyGuard(
  store: FormStore | undefined,
  report?: (isDirty: boolean) => void,
): void {
  const latest = useRef(report)
  useEffect(() => {
    latest.current = report
  })

  useEffect(() => {
    // A search loses nothing that matters.
    if (!store || store.form.method === 'GET') return
    let wasDirty = false
    const ask = (event: Event) => {
      if (wasDirty) event.preventDefault()
    }
    const mark = (isDirty: boolean) => {
      if (isDirty === wasDirty) return
      wasDirty = isDirty
      latest.current?.(isDirty)
    }
    // Added ahead of need, as doing so is slow enough to be felt in the first keystroke.
    window.addEventListener('beforeunload', ask)
    mark(store.tree.isDirty)
    const unsubscribe = store.subscribe(() => mark(store.tree.isDirty))
    return () => {
      window.removeEventListener('beforeunload', ask)
      unsubscribe()
      mark(false)
    }
  }, [store])
}
