import type { default as NedbModule } from '@seald-io/nedb'
import { getOwn } from '../../model/json.js'
import { toDocument, toRow, toSort, type Document } from './documents.js'
import { toPredicate } from './predicate.js'
import { EVERYTHING, type Selection, type Table } from './store.js'

type Nedb = NedbModule.default<Document>
type NedbClass = new (options?: NedbModule.default.DataStoreOptions) => Nedb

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
  const select = (selection: Selection, projection: object) => {
    const { order = [], offset = 0, limit = 0 } = selection
    const cursor = db.findAsync(toQuery(selection), projection).skip(offset).limit(limit)
    // A scan comes in the order of ids already.
    return order.length === 0 && !selection.ids ? cursor : cursor.sort(toSort(order))
  }

  return {
    find: async (selection) => (await select(selection, { revision: 1, json: 1 })).map(toRow),
    findIds: async (selection) => (await select(selection, { revision: 1 })).map(({ _id }) => _id),
    count: async (where) => db.countAsync(toQuery({ where })),
    insert: (rows) =>
      guard(async () => {
        try {
          await db.insertAsync(rows.map(toDocument))
          return true
        } catch (error) {
          if (getOwn(error, 'errorType') === 'uniqueViolated') return false
          throw error
        }
      }),
    replace: (row, revision) =>
      guard(async () => {
        const { numAffected } = await db.updateAsync({ _id: row.id, revision }, toDocument(row))
        return numAffected === 1
      }),
    remove: (ids, where, revision) =>
      guard(() =>
        db.removeAsync(
          { ...toQuery({ ids, where }), ...(revision && { revision }) },
          { multi: true },
        ),
      ),
  }
}

/** NeDB's own operators part from MongoDB's on arrays, `null` and absent values. */
function toQuery({ ids, where }: Selection) {
  const matches = toPredicate(where)
  return {
    ...(ids && { _id: { $in: ids } }),
    ...(where !== EVERYTHING && {
      $where(this: Document) {
        return matches(this.data)
      },
    }),
  }
}
