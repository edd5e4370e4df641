import type { Store, Table } from './store.js'

/** Opens each table once. One that fails to open, as when the server is down, is tried again. */
export function sharedTables(
  open: (name: string) => Promise<Table>,
  stored: () => Promise<string[]> = async () => [],
): Required<Store> {
  const tables = new Map<string, Promise<Table>>()
  return {
    table(name) {
      const table =
        tables.get(name) ??
        open(name).catch((error: unknown) => {
          tables.delete(name)
          throw error
        })
      tables.set(name, table)
      return table
    },
    names: async () => [...new Set([...(await stored()), ...tables.keys()])],
  }
}
