import { useState } from 'react'

/** The earlier value for as long as the new one is equal to it. */
export function useStable<T>(value: T, isEqual: (a: T, b: T) => boolean): T {
  const [kept] = useState(() => new Keeper(value))
  return kept.keep(value, isEqual)
}

// Safe to update while rendering: it only ever swaps a value for an equal one.
class Keeper<T> {
  constructor(private value: T) {}

  keep(value: T, isEqual: (a: T, b: T) => boolean): T {
    if (!isEqual(this.value, value)) this.value = value
    return this.value
  }
}

export function isSameList<T>(a: readonly T[], b: readonly T[]): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => item === b[index]))
}
