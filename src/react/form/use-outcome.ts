import { useEffect } from 'react'
import { IDLE, type FormStore, type Outcome } from './form-store.js'
import { useSnapshot } from './use-snapshot.js'

const FOCUSABLE = 'input:not([type=hidden], [aria-hidden]), select, textarea, [tabindex="0"]'

/** How the last submission went. After a failure, it moves the focus to the first error. */
export function useOutcome(store: FormStore | undefined): Outcome {
  const outcome = useSnapshot(store, () => store?.outcome ?? IDLE)
  useEffect(() => {
    if (!store || outcome.status !== 'error') return
    const invalid = outcome.conflict ? [] : store.tree.all().filter(({ error }) => error)
    const inputs = invalid.flatMap(({ id }) => document.getElementById(id) ?? [])
    const first = inputs.sort(inPageOrder)[0] ?? document.getElementById(`${store.tree.id}-summary`)
    first?.focus()
    // A UI library may give the id to what surrounds its inputs.
    if (document.activeElement !== first) first?.querySelector<HTMLElement>(FOCUSABLE)?.focus()
  }, [store, outcome])
  return outcome
}

function inPageOrder(a: Node, b: Node): number {
  return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1
}
