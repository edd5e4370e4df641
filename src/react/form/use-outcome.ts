import { useEffect } from 'react'
import { IDLE, type FormStore, type Outcome } from './form-store.js'
import { useSnapshot } from './use-snapshot.js'

/** How the last submission went. After a failure, it moves the focus to the first error. */
export function useOutcome(store: FormStore | undefined): Outcome {
  const outcome = useSnapshot(store, () => store?.outcome ?? IDLE)
  useEffect(() => {
    if (!store || outcome.status !== 'error') return
    const first = outcome.conflict ? undefined : store.tree.all().find(({ error }) => error)
    document.getElementById(first?.id ?? `${store.tree.id}-summary`)?.focus()
  }, [store, outcome])
  return outcome
}
