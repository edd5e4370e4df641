import type { default as NedbModule } from '@seald-io/nedb'
import { getOwn } from '../../model/json.js'
import { valueAt } from '../../model/pointer.js'
import { toDocument, toRow, type Document } from './documents.js'
import { toPredicate } from './predicate.js'
import { EVERYTHING, type Condition, type Order, type Selection, type Table } from './store.js'

type Nedb = NedbModule.default<Document>
type NedbClass = new (options?: NedbModule.default.DataStoreOptions) => Nedb

/** In the order in which MongoDB sorts them. */
const TYPES = ['number', 'string', 'object', 'boolean']

let nedb: Promise<NedbClass> | undefined

/** NeDB's entry needs Node's built-ins, so bundlers are shown only its browser build. */
export function loadNedb(): Promise<NedbClass> {
  return (nedb ??= (async () => {
    const node = globalThis.process?.getBuiltinModule?.('node:module')
    if (node) return node.createRequire(import.meta.url)('@seald-io/nedb') as NedbClass
    // @ts-expect-error It has no types, and sets a global in place of an export.
    await import('@seald-io/nedb/browser-version/out/nedb.min.js')
    return getOwn(globalThis, 'Nedb') as NedbClass
  })())
}

/** `guard` runs each write, for a table that has a file to keep in step with. */
export function nedbTable(
  db: Nedb,
  guard: <R>(write: () => Promise<R>) => Promise<R> = (write) => write(),
): Table {
  // NeDB's cursor walks its whole tree for each query. This is that walk, kept until the next write.
  let inOrder: Document[] | undefined
  const write = <R>(work: () => Promise<R>) => guard(work).finally(() => (inOrder = undefined))

  const select = async ({ ids, where, order = [], offset = 0, limit = Infinity }: Selection) => {
    const candidates = ids
      ? await db.findAsync({ _id: { $in: ids } }).sort({ _id: 1 })
      : (inOrder ??= db.getAllData())
    return sorted(matching(candidates, where), order).slice(offset, offset + limit)
  }

  return {
    find: async (selection) => (await select(selection)).map(toRow),
    findIds: async (selection) => (await select(selection)).map(({ _id }) => _id),
    count: async (where) => matching((inOrder ??= db.getAllData()), where).length,
    insert: (rows) =>
      write(async () => {
        try {
          await db.insertAsync(rows.map(toDocument))
          return true
        } catch (error) {
          if (getOwn(error, 'errorType') === 'uniqueViolated') return false
          throw error
        }
      }),
    replace: (row, revision) =>
      write(async () => {
        const { numAffected } = await db.updateAsync({ _id: row.id, revision }, toDocument(row))
        return numAffected === 1
      }),
    remove(ids, where, revision) {
      const matches = toPredicate(where)
      function $where(this: Document) {
        return matches(this.data) && (revision ?? this.revision) === this.revision
      }
      return write(() => db.removeAsync({ _id: { $in: ids }, $where }, { multi: true }))
    },
  }
}

/** NeDB's own operators part from MongoDB's on arrays, `null` and absent values. */
function matching(documents: Document[], where: Condition): Document[] {
  if (where === EVERYTHING) return documents
  const matches = toPredicate(where)
  return documents.filter(({ data }) => matches(data))
}

/** Stable, so that ties stay in the order of ids. */
function sorted(documents: Document[], order: Order[]): Document[] {
  return order.reduceRight((list, { path, descending }) => {
    const keyed = list.map((document) => {
      const value = path.length > 0 ? valueAt(document.data, path) : document._id
      const rank = value === undefined || value === null ? -1 : TYPES.indexOf(typeof value)
      return { document, rank, value: (typeof value === 'object' ? '' : value) as string }
    })
    const sign = descending ? -1 : 1
    keyed.sort(
      (a, b) => sign * (a.rank - b.rank || (a.value < b.value ? -1 : +(a.value > b.value))),
    )
    return keyed.map(({ document }) => document)
  }, documents)
}
