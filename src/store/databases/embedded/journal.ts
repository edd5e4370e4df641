import type { FileHandle } from 'node:fs/promises'
import type { Document } from '../documents.js'
import { warn } from '../store.js'
import { flushFolderOf, nodeFs, readLines, withFile, writeLines } from './files.js'
import { recoverDraft, replaceFile } from './files.js'
import { LINE_END, linesOf, notesLine, replay, toLine } from './lines.js'
import type { Change, Contents, Notes, Replay } from './lines.js'

/** A small file is not worth rewriting. */
const TOLERATED_WASTE = 256 * 1024

/**
 * A table's file. NeDB's own way with it flushes no write, reads only after rewriting the whole,
 * and skips the lines that it does not understand. Only one call may run at a time.
 */
export class Journal {
  readonly #file: string
  readonly #beforeWrite: () => Promise<void>
  #length: number
  #liveLength: number
  #isStale: boolean
  #writtenNotes: string
  #exists: boolean
  /** What the next append must see to: the file's end, or its name, may not be as it should. */
  #isUnchecked = true
  /** After a compaction that failed, the length at which to try again. */
  #retryAt = 0

  /** Reading needs no write. `beforeWrite` may refuse one by throwing. */
  static async open(file: string, beforeWrite: () => Promise<void>): Promise<[Contents, Journal]> {
    await naming(file, () => recoverDraft(file))
    const exists = nodeFs().existsSync(file)
    const found = await naming(file, () => replay(exists ? readLines(file) : []))
    const journal = new Journal(file, beforeWrite, found, exists)
    // An empty file says that the table is meant to be there. Failing that, the first write makes it.
    if (!exists) await journal.#prepare().catch(() => {})
    return [found, journal]
  }

  private constructor(file: string, before: () => Promise<void>, found: Replay, exists: boolean) {
    this.#file = file
    this.#beforeWrite = before
    this.#length = found.length
    this.#liveLength = found.liveLength
    this.#isStale = found.isStale
    this.#writtenNotes = notesLine(found.notes)
    this.#exists = exists
  }

  /** Resolves once all the writes are flushed. If it rejects, the file holds none of them. */
  append(writes: Change[][], notes: Notes): Promise<void> {
    const latest = notesLine(notes)
    const heading = latest === this.#writtenNotes ? '' : latest
    function* lines() {
      yield heading
      for (const changes of writes) yield* linesOf(changes)
    }

    return naming(this.#file, async () => {
      await this.#prepare()
      const { promises: fs, constants } = nodeFs()
      await withFile(fs.open(this.#file, constants.O_RDWR | constants.O_APPEND), async (handle) => {
        if (this.#isUnchecked) await this.#mend(handle)
        const { size } = await handle.stat()
        try {
          this.#length = size + (await writeLines(handle, lines()))
        } catch (error) {
          this.#length = size
          await cutBack(handle, size).catch(() => (this.#isUnchecked = true))
          throw error
        }
      })
      this.#writtenNotes = latest
      for (const { before, after } of writes.flat()) {
        this.#liveLength += sizeOf(after) - sizeOf(before)
      }
    })
  }

  /** On opening, so that what was deleted leaves the disk. */
  async compactIfStale(documents: () => Document[], notes: Notes): Promise<void> {
    if (this.#isStale) await this.#compact(documents(), notes)
  }

  /** Keeps the file within twice its records, at a cost in proportion to what was written. */
  async compactIfWasteful(documents: () => Document[], notes: Notes): Promise<void> {
    const allowed = Math.max(2 * this.#liveLength + TOLERATED_WASTE, this.#retryAt)
    if (this.#length > allowed) await this.#compact(documents(), notes)
  }

  async #compact(documents: Document[], notes: Notes): Promise<void> {
    const latest = notesLine(notes)
    function* lines() {
      yield latest
      for (const document of documents) yield toLine(document)
    }

    try {
      await this.#beforeWrite()
      await this.#keepUnfinished()
      this.#length = await replaceFile(this.#file, lines())
      this.#writtenNotes = latest
      this.#isUnchecked = true
      this.#retryAt = 0
    } catch (cause) {
      this.#retryAt = 1.5 * this.#length
      warn(`${this.#file} could not be compacted, and stays as it is`, cause)
    }
  }

  async #prepare(): Promise<void> {
    await this.#beforeWrite()
    if (!this.#exists) await nodeFs().promises.appendFile(this.#file, '')
    this.#exists = true
  }

  /** Leaves the file ending in a whole line, under a name that lasts. */
  async #mend(handle: FileHandle): Promise<void> {
    if (await this.#keepUnfinished()) await cutBack(handle, this.#length)
    if (this.#length > 0) {
      // An editor may have taken the line end off a whole record.
      const { buffer } = await handle.read(Buffer.alloc(1), 0, 1, this.#length - 1)
      if (buffer[0] !== LINE_END) this.#length += await writeLines(handle, ['\n'])
    }
    await flushFolderOf(this.#file)
    this.#isUnchecked = false
  }

  /** A file that lost its end in some other way looks as a crash leaves one, so a copy is kept. */
  async #keepUnfinished(): Promise<boolean> {
    const { promises: fs, createReadStream } = nodeFs()
    const { size, mode } = await fs.stat(this.#file)
    if (size <= this.#length) return false
    const unfinished = createReadStream(this.#file, { start: this.#length })
    // With no room for the copy, cutting it off is what makes room to go on.
    await fs
      .writeFile(`${this.#file}.unfinished`, unfinished, { mode, flag: 'a' })
      .catch(() => unfinished.destroy())
    return true
  }
}

async function cutBack(handle: FileHandle, length: number): Promise<void> {
  await handle.truncate(length)
  await handle.datasync()
}

function sizeOf(document: Document | undefined): number {
  return document ? Buffer.byteLength(toLine(document)) : 0
}

async function naming<R>(file: string, work: () => Promise<R>): Promise<R> {
  try {
    return await work()
  } catch (cause) {
    throw new Error(`Cannot use ${file}: ${(cause as Error).message}`, { cause })
  }
}
