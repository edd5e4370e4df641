import { useCallback, useRef } from 'react'
import { useCommitEffect } from './use-commit-effect.js'

/** A function that never changes, and calls the one of the latest render. */
export function useLatest<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
): (...args: Args) => Result {
  const latest = useRef(callback)
  useCommitEffect(() => {
    latest.current = callback
  })
  return useCallback((...args) => latest.current(...args), [])
}
