import { getOwn, type JsonObject } from '../../model/json.js'
import { toDocument, toRow, type Document } from './documents.js'
import { sharedTables } from './shared-tables.js'
import { checkFormat, FORMAT } from './store.js'
import type { Condition, Order, Selection, Store, Table } from './store.js'

/** What is used of the driver's `Db`, spelled out so that the driver stays optional, types and all. */
interface MongoDb {
  collection(name: string): MongoCollection
}

interface MongoCollection {
  find(filter: object, options?: object): { toArray(): Promise<JsonObject[]> }
  countDocuments(filter: object): Promise<number>
  insertMany(documents: readonly JsonObject[]): Promise<unknown>
  updateOne(filter: object, update: object, options: object): Promise<unknown>
  replaceOne(filter: object, document: object): Promise<{ matchedCount: number }>
  deleteMany(filter: object): Promise<{ deletedCount: number }>
}

const DUPLICATE_KEY = 11000

/** Keeps each model in the collection `relkit_<name>` of a `Db` from the `mongodb` driver. */
export function mongoStore(db: MongoDb): Store {
  return sharedTables(async (name) => {
    const versions = db.collection('relkit')
    await versions.updateOne({ _id: name }, { $setOnInsert: { format: FORMAT } }, { upsert: true })
    const [version] = await versions.find({ _id: name }, { readPreference: 'primary' }).toArray()
    checkFormat(version?.format, `The collection relkit_${name}`)
    return mongoTable(db.collection(`relkit_${name}`))
  })
}

function mongoTable(collection: MongoCollection): Table {
  const select = (selection: Selection, projection: object) => {
    const { order = [], offset = 0, limit = 0 } = selection
    const options = { projection, sort: toSort(order), skip: offset, limit }
    return collection.find(toFilter(selection), options).toArray() as Promise<Document[]>
  }

  return {
    find: async (selection) => (await select(selection, { data: 0 })).map(toRow),
    findIds: async (selection) => (await select(selection, { _id: 1 })).map(({ _id }) => _id),
    count: (where) => collection.countDocuments(toQuery(where)),
    async insert(rows) {
      try {
        await collection.insertMany(rows.map(toDocument))
        return true
      } catch (error) {
        if (getOwn(error, 'code') !== DUPLICATE_KEY) throw error
        // The rows before the duplicate were stored. Their revisions tell them from anyone else's.
        await collection.deleteMany({
          _id: { $in: rows.map(({ id }) => id) },
          revision: { $in: rows.map(({ revision }) => revision) },
        })
        return false
      }
    },
    replace: async ({ id, ...row }, revision) =>
      (await collection.replaceOne({ _id: id, revision }, row)).matchedCount === 1,
    async remove(ids, where, revision) {
      const filter = { ...toFilter({ ids, where }), ...(revision && { revision }) }
      return (await collection.deleteMany(filter)).deletedCount
    },
  }
}

function toFilter({ ids, where }: Selection): object {
  return { ...(ids && { _id: { $in: ids } }), ...toQuery(where) }
}

function toQuery(condition: Condition): object {
  if ('of' in condition) {
    const { op, of } = condition
    // The server refuses an empty list.
    if (of.length === 0) return op === 'or' ? { $nor: [{}] } : {}
    return { [`$${op}`]: of.map(toQuery) }
  }
  const at = (test: object) => ({ [toField(condition.path)]: test })
  switch (condition.op) {
    case 'exists':
      return at({ $exists: true })
    case 'in': {
      // `$eq` is the operator that is documented to match a whole array.
      const arrays = condition.values.filter(Array.isArray).map((value) => at({ $eq: value }))
      return { $or: [at({ $in: condition.values }), ...arrays] }
    }
    case 'matches':
      return at({ $regex: condition.pattern })
    default:
      return at({ [`$${condition.op}`]: condition.value })
  }
}

function toField(path: string[]): string {
  return path.length > 0 ? `data.${path.join('.')}` : '_id'
}

function toSort(order: Order[]): Record<string, number> {
  const sort: Record<string, number> = {}
  for (const { path, descending } of order) sort[toField(path)] ??= descending ? -1 : 1
  return { ...sort, _id: sort._id ?? 1 }
}
