import { useSyncExternalStore } from 'react'

const never = () => () => {}

/** Renders again when `read` gives something else, and at no other change in the source. */
export function useSnapshot<T>(
  source: { subscribe: (listener: () => void) => () => void } | undefined,
  read: () => T,
): T {
  return useSyncExternalStore(source?.subscribe ?? never, read, read)
}
