import { getOwn } from '../../model/json.js'
import { lockFolder } from './folder-lock.js'
import { loadNedb, nedbTable } from './nedb-table.js'
import { checkFormat, FORMAT, type Store, type Table } from './store.js'

export interface Folder extends Store {
  isOpen: boolean
  close(): Promise<void>
}

const FILE_OPTIONS = {
  // By default NeDB drops up to a tenth of the lines, without a word.
  corruptAlertThreshold: 0,
  // It takes these for line ends, and JSON leaves them as they are.
  afterSerialization: (line: string) =>
    line.replace(
      /[\x85\u2028\u2029]/g,
      (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
  beforeDeserialization: (line: string) => line,
}

/** By real path, so that all the stores of this process on one folder share its tables. */
const folders = new Map<string, { folder: Folder; lock: string }>()

export function openFolder(directory: string): Folder {
  if (!globalThis.process?.getBuiltinModule) {
    throw new Error(`Cannot open ${directory}: a folder needs Node. Leave out "directory" here.`)
  }
  const fs = process.getBuiltinModule('node:fs')
  fs.mkdirSync(directory, { recursive: true })
  const path = fs.realpathSync(directory)
  const known = folders.get(path)
  if (known && fs.existsSync(known.lock)) return known.folder
  if (known) known.folder.isOpen = false

  const lock = lockFolder(path)
  const unlock = () => fs.rmSync(lock, { force: true })
  try {
    checkFormat(readFormat(`${path}/relkit.json`), path)
  } catch (error) {
    unlock()
    throw error
  }
  const folder = createFolder(path, unlock)
  folders.set(path, { folder, lock })
  return folder
}

function createFolder(path: string, unlock: () => void): Folder {
  const tables = new Map<string, Promise<Table>>()
  let queue: Promise<unknown> = Promise.resolve()
  const inTurn = <R>(work: () => Promise<R>) => {
    const result = queue.then(work)
    queue = result.catch(() => {})
    return result
  }

  const openTable = async (name: string) => {
    const filename = `${path}/${name}.db`
    const db = new (await loadNedb())({ filename, ...FILE_OPTIONS })
    let failure: unknown
    const forget = (cause: unknown) => {
      tables.delete(name)
      const reason = getOwn(cause, 'corruptItems')
        ? 'it has damaged lines, and was left untouched'
        : (cause as Error).message
      return (failure = new Error(`Cannot use ${filename}: ${reason}`, { cause }))
    }
    try {
      dropTornLine(filename)
      await db.loadDatabaseAsync()
    } catch (cause) {
      throw forget(cause)
    }
    // NeDB changes its memory before its file, so after a failed write the file is read again.
    return nedbTable(db, (write) =>
      inTurn(async () => {
        if (!folder.isOpen) throw new Error(`Cannot use ${filename}: its store was closed`)
        if (failure) throw failure
        return write().catch((cause: unknown) => Promise.reject(forget(cause)))
      }),
    )
  }

  const folder: Folder = {
    isOpen: true,
    table(name) {
      const table = tables.get(name) ?? inTurn(() => openTable(name))
      tables.set(name, table)
      return table
    },
    close: () =>
      inTurn(async () => {
        if (folder.isOpen) unlock()
        folder.isOpen = false
      }),
  }
  return folder
}

function readFormat(file: string): unknown {
  const fs = process.getBuiltinModule('node:fs')
  if (!fs.existsSync(file)) {
    fs.writeFileSync(`${file}~`, `{ "format": ${FORMAT} }\n`, { flush: true })
    fs.renameSync(`${file}~`, file)
  }
  const text = fs.readFileSync(file, 'utf8')
  try {
    return getOwn(JSON.parse(text), 'format')
  } catch {
    return undefined
  }
}

/** A last line with no end was being written in a crash, and so was never acknowledged. */
function dropTornLine(file: string): void {
  const fs = process.getBuiltinModule('node:fs')
  if (!fs.existsSync(file)) return
  const bytes = fs.readFileSync(file)
  const end = bytes.lastIndexOf('\n') + 1
  try {
    // An editor may have taken the line end off a whole record.
    if (end < bytes.length) JSON.parse(bytes.toString('utf8', end))
  } catch {
    fs.truncateSync(file, end)
  }
}
