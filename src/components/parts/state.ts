export type ComponentState = 'loading' | 'error' | 'empty' | 'ready'

export interface StateProps {
  /** Shown in place of the content while there is no resource. */
  error?: Error | null
}

/** `size` is `undefined` until there is something to count. */
export function stateOf(size: number | undefined, error: Error | null | undefined): ComponentState {
  if (size === undefined) return error ? 'error' : 'loading'
  return size === 0 ? 'empty' : 'ready'
}
