import { useSyncExternalStore } from 'react'

const subscribe = () => () => {}

/** True on the server, and in the browser while it hydrates what the server rendered. */
export function useIsHydrating(): boolean {
  return useSyncExternalStore(
    subscribe,
    () => false,
    () => true,
  )
}
