import type { FileHandle } from 'node:fs/promises'
import { getOwn } from '../../../model/json.js'
import { LINE_END } from './lines.js'

const CHUNK = 1 << 20

/** Not imported, so that a bundler for the browser never meets it. */
export function nodeFs(): typeof import('node:fs') {
  return process.getBuiltinModule('node:fs')
}

export async function withFile<R>(
  opening: Promise<FileHandle>,
  work: (handle: FileHandle) => Promise<R>,
): Promise<R> {
  const handle = await opening
  try {
    return await work(handle)
  } finally {
    // Whatever matters has been flushed, so failing to close must not pass for a failed write.
    await handle.close().catch(() => {})
  }
}

/** The lines of a file of any size, some at a time. Each keeps its end. */
export async function* readLines(file: string): AsyncGenerator<Uint8Array[]> {
  let begun: Buffer[] = []
  for await (const chunk of nodeFs().createReadStream(file, { highWaterMark: CHUNK })) {
    const bytes = chunk as Buffer
    const lines: Buffer[] = []
    let start = 0
    for (let end; (end = bytes.indexOf(LINE_END, start) + 1) > 0; start = end) {
      const piece = bytes.subarray(start, end)
      lines.push(begun.length > 0 ? Buffer.concat([...begun, piece]) : piece)
      begun = []
    }
    if (start < bytes.length) begun.push(bytes.subarray(start))
    yield lines
  }
  if (begun.length > 0) yield [Buffer.concat(begun)]
}

/** Writes and flushes, and gives the number of bytes. */
export async function writeLines(handle: FileHandle, lines: Iterable<string>): Promise<number> {
  let [length, text] = [0, '']
  const write = async () => {
    const bytes = Buffer.from(text)
    await handle.writeFile(bytes)
    length += bytes.length
    text = ''
  }
  for (const line of lines) if ((text += line).length >= CHUNK) await write()
  await write()
  await handle.datasync()
  return length
}

/**
 * Puts a whole new file in the place of an old one, with its mode and owner, or leaves the old one.
 * The change of name lasts through a power cut once `flushFolderOf` has followed.
 */
export async function replaceFile(path: string, lines: Iterable<string>): Promise<number> {
  const { existsSync, promises: fs } = nodeFs()
  const old = existsSync(path) ? await fs.stat(path) : undefined
  const file = old ? await fs.realpath(path) : path
  const draft = `${file}~`
  try {
    await fs.rm(draft, { force: true })
    const length = await withFile(fs.open(draft, 'wx', old?.mode), async (handle) => {
      if (old) {
        // Only root may give a file away, but its group can often be kept.
        const keepGroup = () => handle.chown(-1, old.gid).catch(() => {})
        await handle.chown(old.uid, old.gid).catch(keepGroup)
        if ((await handle.stat()).mode !== old.mode) await handle.chmod(old.mode)
      }
      return writeLines(handle, lines)
    })
    await fs.rename(draft, file)
    return length
  } catch (error) {
    await fs.rm(draft, { force: true }).catch(() => {})
    throw error
  }
}

/** Where a rename takes two steps, a crash between them leaves the whole file under its draft's name. */
export async function recoverDraft(file: string): Promise<void> {
  const { existsSync, promises: fs } = nodeFs()
  if (!existsSync(file) && existsSync(`${file}~`)) await fs.rename(`${file}~`, file)
}

/** Makes a file's name last, as flushing the file does its contents. */
export async function flushFolderOf(file: string): Promise<void> {
  const fs = nodeFs().promises
  const folder = process.getBuiltinModule('node:path').dirname(await fs.realpath(file))
  try {
    await withFile(fs.open(folder, 'r'), (handle) => handle.sync())
  } catch (error) {
    // Windows and some file systems cannot flush a folder, and a volume's parent may be read-only.
    const unable = ['EPERM', 'EACCES', 'EISDIR', 'EINVAL', 'ENOTSUP', 'EROFS']
    if (!unable.includes(String(getOwn(error, 'code')))) throw error
  }
}
