import { toDocument, toRow, type Document } from '../documents.js'
import { advanced, type Selection, type Table } from '../store.js'
import { Indexes } from './indexes.js'
import type { Journal } from './journal.js'
import type { Change, Contents } from './lines.js'
import { createNedb } from './nedb.js'
import { toPredicate } from './predicate.js'
import { count, select, selectAmong } from './select.js'
import { documentsIn } from './sorted-list.js'
import { createWriter } from './writer.js'

export interface NedbTable extends Table {
  /** Resolves once the writes that were asked for so far have ended. */
  settled(): Promise<void>
}

/** With a journal, a write reaches the file first, so that no reader sees what could be lost. */
export async function nedbTable(contents?: Contents, journal?: Journal): Promise<NedbTable> {
  const db = await createNedb()
  const indexes = new Indexes()
  const notes = { counter: 0n, ...contents?.notes }
  // NeDB's check of a document doubles its work with each level of arrays, so `data` joins it later.
  let arriving = new Map<string, Document | undefined>()
  const get = (id: string) => {
    const [document] = db.indexes._id.getMatching(id)
    if (document) document.data ??= arriving.get(id)?.data ?? {}
    return document
  }
  const getAll = (ids: string[]) => [...new Set(ids)].flatMap((id) => get(id) ?? [])
  const everything = () => documentsIn(indexes.byId.all())

  async function apply(latest: Map<string, Document | undefined>) {
    const ids = [...latest.keys()]
    const removed = getAll(ids)
    const added: Document[] = []
    arriving = latest
    for (const [_id, whole] of latest) {
      const document = whole && ({ _id, revision: whole.revision, json: whole.json } as Document)
      if (!document) await db.removeAsync({ _id }, {})
      else if (get(_id)) await db.updateAsync({ _id }, document)
      else added.push(document)
    }
    await db.insertAsync(added)
    indexes.update(removed, getAll(ids))
    arriving = new Map()
  }

  await apply(contents?.documents ?? new Map())
  await journal?.compactIfStale(everything, notes)
  const { write, settled } = createWriter({
    get,
    async commit(writes, latest) {
      await journal?.append(writes, notes)
      await apply(latest)
    },
    tidy: async () => journal?.compactIfWasteful(everything, notes),
  })
  const documentsOf = (selection: Selection) =>
    selection.ids ? selectAmong(getAll(selection.ids), selection) : select(indexes, selection)

  return {
    settled,
    find: async (selection) => documentsOf(selection).map(toRow),
    findIds: async (selection) => documentsOf(selection).map(({ _id }) => _id),
    count: async (where) => count(indexes, where),
    async insert(rows) {
      const isDistinct = new Set(rows.map(({ id }) => id)).size === rows.length
      const changed = await write((current) =>
        isDistinct && !rows.some(({ id }) => current(id))
          ? rows.map((row) => ({ id: row.id, after: toDocument(row) }))
          : [],
      )
      return changed === rows.length
    },
    async replace(row, revision) {
      const changed = await write((current) => {
        const before = current(row.id)
        return before?.revision === revision ? [{ id: row.id, before, after: toDocument(row) }] : []
      })
      return changed === 1
    },
    remove(ids, where, revision) {
      const matches = toPredicate(where)
      const isDoomed = ({ before }: Change) =>
        before && matches(before.data) && (revision ?? before.revision) === before.revision
      return write((current) =>
        [...new Set(ids)].map((id) => ({ id, before: current(id) })).filter(isDoomed),
      )
    },
    index: async (keys) => keys.forEach((key) => indexes.add(key)),
    // The notes go to the file ahead of the next write, which is the first thing to rest on them.
    ledger: {
      readLabel: async () => notes.label,
      writeLabel: async (label) => void (notes.label = label),
      advance: async (floor, by) => (notes.counter = advanced(notes.counter, floor, by)),
    },
  }
}
