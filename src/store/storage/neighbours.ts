import type { Store } from '../databases/store.js'

const byStore = new WeakMap<Store, Set<string>>()
let definedTogether = new Set<string>()

/**
 * Notes that a model has a table. Gives a test of whether the same application has a model for some
 * other table: one on the same store object, or one defined with no first use of a model in between,
 * as an application may make a store object for each model of one database.
 */
export function joinNeighbours(store: Store, table: string): (other: string) => boolean {
  const groups = [definedTogether, byStore.get(store) ?? new Set<string>()] as const
  byStore.set(store, groups[1])
  for (const group of groups) group.add(table)
  return (other) => groups.some((group) => group.has(other))
}

export function endDefinitions(): void {
  definedTogether = new Set()
}
