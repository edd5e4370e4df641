import { openFolder, type Folder } from './embedded/folder.js'
import { nedbTable } from './embedded/nedb-table.js'
import { sharedTables } from './shared-tables.js'
import type { Store } from './store.js'

/** NeDB, in memory or in a folder. The folder is opened on first use, and held until `close`. */
export function embeddedStore({ directory }: { directory?: string } = {}): Store & {
  close(): Promise<void>
} {
  if (directory === undefined) return { ...sharedTables(() => nedbTable()), close: async () => {} }
  let folder: Folder | undefined
  const open = () => (folder?.isCurrent() ? folder : (folder = openFolder(directory)))
  return {
    table: async (name) => open().table(name),
    names: async () => open().names(),
    close: async () => folder?.close(),
  }
}
