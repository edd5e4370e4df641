import type { Address } from '../address.js'
import type { Store } from '../databases/store.js'

export interface Member {
  store: Store
  tableName: string
  address: Address
}

/** What is known of the application's other models. */
export interface Neighbours {
  /**
   * Whether the table has a model on the same store object, or one defined along with this one, as
   * an application may make a store object for each model of one database.
   */
  haveTable(name: string): boolean
  /** The models for this very table that were defined along with this one, which is among them. */
  sharers(): Address[]
}

const tablesByStore = new WeakMap<Store, Set<string>>()
/** The models that were defined with no first use of a model in between. */
let definedTogether: Member[] = []

export function joinNeighbours(member: Member): Neighbours {
  const { store, tableName } = member
  const group = definedTogether
  const tables = tablesByStore.get(store) ?? new Set()
  group.push(member)
  tablesByStore.set(store, tables.add(tableName))
  return {
    haveTable: (name) => tables.has(name) || group.some((each) => each.tableName === name),
    sharers: () =>
      group
        .filter((each) => each.store === store && each.tableName === tableName)
        .map(({ address }) => address),
  }
}

export function endDefinitions(): void {
  definedTogether = []
}
