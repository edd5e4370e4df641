import { openFolder, type Folder } from './folder.js'
import { loadNedb, nedbTable } from './nedb-table.js'
import { sharedTables } from './shared-tables.js'
import type { Store } from './store.js'

/** NeDB, in memory or in a folder. The folder is opened on first use, and held until `close`. */
export function embeddedStore({ directory }: { directory?: string } = {}): Store & {
  close(): Promise<void>
} {
  if (directory === undefined) {
    const memory = sharedTables(async () => nedbTable(new (await loadNedb())()))
    return { ...memory, close: async () => {} }
  }
  let folder: Folder | undefined
  return {
    async table(name) {
      if (!folder?.isOpen) folder = openFolder(directory)
      return folder.table(name)
    },
    close: async () => folder?.close(),
  }
}
