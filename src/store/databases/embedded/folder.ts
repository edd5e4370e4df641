import { getOwn } from '../../../model/json.js'
import { sharedTables } from '../shared-tables.js'
import { checkFormat, type Store } from '../store.js'
import { flushFolderOf, nodeFs, replaceFile } from './files.js'
import { lockFolder, type Lock } from './folder-lock.js'
import { Journal } from './journal.js'
import { nedbTable, type NedbTable } from './nedb-table.js'

export interface Folder extends Required<Store> {
  /** False once it is closed, or has to be read again. */
  isCurrent(): boolean
  close(): Promise<void>
  /** Ends the use of a folder whose lock this process does not hold. */
  abandon(): void
}

/** `lines.ts` says what each format holds. Every file in format 1 is also one in format 2. */
const FOLDER_FORMAT = 2

/** By real path, so that all the stores of this process on one folder share its tables. */
const folders = new Map<string, { folder: Folder; lock: Lock }>()

export function openFolder(directory: string): Folder {
  if (!globalThis.process?.getBuiltinModule) {
    throw new Error(`Cannot open ${directory}: a folder needs Node. Leave out "directory" here.`)
  }
  const fs = nodeFs()
  fs.mkdirSync(directory, { recursive: true })
  const path = fs.realpathSync(directory)
  const known = folders.get(path)
  if (known?.folder.isCurrent() && !known.lock.isLost()) return known.folder
  known?.folder.abandon()

  const lock = lockFolder(path)
  try {
    const folder = createFolder(path, lock, readFormat(path))
    folders.set(path, { folder, lock })
    return folder
  } catch (error) {
    lock.release()
    throw error
  }
}

function createFolder(path: string, lock: Lock, format: number | undefined): Folder {
  const opened: Promise<NedbTable | undefined>[] = []
  let state: 'open' | 'closing' | 'closed' = 'open'
  let upgrading = format === FOLDER_FORMAT ? Promise.resolve() : undefined

  // The version goes up ahead of the first write, so that a folder that is only read stays as it is.
  async function beforeWrite() {
    if (state !== 'open') throw new Error('its store was closed')
    if (lock.failure) throw lock.failure
    await (upgrading ??= writeFormat(path).catch((error: unknown) => {
      upgrading = undefined
      throw error
    }))
  }

  function openTable(name: string) {
    const table = Journal.open(`${path}/${name}.db`, beforeWrite).then((read) => nedbTable(...read))
    opened.push(table.catch(() => undefined))
    return table
  }

  async function storedNames() {
    const files = await nodeFs().promises.readdir(path)
    return files.flatMap((file) => /^(.*)\.db$/.exec(file)?.[1] ?? [])
  }

  const settle = () => Promise.all(opened.map(async (table) => (await table)?.settled()))
  async function close() {
    // The writes that were asked for go through. Later ones are refused, and none outlasts the lock.
    await settle()
    state = 'closing'
    await settle()
    state = 'closed'
    lock.release()
  }

  let closing: Promise<void> | undefined
  return {
    ...sharedTables(openTable, storedNames),
    // Without a lock, another process may have written since the files were read.
    isCurrent: () => state !== 'closed' && !(lock.failure && lock.isPossible()),
    close: () => (closing ??= close()),
    abandon: () => void (state = 'closed'),
  }
}

function readFormat(path: string): number | undefined {
  const file = `${path}/relkit.json`
  if (!nodeFs().existsSync(file)) return undefined
  const text = nodeFs().readFileSync(file, 'utf8')
  let format: unknown
  try {
    format = getOwn(JSON.parse(text), 'format')
  } catch {
    // It is refused below.
  }
  return checkFormat(format, path, FOLDER_FORMAT)
}

async function writeFormat(path: string): Promise<void> {
  await replaceFile(`${path}/relkit.json`, [`{ "format": ${FOLDER_FORMAT} }\n`])
  await flushFolderOf(`${path}/relkit.json`)
  await flushFolderOf(path)
}
